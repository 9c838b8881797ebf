package memetic

import "github.com/flexshop/flexshop/solver/internal/search"

// genes set the style of a local search. Each is one of a few levels, which the
// improver gives a meaning. Children inherit them, so the style that suits the
// instance spreads by selection.
type genes [3]int

const levels = 6

func randomGenes(rng *search.Random) (g genes) {
	for i := range g {
		g[i] = rng.IntN(levels)
	}
	return g
}

func inheritGenes(mother, father genes, rng *search.Random) (g genes) {
	const mutationRate = 0.2
	for i := range g {
		g[i] = [2]int{mother[i], father[i]}[rng.IntN(2)]
		if rng.Float64() < mutationRate {
			g[i] = min(max(g[i]+2*rng.IntN(2)-1, 0), levels-1)
		}
	}
	return g
}
