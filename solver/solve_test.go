package solver_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// hardShop is square and has little choice of machines, so that a short search
// stays far above any lower bound and only its budget ends it.
func hardShop(t *testing.T) *shop.Instance {
	t.Helper()
	in, err := shop.Generate(shop.Recipe{Jobs: 15, Machines: 12, Operations: 12, Flexibility: 2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func shortGLRe() solver.Options {
	return solver.Options{Algorithm: "glre", Generations: 20, Seed: 3, Genetic: solver.Genetic{Population: 70}}
}

// solve returns a schedule that has passed the check.
func solve(ctx context.Context, t *testing.T, in *shop.Instance, options solver.Options) *shop.Schedule {
	t.Helper()
	schedule, err := solver.Solve(ctx, in, options)
	if err != nil {
		t.Fatal(err)
	}
	metrics, err := shop.Check(in, schedule)
	if err != nil || metrics[shop.Makespan] != schedule.Objective {
		t.Fatalf("objective %v, but the check gives %v and %v", schedule.Objective, metrics, err)
	}
	if schedule.LowerBound > schedule.Objective || (schedule.Status == shop.Optimal) != (schedule.LowerBound == schedule.Objective) {
		t.Fatalf("%s with objective %v and lower bound %v", schedule.Status, schedule.Objective, schedule.LowerBound)
	}
	return schedule
}

func geneticAlgorithms() []string {
	var names []string
	for _, algorithm := range solver.Algorithms() {
		if algorithm.Kind == solver.KindGenetic {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

func TestEveryPresetSolvesTable1ToItsBound(t *testing.T) {
	for _, name := range []string{"glre", "ga", "ga-gs", "ga-gsre", "ga-gl", "gl-cro", "gl-6dvsp", "gl-cro-6dvsp"} {
		got := solve(t.Context(), t, testshop.Table1(), solver.Options{Algorithm: name, Seed: 1})
		if got.Objective != 4 || got.EndedBy != shop.EndedByBound || got.Algorithm != name || got.Seed != 1 || got.Instance != "table-1" {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestEveryPresetSolvesRandomShops(t *testing.T) {
	for seed := range uint64(40) {
		in := testshop.Random(seed, 6, 4)
		in.Jobs[0].Operations[0].Options[0].Duration += float64(seed%2) / 3
		for _, name := range geneticAlgorithms() {
			options := solver.Options{Algorithm: name, Generations: 3, Genetic: solver.Genetic{Population: 2 + int(seed%5), AppendOnly: seed%3 == 0}}
			if got := solve(t.Context(), t, in, options); got.Generations > 3 {
				t.Fatalf("seed %d, %s: %d generations", seed, name, got.Generations)
			}
		}
	}
}

func TestEndingByGenerationsReportsEachOne(t *testing.T) {
	var history []solver.Generation
	options := shortGLRe()
	options.TimeLimit = time.Hour
	options.OnGeneration = func(g solver.Generation) { history = append(history, g) }
	got := solve(t.Context(), t, hardShop(t), options)
	if got.EndedBy != shop.EndedByGenerations || got.Generations != 20 || len(history) != 21 {
		t.Fatalf("ended by %q after %d generations and %d reports", got.EndedBy, got.Generations, len(history))
	}
	for i, g := range history {
		if g.Number != i || g.Best > history[max(0, i-1)].Best || g.Mean < g.Best || g.Diversity < 0 || g.Diversity > 1 {
			t.Errorf("report %d is %+v", i, g)
		}
	}
	if last := history[20]; last.Best != got.Objective || last.Best >= history[0].Best || last.Progress != 1 || last.Evaluations != got.Evaluations {
		t.Errorf("went from %+v to %+v, with objective %v", history[0], last, got.Objective)
	}
}

func TestTheDefaultBudgetIsThePapers(t *testing.T) {
	options := solver.Options{Algorithm: "ga", Genetic: solver.Genetic{Population: 2, MutationRate: new(0.0)}}
	if got := solve(t.Context(), t, hardShop(t), options); got.Generations != 10*12*15 {
		t.Errorf("%d generations, ended by %q", got.Generations, got.EndedBy)
	}
}

func TestEndingByTime(t *testing.T) {
	for _, limit := range []time.Duration{time.Nanosecond, 20 * time.Millisecond} {
		options := shortGLRe()
		options.Generations, options.TimeLimit = 0, limit
		if got := solve(t.Context(), t, hardShop(t), options); got.EndedBy != shop.EndedByTime {
			t.Errorf("%v: ended by %q", limit, got.EndedBy)
		}
	}
}

func TestEndingByTargetIsAtTheFirstGenerationToReachIt(t *testing.T) {
	var bests []float64
	options := shortGLRe()
	options.OnGeneration = func(g solver.Generation) { bests = append(bests, g.Best) }
	options.Target = solve(t.Context(), t, hardShop(t), options).Objective
	want := slices.Index(bests, options.Target)
	if got := solve(t.Context(), t, hardShop(t), options); got.EndedBy != shop.EndedByTarget || got.Generations != want || got.Objective != options.Target {
		t.Errorf("ended by %q at generation %d with %v, want %d with %v", got.EndedBy, got.Generations, got.Objective, want, options.Target)
	}
}

func TestCancellingKeepsTheBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var best float64
	options := shortGLRe()
	options.Generations = 1e9
	options.OnGeneration = func(g solver.Generation) {
		if best = g.Best; g.Number == 5 {
			cancel()
		}
	}
	if got := solve(ctx, t, hardShop(t), options); got.EndedBy != shop.EndedByStop || got.Generations < 5 || got.Objective != best {
		t.Errorf("ended by %q at generation %d with %v, want %v", got.EndedBy, got.Generations, got.Objective, best)
	}
	if got := solve(ctx, t, hardShop(t), options); got.EndedBy != shop.EndedByStop || got.Generations != 0 {
		t.Errorf("cancelled beforehand: ended by %q at generation %d", got.EndedBy, got.Generations)
	}
}

func TestImprovementsArriveCheckedWhileTheSearchRuns(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var seen []*shop.Schedule
	in, options := hardShop(t), shortGLRe()
	options.Generations = 1e9
	options.OnImprovement = func(s *shop.Schedule) {
		seen = append(seen, s)
		cancel()
	}
	final := solve(ctx, t, in, options)
	if _, err := shop.Check(in, seen[0]); err != nil || seen[0].EndedBy != "" || seen[0].Objective < final.Objective {
		t.Errorf("first saw %v, ended by %q, with %v; the final is %v", seen[0].Objective, seen[0].EndedBy, err, final.Objective)
	}
}

func TestASeedGivesOneScheduleOnAnyNumberOfThreads(t *testing.T) {
	on := func(threads int) *shop.Schedule {
		options := shortGLRe()
		options.Threads = threads
		schedule := solve(t.Context(), t, hardShop(t), options)
		schedule.Seconds = 0
		return schedule
	}
	want := on(1)
	for _, threads := range []int{0, 2, 7} {
		if !reflect.DeepEqual(on(threads), want) {
			t.Errorf("%d threads differ from one", threads)
		}
	}
}

func TestAWrongInstanceIsRefused(t *testing.T) {
	in := testshop.Table1()
	in.Jobs[0].Operations = nil
	_, err := solver.Solve(t.Context(), in, shortGLRe())
	if _, ok := errors.AsType[*shop.FaultError](err); !ok {
		t.Errorf("got %v", err)
	}
}
