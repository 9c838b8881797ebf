package search_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func newRun(settings search.Settings) *search.Run {
	settings.Problem = problem.Compile(testshop.Table1())
	return search.NewRun(settings)
}

func score(makespan problem.Time) problem.Score {
	return problem.Score{Objective: float64(makespan), Makespan: makespan}
}

func TestReportEndsARun(t *testing.T) {
	for want, generation := range map[shop.Ending]search.Generation{
		"":                      {Number: 9, Best: score(7)},
		shop.EndedByGenerations: {Number: 10, Best: score(7)},
		shop.EndedByTarget:      {Number: 10, Best: score(6)},
		shop.EndedByBound:       {Number: 10, Best: score(4)},
	} {
		var reported search.Generation
		run := newRun(search.Settings{Generations: 10, Target: 6.5, LowerBound: score(4), OnGeneration: func(g search.Generation) { reported = g }})
		run.Report(generation)
		if run.Ending() != want || run.Ended() != (want != "") || reported != generation {
			t.Errorf("%+v: ended by %q, want %q; reported %+v", generation, run.Ending(), want, reported)
		}
	}
}

func TestTheFirstEndingStands(t *testing.T) {
	run := newRun(search.Settings{})
	run.End(shop.EndedByStop)
	run.End(shop.EndedByTime)
	if got := run.Ending(); got != shop.EndedByStop {
		t.Errorf("ended by %q", got)
	}
}

func TestSpentPrefersGenerationsToTheClock(t *testing.T) {
	longAgo := time.Now().Add(-time.Hour)
	for want, settings := range map[float64]search.Settings{
		.25: {Began: longAgo, TimeLimit: time.Second, Generations: 20},
		1:   {Began: longAgo, TimeLimit: time.Second},
		0:   {Began: longAgo},
	} {
		run := newRun(settings)
		run.Report(search.Generation{Number: 5, Best: score(9)})
		if got := run.Spent(); got != want {
			t.Errorf("spent %v, want %v", got, want)
		}
	}
}

func TestOfferKeepsACopyOfTheBest(t *testing.T) {
	run := newRun(search.Settings{})
	if run.Best() != nil {
		t.Error("there is a best before any offer")
	}
	solution := run.Problem.NewSolution()
	for _, offer := range []struct {
		makespan, best problem.Time
		signalled      bool
	}{{9, 9, true}, {12, 9, false}, {5, 5, true}} {
		solution.Score, solution.Start[0] = score(offer.makespan), offer.makespan
		run.Offer(solution)
		solution.Start[0], run.Best().Start[0] = -1, -1
		signalled := false
		select {
		case <-run.Improved():
			signalled = true
		default:
		}
		if best := run.Best(); best.Makespan != offer.best || best.Start[0] != offer.best || signalled != offer.signalled {
			t.Errorf("%+v: kept %+v, signalled %v", offer, best, signalled)
		}
	}
}

func TestARunIsSafeForConcurrentUse(t *testing.T) {
	run := newRun(search.Settings{})
	var threads sync.WaitGroup
	for thread := range problem.Time(4) {
		threads.Go(func() {
			solution := run.Problem.NewSolution()
			for i := range problem.Time(100) {
				solution.Score = score(500 - 4*i - thread)
				run.Offer(solution)
				run.Count(2)
			}
			run.Warn("careful")
		})
	}
	threads.Wait()
	_, evaluations := run.Counts()
	if run.Best().Makespan != 101 || evaluations != 800 || !slices.Equal(run.Warnings(), slices.Repeat([]string{"careful"}, 4)) {
		t.Errorf("best %d, %d evaluations, warnings %q", run.Best().Makespan, evaluations, run.Warnings())
	}
}
