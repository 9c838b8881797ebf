package anneal

import "github.com/flexshop/flexshop/solver/internal/problem"

// energy is the violation, the objective, the strain and the makespan. The first that
// differs decides a move.
type energy [4]float64

const objectiveLevel = 1

// latenessPerLoad is what a unit of machine time costs while jobs are late, in units of lateness.
const latenessPerLoad = 0.5

// measure gives the trial's energy. A count of late jobs is flat nearly
// everywhere, so there each job also costs a little for how late it is. The
// makespan and the tardiness are flat too, so machine time costs a little beside them.
func (d *Descent) measure() energy {
	objective, strain := d.trial.Strained(), d.trial.Strain
	if d.roaming {
		objective, strain = d.trial.Objective, 0
	}
	if d.Weights.LateJobs > 0 {
		for j, completion := range d.board.Completions {
			lateness := float64(d.Orders[j].Lateness(completion))
			objective += d.Weights.LateJobs * d.Orders[j].Weight * lateness / (lateness + d.meanWork) / 2
		}
	}
	waste := d.thermostat.Thrift / float64(d.Machines)
	price := d.Weights.Makespan * waste
	if d.trial.Objective > 0 {
		price += d.Weights.Tardiness * latenessPerLoad
	}
	var load problem.Time
	if price+waste > 0 && (d.Near == nil || d.roaming) {
		for op, option := range d.trial.Option {
			load += d.Options[option].Duration + d.trial.Setup[op]
		}
	}
	return energy{float64(d.trial.Violation), objective + price*d.Units(load), strain, float64(d.trial.Makespan) + waste*float64(load)}
}
