package glre

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/shop"
)

func started(t *testing.T, run *search.Run, parameters Parameters) *evolution {
	t.Helper()
	e := newEvolution(run, parameters)
	t.Cleanup(e.pool.Close)
	e.start()
	return e
}

func glreWith(population int) Parameters {
	parameters := Preset("glre")
	parameters.Population = population
	return parameters
}

func TestTheBestSurvivesAndStoredMakespansAreTrue(t *testing.T) {
	p, parameters := mediumProblem(t), glreWith(11)
	parameters.TournamentSize, parameters.MutationRate, parameters.ReinitStall = 1, .5, 2 // little else saves the best
	e := started(t, newRun(p, 1, 2, 60), parameters)
	for !e.run.Ended() {
		before := slices.MinFunc(e.parents.scores, problem.Score.Compare)
		e.advance()
		if after := slices.MinFunc(e.parents.scores, problem.Score.Compare); before.Beats(after) || after != e.run.Best().Score {
			t.Fatalf("generation %d: the best went from %v to %v, and %v is offered", e.generation, before, after, e.run.Best().Score)
		}
		for i, stored := range e.parents.scores {
			requireValid(t, p, e.parents.member(i), "a generation")
			if want := oracleDecode(p, e.parents.member(i), false).Score; stored != want {
				t.Fatalf("generation %d: member %d is stored as %v, but is %v", e.generation, i, stored, want)
			}
		}
	}
}

func TestReinitializationWaitsForAStallAndAThirdOfTheBudget(t *testing.T) {
	// With one operation on one machine, the best never improves.
	p := problem.Compile(generate(t, shop.Recipe{Jobs: 1, Machines: 1, Operations: 1, Flexibility: 1}))
	for _, test := range []struct {
		preset      string
		generations int
		want        []int
	}{
		{"glre", 99, nil},
		{"glre", 250, []int{100, 200}},
		{"glre", 500, []int{168, 268, 368, 468}},
		{"ga-gsre", 250, []int{100, 200}},
		{"gl-cro-6dvsp", 500, nil},
	} {
		_, history := searchFor(p, Preset(test.preset), 1, 1, test.generations)
		var got []int
		for _, g := range history {
			if g.Reinitialized {
				got = append(got, g.Number)
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s for %d generations reinitialized at %v, want %v", test.preset, test.generations, got, test.want)
		}
	}
}

func TestAnImprovementPutsOffReinitialization(t *testing.T) {
	parameters := glreWith(20)
	parameters.ReinitStall, parameters.ReinitAfter = 5, 0
	_, history := searchFor(mediumProblem(t), parameters, 1, 1, 150)
	last, improvements, reinitializations := 0, 0, 0
	for _, g := range history[1:] {
		improved := g.Best.Beats(history[g.Number-1].Best)
		if due := g.Number-last == parameters.ReinitStall; g.Reinitialized && !due || due && !improved && !g.Reinitialized {
			t.Fatalf("generation %d, %d after the last change: reinitialized is %v", g.Number, g.Number-last, g.Reinitialized)
		}
		if improved || g.Reinitialized {
			last = g.Number
		}
		improvements += oneIf(improved)
		reinitializations += oneIf(g.Reinitialized)
	}
	if improvements == 0 || reinitializations == 0 {
		t.Errorf("%d improvements and %d reinitializations, want some of each", improvements, reinitializations)
	}
}

func TestReinitializationReplacesItsShareButNeverTheBest(t *testing.T) {
	p := mediumProblem(t)
	for share, want := range map[float64]int{.001: 1, .1: 4, 1: 39} {
		for seed := range uint64(5) {
			parameters := glreWith(40)
			parameters.ReinitShare = share
			e := started(t, newRun(p, seed, 2, 10), parameters)
			e.advance()
			var before []Chromosome
			for i := range e.members {
				before = append(before, clone(e.parents.member(i)))
			}
			best, replaced := e.best, 0
			e.reinitialize()
			for i, c := range before {
				replaced += oneIf(!c.equal(e.parents.member(i)))
			}
			if kept := before[best].equal(e.parents.member(best)); replaced != want || !kept {
				t.Errorf("share %v, seed %d: replaced %d, want %d; kept the best: %v", share, seed, replaced, want, kept)
			}
		}
	}
}

func TestAGenerationAllocatesNothing(t *testing.T) {
	for _, threads := range []int{1, 3} {
		parameters := glreWith(60)
		parameters.ReinitStall, parameters.ReinitAfter = 1, 0
		run, reinitializations := newRun(mediumProblem(t), 1, threads, 1000), 0
		run.OnGeneration = func(g search.Generation) { reinitializations += oneIf(g.Reinitialized) }
		e := started(t, run, parameters)
		if allocations := testing.AllocsPerRun(50, e.advance); allocations != 0 || reinitializations == 0 {
			t.Errorf("%d threads: %v allocations per generation, over %d reinitializations", threads, allocations, reinitializations)
		}
	}
}

func TestACopyOfAParentIsNotDecoded(t *testing.T) {
	parameters := glreWith(30)
	parameters.CrossoverRate, parameters.MutationRate = 0, 0
	run, history := searchFor(mediumProblem(t), parameters, 1, 1, 60)
	if _, evaluations := run.Counts(); evaluations != 30 {
		t.Errorf("%d evaluations, want only the initial 30", evaluations)
	}
	first, last := history[0], history[len(history)-1]
	if first.Diversity < .3 || first.Diversity > 1 || last.Diversity != 0 || last.Mean != last.Best.Objective {
		t.Errorf("selection alone should turn a diverse population into copies of the best: went from %+v to %+v", first, last)
	}
}

func TestASeedGivesOneResultOnAnyNumberOfThreads(t *testing.T) {
	p, parameters := mediumProblem(t), glreWith(151)
	parameters.ReinitStall, parameters.ReinitShare = 2, .5
	want, wantHistory := searchFor(p, parameters, 7, 1, 25)
	_, wantEvaluations := want.Counts()
	for _, threads := range []int{2, 3, 8} {
		got, history := searchFor(p, parameters, 7, threads, 25)
		_, evaluations := got.Counts()
		if !reflect.DeepEqual(got.Best(), want.Best()) || !slices.Equal(history, wantHistory) || evaluations != wantEvaluations {
			t.Errorf("%d threads differ from one", threads)
		}
	}
	if other, _ := searchFor(p, parameters, 8, 1, 25); reflect.DeepEqual(other.Best(), want.Best()) {
		t.Error("another seed gave the same schedule")
	}
}

func TestThePopulationIsCappedWithAWarning(t *testing.T) {
	large := problem.Compile(generate(t, shop.Recipe{Jobs: 200, Machines: 50, Operations: 10, Flexibility: 1}))
	for _, test := range []struct {
		problem *problem.Problem
		asked   int
		warning string
	}{{large, 0, "instead of 50000, to stay within 256 MB"}, {mediumProblem(t), 1e9, "instead of 1000000000"}} {
		run := newRun(test.problem, 1, 1, 1)
		size := populationSize(run, test.asked)
		if genes := 2 * size * test.problem.Operations() * bytesPerOperation; genes > maxPopulationBytes || genes < maxPopulationBytes*9/10 {
			t.Errorf("%d members take %d bytes, want just under %d", size, genes, maxPopulationBytes)
		}
		if warnings := run.Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], test.warning) {
			t.Errorf("warnings %q, want one with %q", warnings, test.warning)
		}
	}
}

func TestARunThatHasEndedStillGetsASolution(t *testing.T) {
	run := newRun(mediumProblem(t), 1, 2, 10)
	run.End(shop.EndedByStop)
	Search(run, Preset("glre"))
	if generations, evaluations := run.Counts(); run.Best() == nil || generations != 0 || evaluations != 1 {
		t.Errorf("best %v after %d generations and %d evaluations", run.Best(), generations, evaluations)
	}
}
