package board

import (
	"fmt"
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Prepare lays a problem's shifts out far enough for any sensible schedule, and
// seats its pins. It returns a *shop.InfeasibleError if it can tell that there
// is no schedule at all.
func Prepare(p *problem.Problem) error {
	for {
		err := p.Contradiction()
		if err == nil && !p.Plain {
			_, err = Earliest(p)
		}
		if err == nil && p.Plain {
			return nil
		}
		if err == nil {
			seatPins(p)
			s := Undecided(p)
			if New(p).Build(s, p.Topological); s.Violation < unplaceable && 2*s.Makespan < p.Horizon {
				return nil
			}
		}
		if !p.Widen() {
			return err
		}
	}
}

// Earliest times each operation as if it had the shop to itself. No schedule
// starts or ends any operation sooner.
func Earliest(p *problem.Problem) (*problem.Solution, error) {
	b, s := New(p), p.NewDetailedSolution()
	b.solution, b.ignoreSetups = s, true
	for _, op := range p.Topological {
		task := &p.Tasks[op]
		if task.Fixing == problem.Actual {
			s.Start[op], s.End[op] = task.Start, task.End
			continue
		}
		ready, _ := b.Ready(op)
		if task.Fixing == problem.Pinned {
			if ready > task.Start {
				return nil, p.Blame(op, true, fmt.Sprintf("is pinned to start at %s, but cannot be ready before %s", p.Moment(task.Start), p.Moment(ready)))
			}
			ready = task.Start
		}
		if err := b.timeAlone(op, ready); err != nil {
			return nil, err
		}
	}
	return s, b.collidingPins()
}

func (b *Board) timeAlone(op int32, ready problem.Time) error {
	s, task := b.solution, &b.Tasks[op]
	s.Start[op], s.End[op] = math.MaxInt64, math.MaxInt64
	// With few crews, Try compares them all. Otherwise it may miss the best.
	exact := b.Crews(op)*int(task.LastNeed-task.FirstNeed) <= crewsToCompare
	for option := b.OptionStart[op]; option < b.OptionStart[op+1]; option++ {
		slot := b.Try(op, option, ready)
		if slot.Fits && !exact {
			slot.Start, slot.End = ready, ready+b.Options[option].Duration
		}
		if slot.Fits && (task.Fixing == problem.Free || slot.Start == ready) {
			s.Start[op], s.End[op] = ready, min(s.End[op], slot.End)
		}
	}
	switch {
	case s.End[op] < math.MaxInt64:
		return nil
	case b.understaffed(op):
		return b.Blame(op, exact, "needs resources whose capacity is too low")
	case task.Fixing == problem.Pinned:
		return b.Blame(op, exact, fmt.Sprintf("is pinned to start at %s, when no machine and resources are open to do it", b.Moment(ready)))
	case !task.MayPause:
		return b.Blame(op, exact, "may not be interrupted, and no machine is open for long enough at a stretch, with the resources that it needs")
	}
	return b.Blame(op, exact, "does not get enough open time on a machine within 20 years, with the resources that it needs")
}

// understaffed reports whether a need of an operation lists too few units for the needs that have no others.
func (b *Board) understaffed(op int32) bool {
	needs := b.Needs[b.Tasks[op].FirstNeed:b.Tasks[op].LastNeed]
	return slices.ContainsFunc(needs, func(choices []int32) bool {
		spare := 0
		for _, r := range choices {
			spare += b.Resources[r].Units
		}
		for _, other := range needs {
			if !slices.ContainsFunc(other, func(r int32) bool { return !slices.Contains(choices, r) }) {
				spare--
			}
		}
		return spare < 0
	})
}

// collidingPins finds a pin that overlaps another reservation on the only machine of both.
func (b *Board) collidingPins() error {
	s, holders := b.solution, map[int32]int32{}
	for _, op := range b.Fixed {
		options := b.OptionsOf(op)
		if len(options) > 1 || s.End[op] == s.Start[op] {
			continue
		}
		holder, held := holders[options[0].Machine]
		if held && s.End[holder] > s.Start[op] {
			for _, pair := range [][2]int32{{op, holder}, {holder, op}} {
				if b.Tasks[pair[0]].Fixing == problem.Pinned {
					return b.Blame(pair[0], true, fmt.Sprintf("is pinned to start at %s, and would overlap %s", b.Moment(s.Start[pair[0]]), b.Describe(pair[1])))
				}
			}
		}
		if !held || s.End[op] > s.End[holder] {
			holders[options[0].Machine] = op
		}
	}
	return nil
}

// Explain says what is wrong with a solution whose violation is above 0.
func Explain(p *problem.Problem, s *problem.Solution) error {
	if task := &p.Tasks[s.Culprit]; task.Fixing == problem.Pinned {
		cause := "other fixed work leaves no room for it, its changeover or its resources"
		for _, before := range p.Before(s.Culprit) {
			if cleared := s.End[before] + p.Tasks[before].Lag; cleared > task.Start {
				cause = fmt.Sprintf("it waits for %s until %s", p.Describe(before), p.Moment(cleared))
			}
		}
		return p.Blame(s.Culprit, false, fmt.Sprintf("is pinned to start at %s, but %s", p.Moment(task.Start), cause))
	}
	return p.Blame(s.Culprit, false, "finds no open time left on its machine, with the resources that it needs")
}
