// Package runner takes a run from queued to stored. It shares the cores out in
// the order of arrival, and lets anyone watch without slowing the search.
package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

const maxWaiting = 1000

// ErrQueueFull refuses a run while too many are waiting.
var ErrQueueFull = fmt.Errorf("%d runs are waiting already: try again when some have finished", maxWaiting)

// The causes for which a job's context ends.
var (
	errStopped  = errors.New("stopped")
	errShutdown = errors.New("shutting down")
)

// Runner runs the queue. Its methods are safe for concurrent use.
type Runner struct {
	store *store.Store
	solve func(context.Context, *shop.Instance, solver.Options) (*shop.Schedule, error)
	cores int

	alive    context.Context
	shutDown context.CancelCauseFunc
	working  sync.WaitGroup

	mu        sync.Mutex
	jobs      map[string]*job // all that are not stored as finished, by run id
	waiting   []*job
	freeCores int
}

// Start starts a runner, and queues the work that the last one left.
func Start(ctx context.Context, db *store.Store, cores int) (*Runner, error) {
	r := &Runner{store: db, solve: solver.Solve, cores: cores, freeCores: cores, jobs: map[string]*job{}}
	left, err := db.RequeueRuns(ctx)
	if err != nil {
		return nil, err
	}
	r.alive, r.shutDown = context.WithCancelCause(context.WithoutCancel(ctx))
	for _, run := range left {
		r.enqueue(run)
	}
	return r, nil
}

// Close ends all searches. Their runs stay unfinished, for the next Start.
func (r *Runner) Close() {
	r.mu.Lock()
	r.shutDown(errShutdown)
	r.mu.Unlock()
	r.working.Wait()
}

// Submit stores a run of a revision and queues it.
func (r *Runner) Submit(ctx context.Context, instanceID string, revision int, options solver.Options) (store.Run, error) {
	return r.submit(ctx, &options, func(ctx context.Context) (store.Run, error) {
		return r.store.CreateRun(ctx, instanceID, revision, options)
	})
}

// SubmitBranch stores a run that comes from another, and queues it.
func (r *Runner) SubmitBranch(ctx context.Context, branch store.Branch) (store.Run, error) {
	return r.submit(ctx, &branch.Options, func(ctx context.Context) (store.Run, error) { return r.store.CreateBranch(ctx, branch) })
}

func (r *Runner) submit(ctx context.Context, options *solver.Options, create func(context.Context) (store.Run, error)) (store.Run, error) {
	if err := options.Validate(); err != nil {
		return store.Run{}, err
	}
	r.mu.Lock()
	full := len(r.waiting) >= maxWaiting
	r.mu.Unlock()
	if full {
		return store.Run{}, ErrQueueFull
	}
	options.Algorithm = cmp.Or(options.Algorithm, solver.DefaultAlgorithm)
	// A caller that hangs up must not leave a run stored but not queued.
	run, err := create(context.WithoutCancel(ctx))
	if err != nil {
		return store.Run{}, err
	}
	r.enqueue(run)
	return run, nil
}

// Stop ends a run, if it is unfinished, and waits until its result is stored.
func (r *Runner) Stop(ctx context.Context, runID string) error {
	return r.stopAll(ctx, func(j *job) bool { return j.run.ID == runID })
}

// DeleteInstance moves an instance to the trash and stops its runs.
func (r *Runner) DeleteInstance(ctx context.Context, id string) error {
	if err := r.store.DeleteInstance(ctx, id); err != nil {
		return err
	}
	return r.stopAll(ctx, func(j *job) bool { return j.run.InstanceID == id })
}

func (r *Runner) stopAll(ctx context.Context, chosen func(*job) bool) error {
	var stopping []*job
	r.mu.Lock()
	for _, j := range r.jobs {
		if chosen(j) {
			j.cancel(errStopped)
			stopping = append(stopping, j)
		}
	}
	r.mu.Unlock()
	for _, j := range stopping {
		select {
		case <-j.done:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

func (r *Runner) enqueue(run store.Run) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.alive.Err() != nil {
		return
	}
	ctx, cancel := context.WithCancelCause(r.alive)
	j := newJob(run, min(cmp.Or(run.Options.Threads, r.cores), r.cores), cancel)
	r.jobs[run.ID] = j
	r.waiting = append(r.waiting, j)
	r.admit()
	r.working.Go(func() {
		defer r.release(j)
		r.work(ctx, j)
	})
}

// admit gives the free cores to the front of the queue. Nothing overtakes, so
// a run that needs every core is not starved by small ones.
func (r *Runner) admit() {
	for len(r.waiting) > 0 && r.waiting[0].cores <= r.freeCores {
		r.freeCores -= r.waiting[0].cores
		close(r.waiting[0].admitted)
		r.waiting = r.waiting[1:]
	}
}

func (r *Runner) release(j *job) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if i := slices.Index(r.waiting, j); i >= 0 {
		r.waiting = slices.Delete(r.waiting, i, i+1)
	} else {
		r.freeCores += j.cores
	}
	delete(r.jobs, j.run.ID)
	j.cancel(nil)
	close(j.done)
	r.admit()
}
