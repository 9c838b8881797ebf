package analysis

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/templates/chart"
)

// Bottleneck is a machine or an operator, and the waiting that it causes.
type Bottleneck struct {
	Name        string     `json:"name"`
	Kind        chart.Rows `json:"kind" enum:"machine,operator"`
	LateWaiting float64    `json:"late_waiting" doc:"The part of waiting that falls on late jobs."`
	Waiting     float64    `json:"waiting" doc:"Open time in which operations queued because of it, summed over the operations."`
	Utilisation float64    `json:"utilisation" doc:"From 0 to 1."`
	Changeovers float64    `json:"changeovers"`

	lane *chart.Lane
}

// waiting counts operations, or sums their ticks.
type waiting struct{ all, late int64 }

// Bottlenecks ranks all machines and operators: by how long they make late jobs
// wait, then by how long they make all jobs wait, then by their utilisation.
func Bottlenecks(plan *chart.Plan) []Bottleneck {
	s, caused := newStudy(plan), map[*chart.Lane]waiting{}
	for m := range plan.Machines {
		s.blame(&plan.Machines[m], caused)
	}
	ranking := make([]Bottleneck, 0, len(plan.Machines)+len(plan.Operators))
	for _, kind := range []chart.Rows{chart.ByMachine, chart.ByOperator} {
		lanes := plan.Lanes(kind)
		for i := range lanes {
			lane := &lanes[i]
			ranking = append(ranking, Bottleneck{
				lane.Name, kind, s.in.Units(caused[lane].late), s.in.Units(caused[lane].all), plan.Utilisation(*lane), lane.Setup, lane,
			})
		}
	}
	slices.SortStableFunc(ranking, func(a, b Bottleneck) int {
		return cmp.Or(cmp.Compare(b.LateWaiting, a.LateWaiting), cmp.Compare(b.Waiting, a.Waiting), cmp.Compare(b.Utilisation, a.Utilisation))
	})
	return ranking
}

// queueChange is an operation that joins a machine's queue, or leaves it.
type queueChange struct {
	at int64
	waiting
}

// blame weighs each segment of a machine's timeline by the length of its queue. That takes
// one pass, where following each operation through the queue would take one for each.
func (s *study) blame(machine *chart.Lane, caused map[*chart.Lane]waiting) {
	changes := s.queueChanges(machine)
	var queued waiting
	for _, part := range s.timelineOf(machine) {
		if part.blamed == nil {
			continue
		}
		sum := caused[part.blamed]
		for from := part.From; from < part.To; {
			for ; len(changes) > 0 && changes[0].at <= from; changes = changes[1:] {
				queued = waiting{queued.all + changes[0].all, queued.late + changes[0].late}
			}
			to := part.To
			if len(changes) > 0 {
				to = min(to, changes[0].at)
			}
			open := part.hours.Between(from, to)
			sum, from = waiting{sum.all + open*queued.all, sum.late + open*queued.late}, to
		}
		caused[part.blamed] = sum
	}
}

func (s *study) queueChanges(machine *chart.Lane) []queueChange {
	changes := make([]queueChange, 0, 2*len(machine.Tasks))
	for _, task := range machine.Tasks {
		var late int64
		if task.Late() {
			late = 1
		}
		if came, start := s.arrivals[task.Index].at, s.span(task).From; came < start {
			changes = append(changes, queueChange{came, waiting{1, late}}, queueChange{start, waiting{-1, -late}})
		}
	}
	slices.SortFunc(changes, func(a, b queueChange) int { return cmp.Compare(a.at, b.at) })
	return changes
}
