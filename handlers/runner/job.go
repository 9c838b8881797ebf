package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

const maxFailures = 3

// job is an unfinished run.
type job struct {
	store.Pending
	arrival int
	ended   chan struct{} // closed when it has its ending

	// turn is held through a change of state, with its writes. Watchers never wait for it.
	turn     sync.Mutex
	failures int
	stopping bool
	ending   *ending
	// saved is when the progress was last stored.
	saved time.Time

	// These change under both turn and the runner's mutex, so either is enough to read them.
	holder   *holder
	progress store.Checkpoint
}

// holder is the attempt that has a job.
type holder struct {
	queue.Claim
	run      store.Run
	instance *shop.Instance
	since    time.Time
	// heard is guarded by the runner's mutex alone.
	heard time.Time
}

// resumable reports whether another attempt could go on from this one's progress.
// A study's runs start afresh, so that each is what its seed and budget give.
func (h *holder) resumable() bool { return h.run.StudyID == "" && queue.TimeBudget(h.run.Options) > 0 }

// ending is how a run ended.
type ending struct {
	status     store.Status
	failure    string
	infeasible bool
	hardware   string
}

func (j *job) queued() queue.Job { return queue.Job{Run: j.ID, Study: j.StudyID, Threads: j.Threads} }

// setHolder needs the runner's mutex.
func (r *Runner) setHolder(j *job, h *holder) {
	if j.holder = h; h == nil {
		delete(r.held, j)
	} else {
		r.held[j] = true
	}
}

func (r *Runner) setProgress(j *job, progress store.Checkpoint) {
	r.mu.Lock()
	defer r.mu.Unlock()
	j.progress = progress
}

// takeBack ends the attempt that holds a job. The run waits again, unless it was
// being stopped or has failed too often. An empty failure is none.
func (r *Runner) takeBack(ctx context.Context, j *job, failure string) queue.Verdict {
	h := j.holder
	if failure != "" {
		j.failures++
		slog.Warn("an attempt at a run failed", "run", j.ID, "worker", h.Worker.Name, "failures", j.failures, "cause", failure)
	}
	switch {
	case j.stopping:
		return r.end(ctx, j, ending{status: store.Stopped})
	case j.failures >= maxFailures:
		return r.end(ctx, j, ending{status: store.Failed, failure: fmt.Sprintf("it failed %d times, last on %s: %s", j.failures, h.Worker.Name, failure)})
	case h.resumable():
		r.saveProgress(ctx, j)
	default:
		r.setProgress(j, store.Checkpoint{})
	}
	if j.StudyID == "" {
		_ = r.store.MarkRun(ctx, j.ID, store.Queued) // only what lists show depends on it
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.setHolder(j, nil)
	return queue.Return
}

func (r *Runner) saveProgress(ctx context.Context, j *job) {
	if j.progress.Schedule == nil {
		return
	}
	if err := r.store.SaveCheckpoint(ctx, j.ID, j.progress); err != nil {
		slog.Warn("a run's progress could not be stored", "run", j.ID, "error", store.Explain(err))
	}
	j.saved = time.Now()
}

// end gives a job its ending, with its progress as the result. If that cannot be
// stored now, as on a full disk, it is kept until it can.
func (r *Runner) end(ctx context.Context, j *job, e ending) queue.Verdict {
	j.ending = &e
	defer close(j.ended)
	slog.Debug("a run has ended", "run", j.ID, "status", e.status, "failure", e.failure)
	if err := r.save(ctx, j); err != nil {
		slog.Error("a result cannot be stored, and is kept in memory until it can", "run", j.ID, "error", store.Explain(err))
		r.mu.Lock()
		defer r.mu.Unlock()
		r.setHolder(j, nil)
		r.unsaved[j] = err
	}
	return queue.Drop
}

func (r *Runner) save(ctx context.Context, j *job) (err error) {
	e, result := j.ending, j.progress.Result
	switch {
	case j.StudyID == "":
		err = r.store.FinishRun(ctx, j.ID, e.status, e.failure, result)
	case e.status == store.Done:
		outcome := study.OutcomeOf(result.Schedule, result.Trace)
		outcome.Version, outcome.Hardware = solver.Version(), e.hardware
		err = r.store.FinishTrial(ctx, j.ID, outcome, result)
	default:
		err = r.store.FinishTrial(ctx, j.ID, study.Outcome{Failure: cmp.Or(e.failure, "no cause was given"), Infeasible: e.infeasible}, store.Result{})
	}
	// A run that is not found was stopped or erased meanwhile.
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return err
	}
	r.forget(j)
	return nil
}

func (r *Runner) saveUnsaved(ctx context.Context) {
	r.mu.Lock()
	unsaved := slices.Collect(maps.Keys(r.unsaved))
	r.mu.Unlock()
	for _, j := range unsaved {
		j.turn.Lock()
		err := r.save(ctx, j)
		j.turn.Unlock()
		if err != nil {
			return
		}
	}
}
