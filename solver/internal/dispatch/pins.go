package dispatch

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// keepPins builds again with what the pins wait for going first. A rule has no
// search behind it, so it goes on, each time more urgently for the pins it missed.
func keepPins(p *problem.Problem, policy Policy, hurry func() bool, best *problem.Solution) *problem.Solution {
	const mostAttempts = 60
	attempts := 2
	if _, isRule := policy.(Rule); isRule {
		attempts = min(mostAttempts, max(attempts, 2*Quick/Effort(p)))
	}
	sooner := make([]float64, p.Operations())
	for attempt := 0; attempt < attempts && best.Violation > 0 && (attempt < 2 || !hurry()); attempt++ {
		again := build(p, pinsFirst{policy, deadlines(p, sooner), attempt > 0}, hurry)
		if again.Beats(best.Score) {
			best = again
		}
		for _, op := range p.Fixed {
			for _, before := range p.Before(op) {
				if late := again.End[before] + p.Tasks[before].Lag - p.Tasks[op].Start; late > 0 && attempt > 0 {
					sooner[op] += float64(late + p.Shortest(before)/2)
				}
			}
		}
	}
	return best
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
	urgent := func(op int32) bool { return !math.IsInf(f.deadlines[op], 1) }
	switch deadline := f.deadlines[c.op]; {
	case f.strictly && p.Tasks[c.op].Fixing != problem.Free && slices.ContainsFunc(p.After(c.op), urgent):
		// Left in its turn, it would hold up the urgent work that follows it.
		return float64(c.Start) - aheadOfAll, 0
	case !urgent(c.op) || p.Tasks[c.op].Fixing != problem.Free:
		return f.Policy.rank(p, c)
	case f.strictly:
		return deadline - aheadOfAll, 0
	default:
		when, _ = f.Policy.rank(p, c)
		return when, deadline - aheadOfAll
	}
}

func deadlines(p *problem.Problem, sooner []float64) []float64 {
	latest := slices.Repeat([]float64{math.Inf(1)}, p.Operations())
	for _, op := range slices.Backward(p.Topological) {
		for _, next := range p.After(op) {
			latest[op] = min(latest[op], latest[next]-float64(p.Tasks[op].Lag+p.Shortest(op)))
		}
		if p.Tasks[op].Fixing == problem.Pinned {
			latest[op] = float64(p.Tasks[op].Start) - sooner[op]
		}
	}
	return latest
}
