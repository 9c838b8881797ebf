// Package dispatch builds schedules in one pass, by priority rules.
package dispatch

import "github.com/flexshop/flexshop/solver/internal/problem"

// Rule chooses among the operations that can start soonest.
type Rule string

// The rules.
const (
	FirstInFirstOut   Rule = "fifo"
	ShortestFirst     Rule = "spt"
	EarliestDueDate   Rule = "edd"
	MostWorkRemaining Rule = "mwkr"
)

// rank is lower for the operation that goes first.
func (r Rule) rank(ready, duration, workLeft problem.Time) problem.Time {
	switch r {
	case FirstInFirstOut:
		return ready
	case ShortestFirst:
		return duration
	case MostWorkRemaining:
		return -workLeft
	default:
		return 0 // jobs have no due dates, so all are due together
	}
}

// workLeft sums, for each operation, its duration and those after it in its job.
func workLeft(p *problem.Problem, duration func(op int32) problem.Time) []problem.Time {
	left := make([]problem.Time, p.Operations())
	for j := range p.Jobs() {
		var sum problem.Time
		for op := p.JobStart[j+1] - 1; op >= p.JobStart[j]; op-- {
			sum += duration(op)
			left[op] = sum
		}
	}
	return left
}
