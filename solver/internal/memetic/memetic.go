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
	switch {
	case p.Near != nil && run.Start != nil && run.Start.Violation == 0:
		constructed = run.Start // a rule would know nothing of the schedule to keep
	case p.Plain:
		constructed = construct(run, scarcity)
	default:
		constructed = constructByRules(run)
	}
	pace, newImprover := annealPace, func() improver { return annealImprover{anneal.NewDescent(p)} }
	if p.HasHours {
		pace = shiftPace
	} else if p.Disjunctive {
		const evenShare = 0.5
		prices := optionPrices(p, scarcity, evenShare)
		pace, newImprover = tabuPace, func() improver { return tabuImprover{tabu.NewDescent(p, prices)} }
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
