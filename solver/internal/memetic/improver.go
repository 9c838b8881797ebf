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

// tabuImprover serves plain problems.
type tabuImprover struct{ *tabu.Descent }

func (t tabuImprover) begin(m *member, _ int, rng search.Random) {
	t.Begin(m.Plan, m.genes.style(), rng)
}

// annealImprover serves all others.
type annealImprover struct{ *anneal.Descent }

var heats = []float64{0.01, 0.03, 0.07, 0.15, 0.3, 0.6}

func (a annealImprover) begin(m *member, moves int, rng search.Random) {
	a.Begin(m.Plan, anneal.Style{Heat: search.Tune("HEAT", heats[m.genes.thrift]) * min(1, 100/float64(a.Operations())), Thrift: search.Tune("ATH", []float64{0, 0.1, 0.3, 0.6, 1}[m.genes.optionTenure]), Moves: moves}, rng)
}
