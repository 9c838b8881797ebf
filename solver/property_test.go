package solver_test

import (
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// briefly is a repeatable budget that suits an algorithm.
func briefly(algorithm solver.Algorithm) solver.Options {
	options := solver.Options{Algorithm: algorithm.Name, Generations: 1, Threads: 1}
	if algorithm.Kind == solver.KindGenetic {
		options.Generations, options.Genetic.Population = 3, 10
	}
	return options
}

// attempt returns a checked schedule or the reason why there is none, and fails on all else.
func attempt(t *testing.T, in *shop.Instance, options solver.Options) (*shop.Schedule, *shop.InfeasibleError) {
	t.Helper()
	s, err := solver.Solve(t.Context(), in, options)
	if infeasible, ok := errors.AsType[*shop.InfeasibleError](err); ok {
		return nil, infeasible
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", options.Algorithm, err, asJSON(in))
	}
	metrics, err := shop.Check(in, s)
	if want := testshop.Weigh(in.Goal(), metrics); err != nil || math.Abs(s.Objective-want) > 1e-5 || s.LowerBound > s.Objective {
		t.Fatalf("%s: objective %g, bound %g, weighted metrics %g, faults %v\n%s", options.Algorithm, s.Objective, s.LowerBound, want, err, asJSON(in))
	}
	return s, nil
}

func asJSON(in *shop.Instance) string {
	var text strings.Builder
	if err := format.WriteInstanceJSON(&text, in); err != nil {
		return err.Error()
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func TestEveryAlgorithmKeepsEveryRule(t *testing.T) {
	for number, algorithm := range solver.Algorithms() {
		seeds, solved := uint64(60), uint64(0)
		if algorithm.Kind == solver.KindMemetic {
			seeds = 12
		}
		for i := range seeds {
			seed := 1000*uint64(number) + i
			in := testshop.RealShop(seed, 4+int(seed%11))
			if seed%5 == 0 {
				withoutCalendars(in)
			}
			if s, _ := attempt(t, in, briefly(algorithm)); s != nil {
				solved++
			}
		}
		if solved < seeds/4 {
			t.Errorf("%s solved only %d of %d shops", algorithm.Name, solved, seeds)
		}
	}
}

// withoutCalendars lets the solver count in steps longer than a second.
func withoutCalendars(in *shop.Instance) {
	in.Calendars = nil
	for m := range in.Machines {
		in.Machines[m].Calendar, in.Machines[m].Downtime = "", nil
	}
	for r := range in.Resources {
		in.Resources[r].Calendar, in.Resources[r].Downtime = "", nil
	}
}

func TestTheDefaultSearchEqualsExhaustiveSearch(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range uint64(600) {
		in := testshop.RealShop(seed, 4+int(seed%7)/4)
		if seed%5 == 0 {
			withoutCalendars(in)
		}
		optimum, feasible := testshop.RealOptimum(in)
		outcomes[feasible]++
		switch s, infeasible := attempt(t, in, solver.Options{Generations: 3, Threads: 1, Target: min(max(optimum, 0.1), 1e6)}); {
		case feasible != (s != nil):
			t.Errorf("seed %d: feasible is %v, but the search says %v", seed, feasible, infeasible)
		case feasible && (s.Objective != optimum || s.LowerBound > optimum):
			t.Errorf("seed %d: objective %g and bound %g, but the optimum is %g", seed, s.Objective, s.LowerBound, optimum)
		}
	}
	if outcomes[true] < 100 || outcomes[false] < 20 {
		t.Errorf("too few of one outcome to tell: %v", outcomes)
	}
}

func TestTheIndependentCheckerAgreesOnRealShops(t *testing.T) {
	checker := testshop.Shared(t, "check_schedule.py")
	if _, err := exec.LookPath("python3"); err != nil {
		testshop.Missing(t, "python3")
	}
	algorithms, checked := solver.Algorithms(), 0
	for seed := uint64(0); checked < len(algorithms); seed++ {
		in := testshop.RealShop(seed, 12)
		s, _ := attempt(t, in, briefly(algorithms[checked]))
		if s == nil {
			continue
		}
		var text strings.Builder
		instance, schedule := filepath.Join(t.TempDir(), "shop.json"), filepath.Join(t.TempDir(), "plan.json")
		if err := errors.Join(format.WriteScheduleJSON(&text, s),
			os.WriteFile(instance, []byte(asJSON(in)), 0o600), os.WriteFile(schedule, []byte(text.String()), 0o600)); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.CommandContext(t.Context(), "python3", checker, instance, schedule).CombinedOutput(); err != nil {
			t.Errorf("seed %d, %s: %v\n%s", seed, s.Algorithm, err, out)
		}
		checked++
	}
}

// replan lets each operation be fixed by its row, which is early in the first third of the schedule.
func replan(in *shop.Instance, s *shop.Schedule, fix func(op *shop.Operation, row shop.Placement, early bool)) {
	row, third := 0, s.Metrics[shop.Makespan]/3
	for _, job := range in.Jobs {
		for o := range job.Operations {
			fix(&job.Operations[o], s.Operations[row], s.Operations[row].Start < third)
			row++
		}
	}
}

func TestAPlanThatIsPartlyFixedCanBeSolvedAgain(t *testing.T) {
	pin := func(op *shop.Operation, row shop.Placement) {
		op.Pin = &shop.Pin{Machine: row.Machine, Start: shop.After(row.Start)}
	}
	for name, fix := range map[string]func(*shop.Operation, shop.Placement, bool){
		"finished": func(op *shop.Operation, row shop.Placement, early bool) {
			if early {
				op.Actual = &shop.Actual{Machine: row.Machine, Start: shop.After(row.Start), End: shop.After(row.End), Resources: row.Resources}
			}
		},
		"all pinned":    func(op *shop.Operation, row shop.Placement, _ bool) { pin(op, row) },
		"starts pinned": func(op *shop.Operation, row shop.Placement, _ bool) { op.Pin = &shop.Pin{Start: shop.After(row.Start)} },
		"frozen": func(op *shop.Operation, row shop.Placement, early bool) {
			if early {
				pin(op, row)
			}
		},
	} {
		for seed := range uint64(20) {
			in := testshop.RealShop(seed, 60)
			for _, job := range in.Jobs {
				for o := range job.Operations {
					job.Operations[o].Pin, job.Operations[o].Actual = nil, nil
				}
			}
			s, _ := attempt(t, in, solver.Options{Algorithm: "edd"})
			if s == nil {
				continue
			}
			replan(in, s, fix)
			for _, algorithm := range solver.Algorithms() {
				if algorithm.Kind == solver.KindMemetic && seed > 0 {
					continue
				}
				if _, infeasible := attempt(t, in, briefly(algorithm)); infeasible != nil {
					t.Errorf("%s, seed %d, %s: %v", name, seed, algorithm.Name, infeasible)
					break
				}
			}
		}
	}
}
