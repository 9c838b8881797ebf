package store

import (
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

func resultOf(objective float64) Result {
	return Result{
		Schedule: &shop.Schedule{
			Status: shop.Optimal, Objective: objective, Seconds: 1.5, Metrics: shop.Metrics{shop.Makespan: objective},
			Operations: []shop.Placement{{Job: "Door", Operation: "cut", Machine: "Saw", End: objective}},
		},
		Trace: []solver.Generation{{Best: objective, Mean: 9.5, Reinitialized: true}},
	}
}

func finished(t *testing.T, s *Store, instanceID string, revision int, objective float64) (runID string) {
	t.Helper()
	run := must(s.CreateRun(t.Context(), instanceID, revision, solver.Options{}))
	check(s.FinishRun(t.Context(), run.ID, Done, "", resultOf(objective)))
	return run.ID
}

func TestARunKeepsItsOptionsAndItsResult(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	options := solver.Options{Algorithm: "glre", TimeLimit: 1500 * time.Millisecond, Seed: solver.MaxSeed, Genetic: solver.Genetic{MutationRate: new(0.0)}}
	run := must(s.CreateRun(ctx, must(s.CreateInstance(ctx, oneCut("Doors", 1), nil)), 1, options))
	equal(t, "options", run.Options, options)
	equal(t, "status", run.Status, Queued)
	equal(t, "result before the end", must(s.Result(ctx, run.ID)), Result{})

	check(s.FinishRun(ctx, run.ID, Stopped, "", resultOf(7)))
	equal(t, "result", must(s.Result(ctx, run.ID)), resultOf(7))
	run.Status, run.Objective, run.Optimal, run.Seconds, run.Best = Stopped, new(7.0), true, 1.5, true
	equal(t, "run", must(s.Run(ctx, run.ID)), run)
}

func TestTheFirstLowestRunOfEachRevisionIsItsBest(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	id := must(s.CreateInstance(ctx, oneCut("Doors", 1), nil))
	for _, objective := range []float64{9, 5, 5} {
		finished(t, s, id, 1, objective)
	}
	check(s.ReviseInstance(ctx, id, 1, oneCut("Doors", 2), nil))
	finished(t, s, id, 2, 8)
	finished(t, s, must(s.CreateInstance(ctx, oneCut("Other", 1), nil)), 1, 1)

	type mark struct {
		number         int
		best, outdated bool
	}
	var marks []mark
	for _, run := range must(s.Runs(ctx, id, firstPage)).Items {
		marks = append(marks, mark{run.Number, run.Best, run.Outdated})
	}
	equal(t, "history", marks, []mark{{4, true, false}, {3, false, true}, {2, true, true}, {1, false, true}})
	equal(t, "the instance's best", must(s.Instance(ctx, id)).Best, new(8.0))
	equal(t, "all runs", must(s.Runs(ctx, "", firstPage)).Total, 5)
}

func TestRequeueKeepsTheOrderAndStopsTheRunsInTheTrash(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	live, deleted := must(s.CreateInstance(ctx, oneCut("Live", 1), nil)), must(s.CreateInstance(ctx, oneCut("Deleted", 1), nil))
	queue := func(id string) Run { return must(s.CreateRun(ctx, id, 1, solver.Options{})) }
	finished(t, s, live, 1, 1)
	cutOff, abandoned, waiting := queue(live), queue(deleted), queue(live)
	check(s.MarkRun(ctx, cutOff.ID, Running))
	check(s.DeleteInstance(ctx, deleted))

	equal(t, "queue", must(s.RequeueRuns(ctx)), []Pending{cutOff.Pending(), waiting.Pending()})
	check(s.RestoreInstance(ctx, deleted))
	equal(t, "the run in the trash", must(s.Run(ctx, abandoned.ID)).Status, Stopped)
}

func TestOnlyRunsOfOneGoalAreCompared(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	in := oneCut("Doors", 1)
	in.TimeUnit, in.Objective = shop.Hour, shop.Metrics{shop.FlowTime: 1, shop.Makespan: 0}
	id := must(s.CreateInstance(ctx, in, nil))
	finish := func(metric shop.Metric, objective, makespan float64) string {
		run, result := must(s.CreateRun(ctx, id, 1, solver.Options{Objective: metric})), resultOf(objective)
		result.Schedule.Metrics[shop.Makespan] = makespan
		check(s.FinishRun(ctx, run.ID, Done, "", result))
		return run.ID
	}
	own, other, shorter := finish("", 9, 6), finish(shop.SetupTime, 2, 6), finish(shop.FlowTime, 9, 5)
	equal(t, "marks", []bool{must(s.Run(ctx, own)).Best, must(s.Run(ctx, other)).Best, must(s.Run(ctx, shorter)).Best}, []bool{false, true, true})
	equal(t, "the other goal", must(s.Run(ctx, other)).Goal, Goal{shop.Metrics{shop.SetupTime: 1}, shop.Hour})
	equal(t, "the instance's best", must(s.Instance(ctx, id)).Best, new(9.0))
}
