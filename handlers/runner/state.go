package runner

import (
	"context"
	"slices"

	"github.com/flexshop/flexshop/store"
)

// State is a run as it stands now. Its schedule must not be changed.
type State struct {
	Run store.Run
	store.Result
	// Place counts from 1 while the run waits, and is 0 otherwise.
	Place int
}

// State returns the present state of a run, finished or not.
func (r *Runner) State(ctx context.Context, runID string) (State, error) {
	// The job is taken first: it leaves only after its run is stored as finished.
	j, place := r.find(runID)
	run, err := r.store.Run(ctx, runID)
	if err != nil {
		return State{}, err
	}
	if j == nil || run.Status.Finished() {
		result, err := r.store.Result(ctx, runID)
		return State{Run: run, Result: result}, err
	}
	state := State{Run: run, Result: j.result(), Place: place}
	if state.Schedule != nil {
		state.Run.Objective = &state.Schedule.Objective
	}
	return state, nil
}

// Glance returns what a list shows of an unfinished run: its place in the
// queue, or 0, and its best objective so far, or nil.
func (r *Runner) Glance(runID string) (place int, objective *float64) {
	j, place := r.find(runID)
	if j == nil {
		return 0, nil
	}
	if schedule := j.result().Schedule; schedule != nil {
		objective = &schedule.Objective
	}
	return place, objective
}

func (r *Runner) find(runID string) (j *job, place int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	j = r.jobs[runID]
	return j, slices.Index(r.waiting, j) + 1
}
