package search

import "github.com/flexshop/flexshop/solver/internal/problem"

// Plan is a schedule as it goes into a local search and comes out of it. Going
// in, only its options, its crews and its keys count.
type Plan struct {
	*problem.Solution
	// Key orders the operations on each machine. Any keys give a valid schedule.
	// Coming out, a key is about twice the time at which the operation runs.
	Key []problem.Time
	// Critical marks the operations that cannot slip, or all where that is not known.
	Critical []bool
	// Cost breaks ties between scores.
	Cost float64
}

// NewPlan returns room for a plan.
func NewPlan(p *problem.Problem) *Plan {
	return &Plan{Solution: p.NewSolution(), Key: make([]problem.Time, p.Operations()), Critical: make([]bool, p.Operations())}
}
