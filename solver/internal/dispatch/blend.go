package dispatch

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// Mix is the parameters of a blended rule. All are positive, and near 1 is sensible.
type Mix [mixSize]float64

const (
	// What an option pays for, beside its end.
	optionSetup = iota
	optionWork
	// What holds an operation back, beside its start.
	waitSetup
	waitLength
	// What brings it forward.
	urgency
	criticality
	// The shape of urgency: how far ahead it looks, how much longer than its work a
	// job is expected to take, and how much it favours heavy and nearly finished jobs.
	lookahead
	stretch
	heaviness
	nearness
	mixSize
)

// EvenMix is where the search for a good mix begins.
func EvenMix() Mix { return Mix(slices.Repeat([]float64{1}, mixSize)) }

// Varied returns the mix with some parameters scaled by up to e to the spread.
func (m Mix) Varied(spread float64, rng *search.Random) Mix {
	for i := range m {
		if rng.IntN(2) == 0 {
			m[i] *= math.Exp(spread * (2*rng.Float64() - 1))
		}
	}
	return m
}

// blend weighs due dates, weights, setups and work together, after the apparent
// tardiness cost rule of Vepsalainen and Morton (1987).
type blend struct {
	Mix
	meanWork float64
	// Per operation: the start from which its job gets late, what being late costs,
	// and its share of the longest remaining path.
	latest, importance, remaining []float64
}

// Blend returns the rule with a mix.
func Blend(p *problem.Problem, mix Mix) Policy {
	n := p.Operations()
	b := &blend{Mix: mix, latest: make([]float64, n), importance: make([]float64, n), remaining: make([]float64, n)}
	var meanWeight float64
	for op := range int32(n) {
		b.meanWork += float64(p.Shortest(op)) / float64(n)
		meanWeight += p.Orders[p.JobOf[op]].Weight / float64(n)
	}
	b.meanWork = max(b.meanWork, 1)
	weights := make([]float64, n)
	for _, op := range slices.Backward(p.Topological) {
		b.inherit(p, op, weights)
	}
	longest := max(1, slices.Max(b.remaining))
	for op, remaining := range b.remaining {
		if meanWeight > 0 {
			b.importance[op] = math.Pow(weights[op]/meanWeight, min(mix[heaviness], 4)) *
				math.Pow((longest/2+b.meanWork)/(remaining+b.meanWork), min(mix[nearness]/2, 3))
		}
		b.remaining[op] /= longest
	}
	return b
}

// inherit gives an operation the earliest due date and the greatest weight of all that wait for it.
func (b *blend) inherit(p *problem.Problem, op int32, weights []float64) {
	order, due := &p.Orders[p.JobOf[op]], math.Inf(1)
	if p.Weights.FlowTime > 0 {
		due = 0
	} else if order.IsDue && p.Weights.MindDueDates() {
		due = float64(order.Due)
	}
	weights[op] = order.Weight
	for _, next := range p.After(op) {
		lag := float64(p.Tasks[op].Lag)
		due, weights[op] = min(due, b.latest[next]-lag), max(weights[op], weights[next])
		b.remaining[op] = max(b.remaining[op], lag+b.remaining[next])
	}
	work := float64(p.Shortest(op))
	b.latest[op], b.remaining[op] = due-(1+2*b.Mix[stretch])*work, b.remaining[op]+work
}

func (b *blend) cost(p *problem.Problem, slot board.Slot) float64 {
	return float64(slot.End) + b.Mix[optionSetup]*float64(slot.Setup) + b.Mix[optionWork]*float64(p.Options[slot.Option].Duration)
}

func (b *blend) rank(p *problem.Problem, c *candidate) (when, among float64) {
	start := float64(c.Start)
	if p.Tasks[c.op].Fixing != problem.Free {
		return start, 0
	}
	slack := max(0, b.latest[c.op]-start) / (10 * b.Mix[lookahead] * b.meanWork)
	pull := b.Mix[urgency] * b.importance[c.op] / (1 + slack*(1+slack))
	if p.Weights.Makespan > 0 || !p.Weights.MindDueDates() {
		pull += b.Mix[criticality] * b.remaining[c.op]
	}
	return start + b.Mix[waitSetup]*float64(c.Setup) + b.Mix[waitLength]/5*float64(c.End-c.Start) - pull*b.meanWork/2, 0
}
