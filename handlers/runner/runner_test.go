package runner

import (
	"errors"
	"reflect"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

func TestARunThroughTheQueueIsWhatTheSolverGives(t *testing.T) {
	b := newBench(t, withCores(1))
	got, want := b.await(b.submit(brief), store.Done), b.findings().Schedule
	if !reflect.DeepEqual(got.Schedule.Operations, want.Operations) || len(got.Trace) != 3 {
		t.Errorf("got makespan %v and %d generations, want %v and 3", got.Schedule.Objective, len(got.Trace), want.Objective)
	}
}

func TestRunsStartInOrderAndStopEndsQueuedAndRunningOnes(t *testing.T) {
	b := newBench(t, withCores(1))
	ids := []string{b.submit(endless), b.submit(endless), b.submit(endless), b.submit(endless)}
	b.await(ids[0], store.Running)
	b.requirePlaces(ids, 0, 1, 2, 3)

	check(b.Stop(t.Context(), ids[1]))
	if state := b.await(ids[1], store.Stopped); state.Schedule != nil {
		t.Error("a run that never started has a schedule")
	}
	b.requirePlaces(ids, 0, 0, 1, 2)

	check(errors.Join(b.Stop(t.Context(), ids[0]), b.Stop(t.Context(), ids[0])))
	if state := b.state(ids[0]); state.Run.Status != store.Stopped || state.Schedule.EndedBy != shop.EndedByStop || len(state.Trace) == 0 {
		t.Errorf("the stopped run lost its result: %+v", state.Run)
	}
	b.await(ids[2], store.Running)
	b.requirePlaces(ids, 0, 0, 0, 1)
}

func TestASolveTakesTheCoresThatAreFree(t *testing.T) {
	b := newBench(t, withCores(3))
	greedy := endless
	greedy.Threads = 64
	b.await(b.submit(endless), store.Running)
	b.await(b.submit(greedy), store.Running)
	if tasks := b.Workers()[0].Tasks; tasks[0].Threads != 1 || tasks[1].Threads != 2 || tasks[1].Run.Objective == nil {
		t.Errorf("got %+v", tasks)
	}
}

func TestDeletingAnInstanceStopsItsRuns(t *testing.T) {
	b := newBench(t, withCores(1))
	running, waiting := b.submit(endless), b.submit(endless)
	b.await(running, store.Running)
	id := b.startStudy(3, endless)
	check(errors.Join(b.DeleteInstance(t.Context(), b.instance), b.store.RestoreInstance(t.Context(), b.instance)))
	b.await(running, store.Stopped)
	b.await(waiting, store.Stopped)
	if status := b.study(id).Status(); status != store.Stopped {
		t.Errorf("its study is %s", status)
	}
}

func TestAfterARestartATimedRunGoesOnAndAnotherStartsAgain(t *testing.T) {
	b := newBench(t, withCores(2))
	long := brief
	long.Generations = 1 << 30
	timed, counted := b.submit(endless), b.submit(long)
	b.await(counted, store.Running)
	before := b.await(timed, store.Running)

	b.restart(withCores(0))
	saved := b.await(timed, store.Queued)
	if saved.Schedule == nil || saved.Schedule.Objective > before.Schedule.Objective || b.await(counted, store.Queued).Schedule != nil {
		t.Fatal("only the timed run should have kept its schedule")
	}
	b.restart(withCores(2))
	reached := saved.Trace[len(saved.Trace)-1]
	eventually(t, "later generations", func() bool {
		trace := b.state(timed).Trace
		return trace[len(trace)-1].Number > reached.Number
	})
	check(b.Stop(t.Context(), timed))
	after := b.state(timed)
	if after.Schedule.Objective > saved.Schedule.Objective || after.Schedule.Seconds <= reached.Seconds || after.Trace[0] != saved.Trace[0] {
		t.Errorf("it went from %v after %v s to %v after %v s", saved.Schedule.Objective, reached.Seconds, after.Schedule.Objective, after.Schedule.Seconds)
	}
}

func TestALostQueueIsFilledAgain(t *testing.T) {
	b := newBench(t, withCores(1))
	running, waiting := b.submit(endless), b.submit(brief)
	b.await(running, store.Running)
	b.stocking.Lock()
	check(b.queue.Reset(t.Context()))
	b.stocking.Unlock()
	check(b.Stop(t.Context(), running))
	b.await(waiting, store.Done)
}

func TestAnImpossibleRunFailsAtOnceWithItsCause(t *testing.T) {
	b := newBench(t, withCores(0))
	id := b.submit(brief)
	attempt, _ := b.claim(id, queue.Continue)
	b.report(queue.Report{Attempt: attempt, Stage: queue.Refused, Failure: "no schedule can exist"}, queue.Drop)
	if failure := b.await(id, store.Failed).Run.Failure; failure != "no schedule can exist" {
		t.Errorf("got %q", failure)
	}
}

func TestARefusedRunIsNotStored(t *testing.T) {
	b := newBench(t, withCores(0))
	_, err := b.Submit(t.Context(), b.instance, 1, solver.Options{Algorithm: "guess"})
	if _, ok := errors.AsType[*shop.FaultError](err); !ok {
		t.Errorf("an unknown algorithm gave %v", err)
	}
	b.mu.Lock()
	b.solves = make([]*job, maxSolves)
	b.mu.Unlock()
	if _, err := b.Submit(t.Context(), b.instance, 1, solver.Options{TimeLimit: time.Second}); !errors.Is(err, ErrQueueFull) {
		t.Errorf("a full queue gave %v", err)
	}
	if runs := must(b.store.Instance(t.Context(), b.instance)).Runs; runs != 0 {
		t.Errorf("%d runs are stored", runs)
	}
}
