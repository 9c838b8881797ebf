package glre

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/search"
)

// reinitializationDue applies equations 9 and 10.
func (e *evolution) reinitializationDue() bool {
	return e.ReinitShare > 0 && e.stalled >= e.ReinitStall && e.run.Spent() > e.ReinitAfter
}

// reinitialize replaces a random part of the population, sparing the best, so
// that a converged search gets new genes (section 4.8).
func (e *evolution) reinitialize() {
	others := e.members[:len(e.members)-1]
	countUp(e.members)
	e.members[e.best] = int32(len(others))
	rng := search.NewRandom(e.run.Seed, e.generation, -1)
	rng.Shuffle(others)
	e.renew(others[:min(len(others), int(math.Ceil(e.ReinitShare*float64(len(e.members)))))])
	e.stalled = 0
}
