package memetic

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/dispatch"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// optionPrices values each option's time: partly by how scarce its machine is,
// and partly alike, since a long operation also holds up its job.
func optionPrices(p *problem.Problem, scarcity []float64, evenShare float64) []float64 {
	var concentration float64 // makes the price of a tick about 1 where the work is
	for _, s := range scarcity {
		concentration += s * s
	}
	prices := make([]float64, len(p.Options))
	for i, option := range p.Options {
		prices[i] = float64(option.Duration) * (evenShare + (1-evenShare)*scarcity[option.Machine]/concentration)
	}
	return prices
}

// construct offers schedules that take no search, and returns the best. On the
// largest instances they decide the result.
func construct(run *search.Run, scarcity []float64) *problem.Solution {
	p, s := run.Problem, run.Problem.NewSolution()
	wanted := func() bool { return !run.Ended() && !run.Suffices(run.BestScore()) }
	sequence := func(urgency func(int32, problem.Time) problem.Time) {
		dispatch.Sequence(p, s, urgency)
		run.Offer(s)
	}
	workLeft := func(_ int32, left problem.Time) problem.Time { return left }
	workAfter := func(op int32, left problem.Time) problem.Time { return left - p.Options[s.Option[op]].Duration }

	const littleEvenShare = 0.1
	prices := optionPrices(p, scarcity, littleEvenShare)
	balance(p, prices, s.Option, run.Ended)
	sequence(workAfter)
	if wanted() {
		sequence(workLeft)
	}
	if wanted() && dispatch.Effort(p) < dispatch.Quick {
		run.Offer(dispatch.Build(p, dispatch.MostWorkRemaining, run.Ended))
	}
	return run.Best()
}

// balance chooses cheap options that load the machines evenly. Pass after pass
// each operation takes its cheapest, while prices rise ever more steeply with load.
func balance(p *problem.Problem, prices []float64, chosen []int32, hurry func() bool) {
	loads := make([]float64, p.Machines)
	logPrices := make([]float64, len(prices))
	for i, price := range prices {
		logPrices[i] = math.Log(price)
	}
	pass := func(steepness float64, first bool) {
		for op := range int32(len(chosen)) {
			if option := p.Options[chosen[op]]; !first {
				loads[option.Machine] -= float64(option.Duration)
			}
			lowest := math.Inf(1)
			for i := p.OptionStart[op]; i < p.OptionStart[op+1]; i++ {
				option := p.Options[i]
				if cost := logPrices[i] + steepness*(loads[option.Machine]+float64(option.Duration)/2); cost < lowest {
					chosen[op], lowest = i, cost
				}
			}
			loads[p.Options[chosen[op]].Machine] += float64(p.Options[chosen[op]].Duration)
		}
	}
	pass(0, true)
	var work float64
	for _, load := range loads {
		work += load
	}
	if work == 0 || len(p.Options) == p.Operations() {
		return
	}
	// At the last, one more operation of the usual length raises a price by a third.
	const growth, steepest = 1.3, 0.3
	meanLoad, meanDuration := work/float64(p.Machines), work/float64(p.Operations())
	for steepness := 0.1 / meanLoad; steepness < steepest/meanDuration && !hurry(); steepness *= growth {
		pass(steepness, false)
	}
}
