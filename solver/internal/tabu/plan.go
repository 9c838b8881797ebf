package tabu

import "github.com/flexshop/flexshop/solver/internal/problem"

// Plan is a schedule as it goes into a descent and comes out of it. Going in,
// only its options and its keys count.
type Plan struct {
	*problem.Solution
	// Key orders the operations on each machine. Any keys that do not fall along
	// a job give a valid schedule. Coming out, a key is the operation's earliest
	// start plus its latest end.
	Key []problem.Time
	// Critical marks the operations that cannot slip.
	Critical []bool
	// Cost is the sum of the options' prices. It breaks ties between makespans.
	Cost float64
}

// NewPlan returns room for a plan.
func NewPlan(p *problem.Problem) *Plan {
	return &Plan{Solution: p.NewSolution(), Key: make([]problem.Time, p.Operations()), Critical: make([]bool, p.Operations())}
}
