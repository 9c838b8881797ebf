package runner

import (
	"context"

	"github.com/flexshop/flexshop/store"
)

// State is a run as it stands now. Its schedule and trace must not be changed.
type State struct {
	Run store.Run
	store.Result
	// Place counts from 1 while a single run waits, and is 0 otherwise.
	Place int
}

// State returns the present state of a run, finished or not.
func (r *Runner) State(ctx context.Context, runID string) (State, error) {
	// The job is read first: it leaves only after its run is stored as finished.
	state, open := r.live(runID)
	run, err := r.store.Run(ctx, runID)
	if err != nil {
		return State{}, err
	}
	if !open || run.Status.Finished() {
		result, err := r.store.Result(ctx, runID)
		return State{Run: run, Result: result}, err
	}
	run.Status, run.Objective = state.Run.Status, state.Run.Objective
	state.Run = run
	return state, nil
}

// Glance returns what a list shows of an unfinished run: its place in the
// queue, or 0, and its best objective so far, or nil.
func (r *Runner) Glance(runID string) (place int, objective *float64) {
	state, _ := r.live(runID)
	return state.Place, state.Run.Objective
}

// live returns what the runner knows of a run, and whether it is unfinished.
func (r *Runner) live(runID string) (state State, open bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	j := r.jobs[runID]
	if j == nil {
		return State{}, false
	}
	state.Result = j.progress.Result
	state.Run.Status, state.Run.Objective = store.Running, objectiveOf(state.Result)
	if r.waits(j) {
		state.Run.Status = store.Queued
		for _, other := range r.solves {
			if j.StudyID == "" && other.arrival <= j.arrival && r.waits(other) {
				state.Place++
			}
		}
	}
	return state, true
}

func (r *Runner) waits(j *job) bool { return j.holder == nil && r.unsaved[j] == nil }

func objectiveOf(result store.Result) *float64 {
	if result.Schedule == nil {
		return nil
	}
	return &result.Schedule.Objective
}
