package glre

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestPaperChromosomeOnTable1(t *testing.T) {
	p := problem.Compile(testshop.Table1())
	// 2-1-2-3-1 is O21, O11, O22, O31, O12. O22 is on M3 as in section 4.3, and
	// the other machines are chosen so that the order decides who waits.
	c := Chromosome{Order: jobNumbers(2, 1, 2, 3, 1), Machines: []uint16{2, 1, 2, 2, 1}}
	want := []shop.Placement{
		{Job: "J1", Operation: "1", Machine: "M4", Start: 2, End: 7},
		{Job: "J1", Operation: "2", Machine: "M3", Start: 7, End: 10},
		{Job: "J2", Operation: "1", Machine: "M4", Start: 0, End: 2},
		{Job: "J2", Operation: "2", Machine: "M3", Start: 2, End: 5},
		{Job: "J3", Operation: "1", Machine: "M4", Start: 7, End: 12},
	}
	solution := p.NewSolution()
	NewDecoder(p, false).Decode(c, solution)
	if got := p.Schedule(solution); !reflect.DeepEqual(got.Operations, want) || got.Objective != 12 {
		t.Errorf("got %v with makespan %v, want %v with 12", got.Operations, got.Objective, want)
	}
}

func TestFigure3(t *testing.T) {
	p := problem.Compile(testshop.Table1())
	in := NewInitializer(p, Preset("glre"))
	copy(in.keys, []float64{.4854, .1418, .9157, .9595, .4218})
	order := make([]int32, p.Operations())
	in.matchRanks(order, .02, .98)
	if want := jobNumbers(2, 1, 2, 3, 1); !slices.Equal(order, want) {
		t.Errorf("order %v, want %v", order, want)
	}
	// The figure misprints the last, 0.4049 + 0.02, as 0.4449.
	for i, want := range []float64{.486, .1562, .8991, .9411, .4249} {
		if math.Abs(in.keys[i]-want) > 1e-4 {
			t.Errorf("scaled key %d is %v, want %v", i, in.keys[i], want)
		}
	}
}

func TestPaperBudget(t *testing.T) {
	p := problem.Compile(testshop.Table1())
	run := newRun(p, 0, 1, 1)
	if population, generations := populationSize(run, 0), PaperGenerations(p); population != 60 || generations != 120 {
		t.Errorf("3 jobs on 4 machines get %d members and %d generations, want 60 and 120", population, generations)
	}
	if warnings := run.Warnings(); len(warnings) > 0 {
		t.Errorf("warned: %v", warnings)
	}
}

func TestPresets(t *testing.T) {
	rates := map[string]struct{ global, local, vsp, cro, reinit float64 }{
		"glre":         {.6, .3, .9, .1, .1},
		"ga":           {0, 0, 0, 0, 0},
		"ga-gs":        {1, 0, 0, 0, 0},
		"ga-gsre":      {1, 0, .9, .1, .1},
		"ga-gl":        {.6, .3, 0, 0, 0},
		"gl-cro":       {.6, .3, 0, 1, 0},
		"gl-6dvsp":     {.6, .3, 1, 0, 0},
		"gl-cro-6dvsp": {.6, .3, .9, .1, 0},
	}
	for _, name := range presetNames {
		r := rates[name]
		want := Parameters{
			TournamentSize: 2, CrossoverRate: .8, MutationRate: .1,
			GlobalRate: r.global, LocalRate: r.local, VSPRate: r.vsp, CRORate: r.cro,
			ReinitShare: r.reinit, ReinitStall: 100, ReinitAfter: 1.0 / 3,
		}
		if got := Preset(name); got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}
