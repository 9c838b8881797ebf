package solver_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// eachScheduled visits those random shops, plain and real, that a quick rule can schedule.
func eachScheduled(t *testing.T, shops uint64, visit func(in *shop.Instance, s *shop.Schedule, rng *rand.Rand)) {
	t.Helper()
	visited := uint64(0)
	for seed := range shops {
		in := testshop.RealShop(seed, 6+int(seed%20))
		if seed%5 == 0 {
			in, _ = shop.Generate(shop.Recipe{Jobs: 5, Machines: 4, Operations: 3, Flexibility: 2, Seed: int64(seed)})
		}
		if s, _ := attempt(t, in, solver.Options{Algorithm: "fifo"}); s != nil {
			visit(in, s, rand.New(rand.NewPCG(seed, 7)))
			visited++
		}
	}
	if visited < shops/3 {
		t.Fatalf("only %d of %d shops had a schedule", visited, shops)
	}
}

// shuffled makes random moves, of which each is refused with a reason or passes the check.
func shuffled(t *testing.T, in *shop.Instance, s *shop.Schedule, rng *rand.Rand) (_ *shop.Schedule, made int) {
	t.Helper()
	for range 8 {
		i := rng.IntN(len(s.Operations))
		to := s.Operations[i]
		j, o := in.Find(to.Job, to.Operation)
		options := in.Jobs[j].Operations[o].Options
		to.Machine, to.Start = options[rng.IntN(len(options))].Machine, float64(rng.IntN(int(s.Metrics[shop.Makespan])+2))
		moved, err := solver.Move(in, s, to)
		if _, refused := errors.AsType[*shop.FaultError](err); refused {
			continue
		} else if err == nil {
			_, err = shop.Check(in, moved)
		}
		if err != nil || moved.Operations[i].Machine != to.Machine {
			t.Fatalf("moving to %+v: %v\n%s", to, err, asJSON(in))
		}
		s, made = moved, made+1
	}
	return s, made
}

func TestRandomMovesKeepTheRulesAndRepairLeavesThemBe(t *testing.T) {
	all := 0
	eachScheduled(t, 300, func(in *shop.Instance, s *shop.Schedule, rng *rand.Rand) {
		s, made := shuffled(t, in, s, rng)
		all += made
		repaired, err := solver.Repair(in, s)
		if err != nil || !reflect.DeepEqual(repaired.Operations, s.Operations) {
			t.Fatalf("a valid schedule was changed: %v\n%+v\n%+v\n%s", err, s.Operations, repaired, asJSON(in))
		}
	})
	if all < 500 {
		t.Errorf("only %d moves were made", all)
	}
}

func TestNoAlgorithmReturnsWorseThanAValidStart(t *testing.T) {
	algorithms := solver.Algorithms()
	eachScheduled(t, 200, func(in *shop.Instance, s *shop.Schedule, rng *rand.Rand) {
		s, _ = shuffled(t, in, s, rng)
		if rng.IntN(3) == 0 {
			s, _ = attempt(t, in, solver.Options{Generations: 1, Threads: 1, From: s})
		}
		options := briefly(algorithms[rng.IntN(len(algorithms))])
		options.From = s
		if got, blocked := attempt(t, in, options); blocked != nil || got.Objective > s.Objective+1e-6 {
			t.Fatalf("%s from %g: %+v, %v\n%s", options.Algorithm, s.Objective, got, blocked, asJSON(in))
		}
	})
}

func TestAScheduleOfAnotherShopIsRepairedAndNotRefused(t *testing.T) {
	var foreign *shop.Schedule
	eachScheduled(t, 60, func(in *shop.Instance, s *shop.Schedule, _ *rand.Rand) {
		if _, blocked := attempt(t, in, solver.Options{Generations: 1, Threads: 1, From: foreign}); blocked != nil {
			t.Fatalf("%v\n%s", blocked, asJSON(in))
		}
		foreign = s
	})
}

func TestKeepingChangesSmallMovesLessThanASearchFromNothing(t *testing.T) {
	var few, many int
	eachScheduled(t, 15, func(in *shop.Instance, _ *shop.Schedule, _ *rand.Rand) {
		plan, _ := attempt(t, in, solver.Options{Generations: 2, Threads: 1, Seed: 1})
		near, _ := attempt(t, in, solver.Options{Generations: 2, Threads: 1, Seed: 2, Near: plan})
		fresh, _ := attempt(t, in, solver.Options{Generations: 2, Threads: 1, Seed: 2})
		few, many = few+len(shop.Moved(plan, near)), many+len(shop.Moved(plan, fresh))
	})
	if 2*few > many || many == 0 {
		t.Errorf("moved %d operations, and a fresh search %d", few, many)
	}
}
