package dispatch

import (
	"math"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

// afresh follows the definition of a rule, and tries every ready operation at every step.
func afresh(p *problem.Problem, rule Rule) *problem.Solution {
	b, s := board.New(p), board.Undecided(p)
	b.Begin(s)
	placed, left := make([]bool, p.Operations()), make([]problem.Time, p.Jobs())
	for op, j := range p.JobOf {
		left[j] += p.Shortest(int32(op))
	}
	for range p.Operations() {
		var next, option int32
		best := []problem.Time{math.MaxInt64}
		for op := range int32(p.Operations()) {
			if placed[op] || slices.ContainsFunc(p.Before(op), func(before int32) bool { return !placed[before] }) {
				continue
			}
			ready, _ := b.Ready(op)
			slot, due := firstToEnd(b, s, op, ready), problem.Time(math.MaxInt64)
			if order := p.Orders[p.JobOf[op]]; order.IsDue {
				due = order.Due
			}
			rank := []problem.Time{slot.Start, map[Rule]problem.Time{
				FirstInFirstOut: ready, ShortestFirst: p.Options[slot.Option].Duration, EarliestDueDate: due, MostWorkRemaining: -left[p.JobOf[op]],
			}[rule]}
			if slices.Compare(rank, best) < 0 {
				next, option, best = op, slot.Option, rank
			}
		}
		s.Option[next], placed[next] = option, true
		b.Place(next)
		left[p.JobOf[next]] -= p.Shortest(next)
	}
	b.Finish()
	return s
}

func firstToEnd(b *board.Board, s *problem.Solution, op int32, ready problem.Time) board.Slot {
	if b.Tasks[op].Fixing != problem.Free {
		return board.Slot{Start: s.Start[op], Option: s.Option[op]}
	}
	best := board.Slot{Start: ready, End: math.MaxInt64, Option: b.OptionStart[op]}
	for option := b.OptionStart[op]; option < b.OptionStart[op+1]; option++ {
		if slot := b.Try(op, option, ready); slot.Fits && slot.End < best.End {
			best = slot
		}
	}
	return best
}

func TestEachRuleFollowsItsDefinitionInARealShop(t *testing.T) {
	compared := 0
	for seed := range uint64(200) {
		p := problem.Compile(testshop.RealShop(seed, 14))
		if board.Prepare(p) != nil {
			continue
		}
		for _, rule := range []Rule{FirstInFirstOut, ShortestFirst, EarliestDueDate, MostWorkRemaining} {
			if want := afresh(p, rule); want.Violation == 0 {
				if compared++; !same(Build(p, rule, never), want) {
					t.Errorf("seed %d: %s departs from its definition", seed, rule)
				}
			}
		}
	}
	if compared < 200 {
		t.Errorf("only %d schedules were compared", compared)
	}
}
