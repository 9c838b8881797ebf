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

	const slotsPerSecond, perRound, mostRounds = 1.5e7, 4, 100
	seconds, threads := plannedBudget(run)
	threads = min(threads, perRound)
	rounds := min(mostRounds, int(search.Tune("SHARE", 0.15)*seconds*slotsPerSecond*float64(threads)/float64(perRound*dispatch.Effort(p))), p.Operations()/8)
	mix := dispatch.EvenMix()
	best := dispatch.Build(p, dispatch.Blend(p, mix), run.Ended)
	run.Offer(best)
	pool := search.NewPool(min(run.Threads, perRound))
	defer pool.Close()
	for round := 0; round < rounds && !run.Ended() && !run.Suffices(best.Score); round++ {
		var mixes [perRound]dispatch.Mix
		var built [perRound]*problem.Solution
		pool.Each(perRound, func(_, i int) {
			rng := search.NewRandom(run.Seed, -1-round, i)
			mixes[i] = mix.Varied(1.5-1.2*float64(round)/float64(rounds), &rng)
			built[i] = dispatch.Build(p, dispatch.Blend(p, mixes[i]), run.Ended)
		})
		for i, s := range built {
			if s.Beats(best.Score) {
				mix, best = mixes[i], s
			}
		}
		run.Offer(best)
	}
	return run.Best()
}
