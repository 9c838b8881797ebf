package glre

import (
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// mutate gives each layer its own chance to change (section 4.7).
func mutate(p *problem.Problem, c Chromosome, rate float64, rng *search.Random) {
	if rng.Float64() < rate {
		mutateOrder(c.Order, rng)
	}
	if rng.Float64() < rate {
		mutateMachines(p, c.Machines, rng)
	}
}

// mutateOrder swaps the genes at two random positions.
func mutateOrder(order []int32, rng *search.Random) {
	a, b := rng.IntN(len(order)), rng.IntN(len(order))
	order[a], order[b] = order[b], order[a]
}

// mutateMachines moves a random operation to another of its machines, if any.
func mutateMachines(p *problem.Problem, machines []uint16, rng *search.Random) {
	op := rng.IntN(len(machines))
	if options := len(p.OptionsOf(int32(op))); options > 1 {
		machines[op] = uint16((int(machines[op]) + 1 + rng.IntN(options-1)) % options)
	}
}
