package runner

import (
	"cmp"
	"context"
	"fmt"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/store"
)

const maxSolves = 1000

// ErrQueueFull refuses work while too much is waiting.
var ErrQueueFull = fmt.Errorf("the queue is full (it takes %d single runs, and %d runs of studies): try again when some have finished", maxSolves, maxTrials)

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
	// A caller that hangs up must not leave a run stored but not queued.
	ctx = context.WithoutCancel(ctx)
	r.stocking.Lock()
	defer r.stocking.Unlock()
	r.mu.Lock()
	full := len(r.solves) >= maxSolves
	r.mu.Unlock()
	if full {
		return store.Run{}, ErrQueueFull
	}
	options.Algorithm = cmp.Or(options.Algorithm, solver.DefaultAlgorithm)
	run, err := create(ctx)
	if err == nil {
		r.stock(ctx, r.admit([]store.Pending{run.Pending()}))
	}
	return run, err
}
