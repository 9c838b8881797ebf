package runner

import (
	"context"

	"github.com/flexshop/flexshop/solver/study"
)

// maxTrials bounds the runs of all studies that are unfinished at once.
const maxTrials = 200_000

// StartStudy stores a study, queues its runs and returns its id.
func (r *Runner) StartStudy(ctx context.Context, design *study.Design) (string, error) {
	if err := design.Validate(); err != nil {
		return "", err
	}
	ctx = context.WithoutCancel(ctx)
	r.stocking.Lock()
	defer r.stocking.Unlock()
	if !r.hasRoomFor(len(design.Trials())) {
		return "", ErrQueueFull
	}
	id, runs, err := r.store.CreateStudy(ctx, design)
	if err == nil {
		r.stock(ctx, r.admit(runs))
	}
	return id, err
}

// ResumeStudy queues the runs of a study that were stopped or have failed.
func (r *Runner) ResumeStudy(ctx context.Context, id string) error {
	ctx = context.WithoutCancel(ctx)
	r.stocking.Lock()
	defer r.stocking.Unlock()
	s, err := r.store.Study(ctx, id)
	if err != nil {
		return err
	}
	if !r.hasRoomFor(s.Total - s.Finished + s.Failed - s.Unfinished) {
		return ErrQueueFull
	}
	runs, err := r.store.ResumeStudy(ctx, id)
	r.stock(ctx, r.admit(runs))
	return err
}

// StopStudy stops a study's unfinished runs. What they had found so far is no outcome, and is dropped.
func (r *Runner) StopStudy(ctx context.Context, id string) error {
	r.stocking.Lock()
	defer r.stocking.Unlock()
	return r.stopStudy(context.WithoutCancel(ctx), id)
}

// DeleteStudy stops a study and erases it.
func (r *Runner) DeleteStudy(ctx context.Context, id string) error {
	ctx = context.WithoutCancel(ctx)
	r.stocking.Lock()
	defer r.stocking.Unlock()
	if err := r.stopStudy(ctx, id); err != nil {
		return err
	}
	return r.store.DeleteStudy(ctx, id)
}

func (r *Runner) stopStudy(ctx context.Context, id string) error {
	if _, err := r.store.Study(ctx, id); err != nil {
		return err
	}
	if err := r.stopTrials(ctx, func(j *job) bool { return j.StudyID == id }); err != nil {
		return err
	}
	_ = r.queue.Withdraw(ctx, id) // the desk drops whatever stays
	return nil
}

func (r *Runner) hasRoomFor(trials int) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return len(r.jobs)-len(r.solves)+trials <= maxTrials
}
