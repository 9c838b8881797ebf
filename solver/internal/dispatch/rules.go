// Package dispatch builds schedules in one pass, by priority rules.
package dispatch

import (
	"math"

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
