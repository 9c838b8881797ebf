package solver_test

import (
	"context"
	"reflect"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func generated(tb testing.TB, recipe shop.Recipe) *shop.Instance {
	tb.Helper()
	in, err := shop.Generate(recipe)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

// openShop is small, and its bound is out of reach.
var openShop = shop.Recipe{Jobs: 8, Machines: 6, Operations: 6, Flexibility: 2, Seed: 1}

func TestTheDefaultSearchFindsTheOptimumOfTinyShops(t *testing.T) {
	for seed := range uint64(300) {
		in := testshop.Random(seed, 3, 3)
		optimum := testshop.Optimum(in)
		s := solve(t.Context(), t, in, solver.Options{Generations: 3, Target: optimum})
		if s.Algorithm != "memetic" || s.Objective != optimum {
			t.Fatalf("seed %d: %s found %g, want %g", seed, s.Algorithm, s.Objective, optimum)
		}
	}
}

func TestMemeticIsRepeatableOnAnyNumberOfThreads(t *testing.T) {
	in := generated(t, openShop)
	reached := solve(t.Context(), t, in, solver.Options{Seed: 5, Generations: 1})
	for ending, target := range map[shop.Ending]float64{shop.EndedByGenerations: 0, shop.EndedByTarget: reached.Objective} {
		one := solve(t.Context(), t, in, solver.Options{Seed: 5, Generations: 1, Threads: 1, Target: target})
		many := solve(t.Context(), t, in, solver.Options{Seed: 5, Generations: 1, Threads: 4, Target: target})
		if one.EndedBy != ending || !reflect.DeepEqual(one.Operations, many.Operations) {
			t.Errorf("ended by %s, want %s, with makespans %g and %g", one.EndedBy, ending, one.Objective, many.Objective)
		}
	}
}

func TestMemeticStopsAtItsBound(t *testing.T) {
	s := solve(t.Context(), t, testshop.Table1(), solver.Options{TimeLimit: time.Hour})
	if s.EndedBy != shop.EndedByBound || s.Verdict() != "optimal" || s.Objective != 4 {
		t.Errorf("got %g, %s, ended by %s", s.Objective, s.Verdict(), s.EndedBy)
	}
}

func TestEveryAlgorithmHasAScheduleEvenIfStoppedBeforeItBegins(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := generated(t, shop.Recipe{Jobs: 50, Machines: 50, Operations: 50, Flexibility: 2, Seed: 1})
	for _, algorithm := range solver.Algorithms() {
		if s := solve(ctx, t, in, solver.Options{Algorithm: algorithm.Name, Threads: 1}); s.EndedBy != shop.EndedByStop {
			t.Errorf("%s ended by %s", algorithm.Name, s.EndedBy)
		}
	}
}

func TestMemeticReportsGenerationsThatNeverGetWorse(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var seen []solver.Generation
	s := solve(ctx, t, generated(t, openShop), solver.Options{TimeLimit: time.Minute, OnGeneration: func(g solver.Generation) {
		if seen = append(seen, g); g.Number == 2 {
			stop()
		}
	}})
	if len(seen) < 3 || s.EndedBy != shop.EndedByStop {
		t.Fatalf("ended by %s after %d generations", s.EndedBy, len(seen))
	}
	for i, g := range seen {
		if g.Number != i || g.Mean < g.Best || g.Best < s.Objective || g.Diversity <= 0 || g.Best > seen[max(i-1, 0)].Best {
			t.Errorf("generation %d of a run that ended at %g is %+v", i, s.Objective, g)
		}
	}
}

func TestALargeShopIsBuiltCloseToItsBound(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	in := generated(t, shop.Recipe{Jobs: 500, Machines: 20, Operations: 10, Flexibility: 3, Seed: 2})
	s := solve(ctx, t, in, solver.Options{Generations: 1, OnGeneration: func(solver.Generation) { stop() }})
	if s.Objective > 1.02*s.LowerBound {
		t.Errorf("the makespan is %g, over 2%% above the bound %g", s.Objective, s.LowerBound)
	}
}

func TestARuleEndsWithItsOneSchedule(t *testing.T) {
	s := solve(t.Context(), t, generated(t, openShop), solver.Options{Algorithm: "mwkr"})
	if s.EndedBy != shop.EndedByRule || s.Evaluations != 1 || s.LowerBound <= 0 {
		t.Errorf("ended by %s after %d evaluations, with the bound %g", s.EndedBy, s.Evaluations, s.LowerBound)
	}
}

// BenchmarkThreads lets one thread and two take turns at the same work.
func BenchmarkThreads(b *testing.B) {
	in := testshop.Benchmark(b, "brandimarte/mk10.fjs")
	var moves, seconds [3]float64
	for b.Loop() {
		for threads := 1; threads <= 2; threads++ {
			s, err := solver.Solve(b.Context(), in, solver.Options{Seed: 1, Generations: 10, Threads: threads})
			if err != nil {
				b.Fatal(err)
			}
			moves[threads] += float64(s.Evaluations)
			seconds[threads] += s.Seconds
		}
	}
	b.ReportMetric(moves[1]/seconds[1], "one-thread-moves/s")
	b.ReportMetric(moves[2]/seconds[2], "two-thread-moves/s")
	b.ReportMetric(moves[2]/seconds[2]/(moves[1]/seconds[1]), "speed-up")
}
