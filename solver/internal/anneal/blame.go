package anneal

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// blame finds the operations that break a rule, or if none does, the last of
// each job whose earlier end would lower the objective.
func (d *Descent) blame() {
	if d.blamed = d.blamed[:0]; d.current.Violation == 0 {
		d.blameJobs()
		return
	}
	d.blamed = append(d.blamed, d.current.Culprit)
	for _, op := range d.Fixed {
		if ready, _ := d.board.Ready(op); d.Tasks[op].Fixing == problem.Pinned && ready > d.Tasks[op].Start {
			d.blamed = append(d.blamed, op)
		}
	}
}

func (d *Descent) blameJobs() {
	s, w := d.current, &d.Weights
	var latest, worst problem.Time
	for j, completion := range d.board.Completions {
		worst = max(worst, d.Orders[j].Lateness(completion))
		latest = max(latest, completion)
	}
	last := func(j int) int32 {
		op := d.JobStart[j+1] - 1
		for s.End[op] != d.board.Completions[j] && op > d.JobStart[j] {
			op--
		}
		return op
	}
	for j, completion := range d.board.Completions {
		lateness := d.Orders[j].Lateness(completion)
		if w.FlowTime > 0 || lateness > 0 && (w.Tardiness+w.LateJobs > 0 || w.MaxTardiness > 0 && lateness == worst) {
			d.blamed = append(d.blamed, last(j))
		}
	}
	if w.Makespan > 0 || len(d.blamed) == 0 {
		d.blamed = append(d.blamed, last(slices.Index(d.board.Completions, latest)))
	}
}

// pickOperation mostly draws from the chain of waits that ends in a blamed job
// or in a broken rule. Setups can be saved anywhere.
func (d *Descent) pickOperation() int32 {
	s, share := d.current, randomShare
	if d.Weights.SetupTime > 0 {
		share = 0.5
	}
	if d.rng.Float64() < share {
		return int32(d.rng.IntN(d.Operations()))
	}
	op := d.blamed[d.rng.IntN(len(d.blamed))]
	// A missed pin can make the causes go round in a circle.
	for d.chain = d.chain[:0]; op >= 0 && len(d.chain) < cap(d.chain); op = s.Cause[op] {
		d.chain = append(d.chain, op)
	}
	op = d.chain[d.rng.IntN(len(d.chain))]
	for tries := 2; tries > 0 && d.blocker(op) < 0 && len(d.OptionsOf(op)) == 1; tries-- {
		op = d.chain[d.rng.IntN(len(d.chain))]
	}
	return op
}

// blocker is the operation whose machine or resource an operation waited for, or -1.
func (d *Descent) blocker(op int32) int32 {
	if cause := d.current.Cause[op]; !slices.Contains(d.Before(op), cause) {
		return cause
	}
	return -1
}
