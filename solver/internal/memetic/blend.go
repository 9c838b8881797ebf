package memetic

import (
	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/dispatch"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// constructByRules offers the schedules of a real shop that take no local
// search. It spends part of the budget on tuning a blended rule to the instance.
func constructByRules(run *search.Run) *problem.Solution {
	p := run.Problem
	listed := board.Undecided(p)
	board.New(p).Build(listed, p.Topological)
	run.Offer(listed)

	if run.Ended() {
		return run.Best()
	}
	mix := dispatch.EvenMix()
	best := dispatch.Build(p, dispatch.Blend(p, mix), run.Ended)
	run.Offer(best)
	pool := search.NewPool(min(run.Threads, mixesPerRound))
	defer pool.Close()
	for round := 0; !run.Ended() && !run.Suffices(best.Score); round++ {
		progress := mixingProgress(run, round)
		if progress >= 1 {
			break
		}
		const firstSpread, lastSpread = 1.5, 0.3
		var mixes [mixesPerRound]dispatch.Mix
		var built [mixesPerRound]*problem.Solution
		pool.Each(mixesPerRound, func(_, i int) {
			rng := search.NewRandom(run.Seed, -1-round, i)
			mixes[i] = mix.Varied(firstSpread+(lastSpread-firstSpread)*progress, &rng)
			built[i] = dispatch.Build(p, dispatch.Blend(p, mixes[i]), run.Ended)
		})
		var mean float64
		for i, s := range built {
			mean += s.Objective / mixesPerRound
			if s.Beats(best.Score) {
				mix, best = mixes[i], s
			}
		}
		run.Offer(best)
		// On the clock a round counts as a generation, so that a long wait shows progress.
		if run.Generations == 0 && !run.Ended() && !run.Optimal(best.Score) {
			run.Report(search.Generation{Number: run.NextGeneration(), Best: run.BestScore(), Mean: mean})
		}
	}
	return run.Best()
}

const mixesPerRound = 4

// mixingProgress reaches 1 when the rule has had its share: a round for every
// few operations, or a fifth of the budget if that comes first.
func mixingProgress(run *search.Run, round int) float64 {
	const (
		operationsPerRound = 10
		share              = 0.2
		// repeatableEffort is about two seconds' worth, for a run that may not look at the clock.
		repeatableEffort = 4e7
	)
	spent := run.Spent() / share
	if run.Generations > 0 {
		spent = float64((round+1)*mixesPerRound*dispatch.Effort(run.Problem)) / repeatableEffort
	}
	return max(spent, float64((round+1)*operationsPerRound)/float64(run.Problem.Operations()))
}
