// Package dispatch builds schedules in one pass, by priority rules.
package dispatch

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Policy decides what is placed next, and where.
type Policy interface {
	// cost is lowest for the slot that an operation should take.
	cost(p *problem.Problem, slot board.Slot) float64
	// rank orders the ready operations: by when, and then by among.
	rank(p *problem.Problem, c *candidate) (when, among float64)
}

// candidate is a ready operation in its best slot.
type candidate struct {
	board.Slot
	op    int32
	ready problem.Time
	// jobWork is the work in its job that is not placed yet.
	jobWork problem.Time
}

// Rule puts each ready operation on the option where it would end first, and
// chooses among those that can start soonest.
type Rule string

// The rules.
const (
	FirstInFirstOut   Rule = "fifo"
	ShortestFirst     Rule = "spt"
	EarliestDueDate   Rule = "edd"
	MostWorkRemaining Rule = "mwkr"
)

func (Rule) cost(_ *problem.Problem, slot board.Slot) float64 { return float64(slot.End) }

func (r Rule) rank(p *problem.Problem, c *candidate) (when, among float64) {
	switch order := &p.Orders[p.JobOf[c.op]]; {
	case r == FirstInFirstOut:
		among = float64(c.ready)
	case r == ShortestFirst:
		among = float64(p.Options[c.Option].Duration)
	case r == MostWorkRemaining:
		among = -float64(c.jobWork)
	case order.IsDue:
		among = float64(order.Due)
	default:
		among = math.Inf(1)
	}
	return float64(c.Start), among
}

// pinsFirst overrules a policy for the operations that a pin waits for.
type pinsFirst struct {
	Policy
	// deadlines has the latest start that lets every pin be kept, or infinity.
	deadlines []float64
	// strictly puts them before all other work, and not only before what could
	// start at the same time.
	strictly bool
}

func (f pinsFirst) cost(_ *problem.Problem, slot board.Slot) float64 { return float64(slot.End) }

func (f pinsFirst) rank(p *problem.Problem, c *candidate) (when, among float64) {
	const aheadOfAll = 1 << 50
	switch deadline := f.deadlines[c.op]; {
	case math.IsInf(deadline, 1) || p.Tasks[c.op].Fixing != problem.Free:
		return f.Policy.rank(p, c)
	case f.strictly:
		return deadline - aheadOfAll, 0
	default:
		when, _ = f.Policy.rank(p, c)
		return when, deadline - aheadOfAll
	}
}

func deadlines(p *problem.Problem) []float64 {
	latest := slices.Repeat([]float64{math.Inf(1)}, p.Operations())
	for _, op := range slices.Backward(p.Topological) {
		for _, next := range p.After(op) {
			latest[op] = min(latest[op], latest[next]-float64(p.Tasks[op].Lag+p.Shortest(op)))
		}
		if p.Tasks[op].Fixing == problem.Pinned {
			latest[op] = float64(p.Tasks[op].Start)
		}
	}
	return latest
}
