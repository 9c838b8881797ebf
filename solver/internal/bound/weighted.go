package bound

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

const (
	// weightEffort caps the options that weightedLoad looks at, over all rounds.
	weightEffort             = 20_000_000
	fewestRounds, mostRounds = 10, 1000
	firstStep, lastStep      = 0.5, 0.002
	// roundingMargin keeps the rounding of a long sum from overstating the bound.
	roundingMargin = 1e-9
)

// weightedLoad uses that, for any machine weights that sum to 1, the makespan
// is at least the weighted mean of the machines' finishing times, to which each
// operation adds at least its least weighted duration. Each round is a bound,
// and then shifts weight to the machines that came out overloaded.
func weightedLoad(p *problem.Problem, spans []span, proven problem.Time) (bound problem.Time, bestWeights []float64) {
	idle := unavoidableIdleness(p, spans, proven)
	weights := slices.Repeat([]float64{1 / float64(p.Machines)}, p.Machines)
	bestWeights = slices.Clone(weights)
	loads := make([]float64, p.Machines)
	rounds := min(max(weightEffort/(len(p.Options)+10*p.Machines), fewestRounds), mostRounds)
	var best float64
	for round := range rounds {
		copy(loads, idle)
		addCheapestLoads(p, weights, loads)
		var mean float64
		for m, weight := range weights {
			mean += weight * loads[m]
		}
		if mean == 0 {
			break
		}
		if mean > best {
			best = mean
			copy(bestWeights, weights)
		}
		step := firstStep * math.Pow(lastStep/firstStep, float64(round)/float64(rounds))
		shiftWeights(weights, loads, mean, step)
	}
	return problem.Time(math.Ceil(best * (1 - roundingMargin))), bestWeights
}

// unavoidableIdleness is each machine's least head plus least tail. A machine
// that stays unused idles for the makespan, which is at least what is proven.
func unavoidableIdleness(p *problem.Problem, spans []span, proven problem.Time) []float64 {
	least := slices.Repeat([]span{{head: proven, tail: proven}}, p.Machines)
	for op, s := range spans {
		for _, option := range p.OptionsOf(int32(op)) {
			l := &least[option.Machine]
			l.head, l.tail = min(l.head, s.head), min(l.tail, s.tail)
		}
	}
	idle := make([]float64, p.Machines)
	for m, l := range least {
		idle[m] = float64(min(l.head+l.tail, proven))
	}
	return idle
}

func addCheapestLoads(p *problem.Problem, weights, loads []float64) {
	for op := range int32(p.Operations()) {
		var cheapest problem.Option
		lowest := math.Inf(1)
		for _, option := range p.OptionsOf(op) {
			if cost := weights[option.Machine] * float64(option.Duration); cost < lowest {
				cheapest, lowest = option, cost
			}
		}
		loads[cheapest.Machine] += float64(cheapest.Duration)
	}
}

func shiftWeights(weights, loads []float64, mean, step float64) {
	// leastWeight lets a machine that was written off come back.
	const leastWeight = 1e-9
	var sum float64
	for m := range weights {
		weights[m] = max(leastWeight, weights[m]*(1+step*min(1, loads[m]/mean-1)))
		sum += weights[m]
	}
	for m := range weights {
		weights[m] /= sum
	}
}
