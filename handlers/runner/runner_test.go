package runner

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// The seeds that make the stand-in search go wrong.
const panicSeed, errorSeed = 13, 14

// bench is a runner whose searches find one schedule, and then wait to be ended.
type bench struct {
	*Runner
	t        *testing.T
	instance string
	finish   chan struct{} // each value ends one search
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newBench(t *testing.T, cores int) *bench {
	t.Helper()
	db := must(store.Open(t.Context(), t.TempDir()))
	t.Cleanup(func() { db.Close() })
	in := must(shop.Generate(shop.Recipe{Jobs: 2, Machines: 2, Operations: 2, Flexibility: 1}))
	b := &bench{must(Start(t.Context(), db, cores)), t, must(db.CreateInstance(t.Context(), in, nil)), make(chan struct{})}
	b.solve = b.search
	t.Cleanup(func() { b.Close() })
	return b
}

// search reports its threads as its objective, so that tests can see them.
func (b *bench) search(ctx context.Context, _ *shop.Instance, options solver.Options) (*shop.Schedule, error) {
	switch options.Seed {
	case panicSeed:
		panic("out of range")
	case errorSeed:
		return nil, errors.New("no luck")
	}
	schedule := shop.Schedule{Objective: float64(options.Threads)}
	options.OnGeneration(solver.Generation{Best: schedule.Objective})
	options.OnImprovement(new(schedule))
	select {
	case <-b.finish:
		schedule.EndedBy = shop.EndedByGenerations
	case <-ctx.Done():
		schedule.EndedBy = shop.EndedByStop
	}
	return &schedule, nil
}

func (b *bench) submit(threads int, seed int64) string {
	return must(b.Submit(b.t.Context(), b.instance, 1, solver.Options{Algorithm: "glre", Generations: 2, Threads: threads, Seed: seed})).ID
}

func (b *bench) stop(id string) {
	if err := b.Stop(b.t.Context(), id); err != nil {
		b.t.Fatal(err)
	}
}

// await waits for a status, and for a running run's first schedule too.
func (b *bench) await(id string, status store.Status) State {
	b.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(time.Millisecond) {
		state := must(b.State(b.t.Context(), id))
		if state.Run.Status == status && (status != store.Running || state.Schedule != nil) {
			return state
		}
		if state.Run.Status.Finished() || time.Now().After(deadline) {
			b.t.Fatalf("run %d is %s, want %s", state.Run.Number, state.Run.Status, status)
		}
	}
}

func (b *bench) requirePlaces(ids []string, want ...int) {
	b.t.Helper()
	places := make([]int, len(ids))
	for i, id := range ids {
		places[i], _ = b.Glance(id)
	}
	if !slices.Equal(places, want) {
		b.t.Errorf("got places %v, want %v", places, want)
	}
}

func TestRunsTakeTheCoresInOrderAndNothingOvertakes(t *testing.T) {
	b := newBench(t, 2)
	ids := []string{b.submit(1, 1), b.submit(2, 1), b.submit(1, 1), b.submit(1, 1)}
	b.requirePlaces(ids, 0, 1, 2, 3) // the third would fit beside the first

	b.finish <- struct{}{}
	b.await(ids[0], store.Done)
	b.await(ids[1], store.Running)
	b.requirePlaces(ids, 0, 0, 1, 2)

	b.finish <- struct{}{}
	b.await(ids[2], store.Running)
	b.await(ids[3], store.Running)
}

func TestARunGetsNoMoreThreadsThanThereAreCores(t *testing.T) {
	b := newBench(t, 3)
	for asked, want := range map[int]float64{0: 3, 2: 2, 64: 3} {
		id := b.submit(asked, 1)
		if got := *b.await(id, store.Running).Run.Objective; got != want {
			t.Errorf("asked for %d threads: got %v, want %v", asked, got, want)
		}
		b.stop(id)
	}
}

func TestStopEndsQueuedAndRunningRuns(t *testing.T) {
	b := newBench(t, 1)
	ids := []string{b.submit(0, 1), b.submit(0, 1), b.submit(0, 1)}
	b.await(ids[0], store.Running)

	b.stop(ids[1])
	if state := b.await(ids[1], store.Stopped); state.Schedule != nil {
		t.Error("a run that never started has a schedule")
	}
	b.requirePlaces(ids, 0, 0, 1)

	b.stop(ids[0])
	b.stop(ids[0])
	if state := b.await(ids[0], store.Stopped); state.Schedule == nil || len(state.Trace) != 1 {
		t.Errorf("the stopped run lost its result: %+v", state)
	}
	b.await(ids[2], store.Running)
}

func TestAPanicOrAnErrorFailsThatRunAlone(t *testing.T) {
	b := newBench(t, 2)
	neighbour := b.submit(1, 1)
	for seed, cause := range map[int64]string{panicSeed: "crashed, which is a bug in Flexshop: out of range", errorSeed: "no luck"} {
		if failure := b.await(b.submit(1, seed), store.Failed).Run.Failure; !strings.Contains(failure, cause) {
			t.Errorf("%q lacks %q", failure, cause)
		}
	}
	b.await(b.submit(1, 1), store.Running)
	b.await(neighbour, store.Running)
}

func TestDeletingAnInstanceStopsItsRuns(t *testing.T) {
	b := newBench(t, 1)
	running, waiting := b.submit(0, 1), b.submit(0, 1)
	b.await(running, store.Running)
	if err := errors.Join(b.DeleteInstance(t.Context(), b.instance), b.store.RestoreInstance(t.Context(), b.instance)); err != nil {
		t.Fatal(err)
	}
	b.await(running, store.Stopped)
	b.await(waiting, store.Stopped)
}

func TestTheNextStartFinishesWhatCloseCutOff(t *testing.T) {
	b := newBench(t, 1)
	running, waiting, stopped := b.submit(0, 1), b.submit(0, 1), b.submit(0, 1)
	b.await(running, store.Running)
	b.stop(stopped)
	b.Close()

	b.Runner = must(Start(t.Context(), b.store, 1)) // with the real search
	for _, id := range []string{running, waiting} {
		if state := b.await(id, store.Done); len(state.Schedule.Operations) != 4 {
			t.Errorf("got %+v", state.Schedule)
		}
	}
	b.await(stopped, store.Stopped)
}

func TestARefusedRunIsNotStored(t *testing.T) {
	b := newBench(t, 1)
	_, err := b.Submit(t.Context(), b.instance, 1, solver.Options{Algorithm: "guess"})
	if _, ok := errors.AsType[*shop.FaultError](err); !ok {
		t.Errorf("an unknown algorithm gave %v", err)
	}
	b.waiting = make([]*job, maxWaiting)
	if _, err := b.Submit(t.Context(), b.instance, 1, solver.Options{}); !errors.Is(err, ErrQueueFull) {
		t.Errorf("a full queue gave %v", err)
	}
	if runs := must(b.store.Instance(t.Context(), b.instance)).Runs; runs != 0 {
		t.Errorf("%d runs are stored", runs)
	}
}
