package runner

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// job is an unfinished run.
type job struct {
	run      store.Run
	cores    int
	cancel   context.CancelCauseFunc
	admitted chan struct{} // closed when the job has its cores
	done     chan struct{} // closed when it has left the runner

	mu       sync.Mutex
	schedule *shop.Schedule
	trace    trace
}

func newJob(run store.Run, cores int, cancel context.CancelCauseFunc) *job {
	return &job{run: run, cores: cores, cancel: cancel, admitted: make(chan struct{}), done: make(chan struct{})}
}

func (j *job) recordGeneration(g solver.Generation) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.trace.add(g)
}

func (j *job) recordSchedule(s *shop.Schedule) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.schedule = s
}

func (j *job) result() store.Result {
	j.mu.Lock()
	defer j.mu.Unlock()
	return store.Result{Schedule: j.schedule, Trace: j.trace.sample()}
}

// work waits for the job's turn, solves it and stores the outcome.
func (r *Runner) work(ctx context.Context, j *job) {
	select {
	case <-j.admitted:
	case <-ctx.Done():
	}
	status, failure := store.Stopped, ""
	if ctx.Err() == nil {
		schedule, err := r.search(ctx, j)
		switch {
		case err != nil:
			slog.Error("a run failed", "run", j.run.ID, "error", err)
			status, failure = store.Failed, err.Error()
		case schedule.EndedBy != shop.EndedByStop:
			status = store.Done
		}
	}
	if status == store.Stopped && errors.Is(context.Cause(ctx), errShutdown) {
		return
	}
	ctx = context.WithoutCancel(ctx)
	if err := r.store.FinishRun(ctx, j.run.ID, status, failure, j.result()); err != nil {
		slog.Error("a result could not be stored", "run", j.run.ID, "error", err)
		// If this fails too, the run stays unfinished and the next start repeats it.
		_ = r.store.FinishRun(ctx, j.run.ID, store.Failed, "the result could not be stored: "+err.Error(), store.Result{})
	}
}

func (r *Runner) search(ctx context.Context, j *job) (schedule *shop.Schedule, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("a search panicked", "run", j.run.ID, "stack", string(debug.Stack()))
			err = fmt.Errorf("the search crashed, which is a bug in Flexshop: %.200v", cause)
		}
	}()
	unstoppable := context.WithoutCancel(ctx)
	in, err := r.store.Revision(unstoppable, j.run.InstanceID, j.run.Revision)
	if err != nil {
		return nil, err
	}
	if err := r.store.StartRun(unstoppable, j.run.ID); err != nil {
		return nil, err
	}
	options, err := r.store.FullOptions(unstoppable, j.run)
	if err != nil {
		return nil, err
	}
	options.Threads, options.OnGeneration, options.OnImprovement = j.cores, j.recordGeneration, j.recordSchedule
	if schedule, err = r.solve(ctx, in, options); err == nil {
		j.recordSchedule(schedule)
	}
	return schedule, err
}
