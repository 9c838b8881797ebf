// Package memetic is the default search: a small population in which every
// child is improved by a local search. docs/search.md describes it.
package memetic

import (
	"time"

	"github.com/flexshop/flexshop/solver/internal/anneal"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/tabu"
)

// DefaultTimeLimit applies to a run that is given no budget.
const DefaultTimeLimit = 10 * time.Second

// Search offers at least one solution, however early the run ends. Scarcity
// says what each machine's time is worth.
func Search(run *search.Run, scarcity []float64) {
	p := run.Problem
	var constructed *problem.Solution
	var newImprover func() improver
	pace := annealPace
	if p.Plain {
		const evenShare = 0.5
		constructed, pace = construct(run, scarcity), tabuPace
		prices := optionPrices(p, scarcity, evenShare)
		newImprover = func() improver { return tabuImprover{tabu.NewDescent(p, prices)} }
	} else {
		constructed = constructByRules(run)
		newImprover = func() improver { return annealImprover{anneal.NewDescent(p)} }
	}
	if run.Ended() || run.Suffices(constructed.Score) {
		run.Report(search.Generation{Number: run.NextGeneration(), Best: constructed.Score, Mean: constructed.Objective})
		return
	}
	e := newEvolution(run, shapeOf(run, pace), constructed, newImprover)
	defer e.pool.Close()
	for ; !run.Ended(); e.generation++ {
		e.advance()
	}
}
