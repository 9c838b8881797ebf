package solver_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestWrongOptionsAreRefusedByName(t *testing.T) {
	genetic := func(g solver.Genetic) solver.Options { return solver.Options{Algorithm: "glre", Genetic: g} }
	for pointer, options := range map[string]solver.Options{
		"/algorithm":               {Algorithm: "guess"},
		"/time_limit":              {Algorithm: "glre", TimeLimit: -1},
		"/generations":             {Algorithm: "glre", Generations: -1},
		"/seed":                    {Algorithm: "glre", Seed: solver.MaxSeed + 1},
		"/threads":                 {Algorithm: "glre", Threads: 1e6},
		"/target":                  {Algorithm: "glre", Target: math.NaN()},
		"/genetic/population":      genetic(solver.Genetic{Population: 1}),
		"/genetic/tournament_size": genetic(solver.Genetic{TournamentSize: -1}),
		"/genetic/crossover_rate":  genetic(solver.Genetic{CrossoverRate: new(1.1)}),
		"/genetic/mutation_rate":   genetic(solver.Genetic{MutationRate: new(math.NaN())}),
		"/genetic/global_rate":     genetic(solver.Genetic{GlobalRate: new(-.1)}),
		"/genetic/local_rate":      genetic(solver.Genetic{LocalRate: new(.5)}),
		"/genetic/vsp_rate":        genetic(solver.Genetic{VSPRate: new(2.0)}),
		"/genetic/reinit_share":    genetic(solver.Genetic{ReinitShare: new(2.0)}),
		"/genetic/reinit_stall":    genetic(solver.Genetic{ReinitStall: -1}),
		"/genetic/reinit_after":    genetic(solver.Genetic{ReinitAfter: new(2.0)}),
	} {
		_, err := solver.Solve(t.Context(), testshop.Table1(), options)
		if wrong, ok := errors.AsType[*shop.FaultError](err); !ok || len(wrong.Faults) != 1 || wrong.Faults[0].Pointer != pointer {
			t.Errorf("got %v, want one fault at %s", err, pointer)
		}
	}
}

func TestEachGeneticParameterChangesTheSearch(t *testing.T) {
	in := hardShop(t)
	means := func(edit func(*solver.Genetic)) (means []float64) {
		options := shortGLRe()
		options.Genetic = solver.Genetic{Population: 30, ReinitStall: 1}
		options.OnGeneration = func(g solver.Generation) { means = append(means, g.Mean) }
		edit(&options.Genetic)
		solve(t.Context(), t, in, options)
		return means
	}
	usual := means(func(*solver.Genetic) {})
	for name, edit := range map[string]func(*solver.Genetic){
		"population":      func(g *solver.Genetic) { g.Population = 31 },
		"tournament size": func(g *solver.Genetic) { g.TournamentSize = 3 },
		"crossover rate":  func(g *solver.Genetic) { g.CrossoverRate = new(0.0) },
		"mutation rate":   func(g *solver.Genetic) { g.MutationRate = new(0.0) },
		"global rate":     func(g *solver.Genetic) { g.GlobalRate = new(0.0) },
		"local rate":      func(g *solver.Genetic) { g.LocalRate = new(0.0) },
		"6D-VSP rate":     func(g *solver.Genetic) { g.VSPRate = new(0.0) },
		"reinit share":    func(g *solver.Genetic) { g.ReinitShare = new(0.0) },
		"reinit stall":    func(g *solver.Genetic) { g.ReinitStall = 50 },
		"reinit after":    func(g *solver.Genetic) { g.ReinitAfter = new(1.0) },
		"append only":     func(g *solver.Genetic) { g.AppendOnly = true },
	} {
		if slices.Equal(means(edit), usual) {
			t.Errorf("%s has no effect", name)
		}
	}
}

func TestTheDefaultAlgorithmIsListedFirst(t *testing.T) {
	if got := solver.Algorithms()[0].Name; got != solver.DefaultAlgorithm {
		t.Errorf("%s is first, and %s the default", got, solver.DefaultAlgorithm)
	}
}
