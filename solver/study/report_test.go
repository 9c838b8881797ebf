package study

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestACellLeavesOutFailedAndStrayRuns(t *testing.T) {
	d := Design{Instances: []Instance{{LowerBound: 8}}, Variants: parsed(t, "glre"), Runs: 5, Seed: 7}
	r := d.Report([]Outcome{
		{Trial: 3, Run: "d", Objective: 14}, {Trial: 1, Run: "b", Objective: 10}, {Trial: 1, Run: "b", Objective: 10},
		{Trial: 0, Run: "a", Objective: 12}, {Trial: 2, Run: "c", Failure: "lost"}, {Trial: 5}, {Trial: -1},
	}, "")
	cell := r.Rows[0].Cells[0]
	near(t, "best", cell.Best, 10, 0)
	near(t, "mean", cell.Mean, 12, 0)
	near(t, "sd", cell.SD, 2, 0)
	near(t, "RPDB", cell.RPDB, 25, 0)
	near(t, "RPDA", cell.RPDA, 50, 0)
	if r.Planned != 5 || r.Finished != 4 || r.Failed != 1 || cell.BestRun != "b" || cell.Runs[2] != (Run{ID: "c", Seed: 9, Failure: "lost"}) {
		t.Errorf("got %+v", r)
	}
}

func TestEachBasisFallsBackOnTheNext(t *testing.T) {
	d := Design{Variants: parsed(t, "glre"), Runs: 1, Instances: []Instance{
		{Benchmark: "mk06", BestKnown: 57, LowerBound: 40}, {Benchmark: "mk11", BestKnown: 609, LowerBound: 594}, {LowerBound: 5}, {},
	}}
	outcomes := play(&d, func(Trial) Outcome { return Outcome{Objective: 700} })
	for basis, want := range map[Basis][]float64{
		PaperBound: {33, 609, 5, 700}, BestKnown: {57, 609, 5, 700}, OwnBound: {40, 594, 5, 700}, StudyBest: {700, 700, 700, 700},
	} {
		for i, row := range d.Report(outcomes, basis).Rows {
			near(t, fmt.Sprint(basis, " of row ", i), &row.Reference, want[i], 0)
		}
	}
}

func TestAnOutcomeKeepsTheEndsOfItsCurve(t *testing.T) {
	var sample []solver.Generation
	for n := range 500 {
		sample = append(sample, solver.Generation{Number: n, Best: float64(1000 - min(n, 300)), Reinitialized: n == 400})
	}
	stalled := OutcomeOf(&shop.Schedule{Objective: 700, Generations: 499}, sample)
	if curve := stalled.Curve; len(curve) != maxSteps || curve[0] != (Step{Best: 1000}) || curve[maxSteps-1] != (Step{Generation: 300, Best: 700}) || stalled.Revived {
		t.Errorf("got %+v", stalled)
	}
	if revived := OutcomeOf(&shop.Schedule{Objective: 699, Generations: 500}, sample); !revived.Revived || revived.Curve[maxSteps-1].Best != 699 {
		t.Errorf("got %+v", revived)
	}
}

func TestARunThatEndedKeepsItsValueInTheCurve(t *testing.T) {
	d := Design{Instances: []Instance{{}}, Variants: parsed(t, "glre"), Runs: 2}
	r := d.Report([]Outcome{
		{Trial: 0, Objective: 10, Generations: 2, Curve: []Step{{0, 0, 20}, {2, 0, 10}}},
		{Trial: 1, Objective: 12, Generations: 9, Curve: []Step{{0, 0, 30}, {5, 0, 12}}},
	}, "")
	if got, want := r.Rows[0].Cells[0].Curve, []Point{{0, 25}, {2, 20}, {5, 11}, {9, 11}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEffectsAreJudgedAgainstTheControl(t *testing.T) {
	d := Design{Instances: []Instance{{}}, Variants: parsed(t, "ga-gl,gl-cro,gl-6dvsp,glre,glre:reinit=0,gl-cro:population=9"), Runs: 4}
	type run struct {
		initial, final float64
		reached        int
	}
	runs := [][4]run{
		{{18, 10, 5}, {22, 12, 15}, {20, 11, 10}, {20, 11, 10}}, // means of 20, 11 and 10
		{{19, 15, 1}, {19, 15, 1}, {19, 15, 1}, {20, 9, 1}},
		{{30, 10, 50}, {30, 11, 9}, {30, 11, 10}, {15, 12, 1}},
	}
	r := d.Report(play(&d, func(trial Trial) Outcome {
		run := runs[trial.Variant%3][trial.Options.Seed]
		return Outcome{Objective: run.final, Curve: []Step{{0, 0, run.initial}, {run.reached, 0, run.final}}, Revived: trial.Options.Seed == 0}
	}), "")
	var got []string
	for _, effect := range r.Effects {
		got = append(got, fmt.Sprint(effect.Strategy, " ", effect.Column, effect.Rows, effect.Total, effect.Chance))
	}
	if want := []string{"CRO 1 [{3 4}] {3 4} &{1 4}", "6D-VSP 2 [{2 4}] {2 4} &{1 4}", "Reinitialization 3 [{1 4}] {1 4} <nil>"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASweepsLevelsDifferInNothingElse(t *testing.T) {
	for want, variants := range map[string][]Variant{
		"population=10:15 population=20:35 mutation_rate=0.1:20 mutation_rate=0.2:30 ":          parsed(t, "glre", "population=10,20", "mutation=0.1,0.2"),
		"population=default:10 population=10:30 mutation_rate=default:10 mutation_rate=0.2:20 ": parsed(t, "glre,glre:mutation=0.2,glre:population=10,ga"),
		"": parsed(t, "glre:mutation=0.2,glre:population=10"),
	} {
		d := Design{Instances: []Instance{{LowerBound: 100}}, Variants: variants, Runs: 1}
		var got string
		for _, level := range d.Report(play(&d, func(trial Trial) Outcome { return Outcome{Objective: float64(110 + 10*trial.Variant)} }), "").Sweep {
			got += fmt.Sprintf("%s=%s:%g ", level.Parameter, level.Value, *level.RPDA)
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOneInstanceIsPairedBySeed(t *testing.T) {
	d := Design{Instances: []Instance{{}}, Variants: parsed(t, "ga,glre,edd"), Runs: 6}
	got := d.Report(play(&d, func(trial Trial) Outcome {
		if trial.Variant == 2 {
			return Outcome{Failure: "always"}
		}
		return Outcome{Objective: float64(10*trial.Options.Seed) + float64(2-trial.Variant)}
	}), "").Comparisons[0]
	if got.Blocks != 6 || !slices.Equal(got.Ranks, []float64{2, 1}) || got.Pairs[0] != (Pair{A: 1, B: 0, Wins: 6, P: 2.0 / 64, Holm: 2.0 / 64}) {
		t.Errorf("got %+v", got)
	}
}

func TestTheCommandQuotesNames(t *testing.T) {
	d := Design{
		Instances: []Instance{{File: "data/mk01.fjs"}, {Name: "it's $(late)"}, {File: "-x.fjs"}},
		Variants:  parsed(t, "memetic,glre:mutation=0.2"), Runs: 5, Seed: 3, TimeLimit: 90 * time.Second, Generations: 7,
	}
	want := []string{`flexshop study data/mk01.fjs 'it'\''s $(late).json' ./-x.fjs --algorithms memetic,glre:mutation_rate=0.2 --runs 5 --time 1m30s --generations 7 --seed 3`}
	if got := d.Report(nil, "").Provenance; !slices.Equal(got.Commands, want) || got.LastSeed != 7 {
		t.Errorf("got %+v, want %q", got, want)
	}
}

func TestAnyPartOfAnyStudyIsJSONWhateverItsOrder(t *testing.T) {
	all := parsed(t, "ga-gl,gl-cro,gl-6dvsp,glre,glre:mutation=0,memetic,edd")
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		from := rng.IntN(len(all))
		d := Design{Variants: all[from : from+1+rng.IntN(len(all)-from)], Runs: 1 + rng.IntN(3)}
		for range 1 + rng.IntN(4) {
			d.Instances = append(d.Instances, Instance{Benchmark: []string{"", "", "kacem04", "mk01"}[rng.IntN(4)], Runs: rng.IntN(3)})
		}
		outcomes := play(&d, func(Trial) Outcome {
			return Outcome{Objective: float64(rng.IntN(3)), Seconds: float64(rng.IntN(2)), Failure: []string{"", "", "", "lost"}[rng.IntN(4)]}
		})
		outcomes = outcomes[:min(len(outcomes), rng.IntN(2*len(outcomes)))]
		basis := Bases()[rng.IntN(len(Bases()))]
		r := d.Report(outcomes, basis)
		if _, err := json.Marshal(r); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		slices.Reverse(outcomes)
		if !reflect.DeepEqual(r, d.Report(outcomes, basis)) {
			t.Fatalf("seed %d: the order of the outcomes matters", seed)
		}
	}
}
