package runner

import (
	"cmp"
	"context"

	"github.com/flexshop/flexshop/store"
)

// Stop ends a run, if it is unfinished, and waits until its result is stored.
func (r *Runner) Stop(ctx context.Context, runID string) error {
	return r.stopAll(ctx, func(j *job) bool { return j.ID == runID })
}

// DeleteInstance moves an instance to the trash and stops its runs.
func (r *Runner) DeleteInstance(ctx context.Context, id string) error {
	if err := r.store.DeleteInstance(ctx, id); err != nil {
		return err
	}
	return r.stopAll(ctx, func(j *job) bool { return j.InstanceID == id })
}

func (r *Runner) stopAll(ctx context.Context, chosen func(*job) bool) error {
	surely := context.WithoutCancel(ctx)
	r.stocking.Lock()
	err := r.stopTrials(surely, chosen)
	solves := r.choose(func(j *job) bool { return j.StudyID == "" && chosen(j) })
	r.stocking.Unlock()
	for _, j := range solves {
		j.turn.Lock()
		if j.stopping = true; j.holder == nil && j.ending == nil {
			r.end(surely, j, ending{status: store.Stopped})
		}
		j.turn.Unlock()
	}
	for _, j := range solves {
		select {
		case <-j.ended:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, j := range solves {
		err = cmp.Or(err, r.unsaved[j])
	}
	return err
}

// stopTrials stops runs of studies without waiting for their workers. It needs the stocking mutex.
func (r *Runner) stopTrials(ctx context.Context, chosen func(*job) bool) error {
	trials := r.choose(func(j *job) bool { return j.StudyID != "" && chosen(j) })
	if len(trials) == 0 {
		return nil
	}
	ids := make([]string, len(trials))
	for i, j := range trials {
		ids[i] = j.ID
	}
	if err := r.store.StopRuns(ctx, ids); err != nil {
		return err
	}
	for _, j := range trials {
		j.turn.Lock()
		j.ending = &ending{status: store.Stopped}
		r.forget(j)
		j.turn.Unlock()
	}
	return nil
}
