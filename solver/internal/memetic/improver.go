package memetic

import (
	"github.com/flexshop/flexshop/solver/internal/anneal"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/tabu"
)

// improver is one thread's local search. It keeps the best schedule in the member.
type improver interface {
	begin(m *member, moves int, rng search.Random)
	// Step makes one move, and returns false if there is none.
	Step() bool
}

// tabuImprover serves disjunctive problems.
type tabuImprover struct{ *tabu.Descent }

func (t tabuImprover) begin(m *member, _ int, rng search.Random) {
	t.Begin(m.Plan, tabu.Style{
		Thrift:       [levels]float64{0, 0.25, 0.5, 1, 2, 4}[m.genes[0]],
		OrderTenure:  [levels]int{2, 3, 4, 5, 6, 8}[m.genes[1]],
		OptionTenure: [levels]int{2, 4, 7, 12, 20, 32}[m.genes[2]],
	}, rng)
}

// annealImprover serves all others.
type annealImprover struct{ *anneal.Descent }

func (a annealImprover) begin(m *member, moves int, rng search.Random) {
	// In a large shop most moves upset much, so the usual step uphill overstates a useful one.
	const smallShop = 100
	a.Begin(m.Plan, anneal.Style{
		Heat:   [levels]float64{0.01, 0.03, 0.07, 0.15, 0.3, 0.6}[m.genes[0]] * min(1, smallShop/float64(a.Operations())),
		Thrift: [levels]float64{0, 0.1, 0.2, 0.4, 0.7, 1}[m.genes[1]],
		Moves:  moves,
	}, rng)
}
