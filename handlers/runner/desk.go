package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/store"
)

// checkpointInterval is the most work that a crash takes from a run that is bounded by time.
const checkpointInterval = 3 * time.Second

var errCannotStore = errors.New("no run starts while results cannot be stored")

// desk answers the workers.
type desk struct{ *Runner }

// takeTurn returns a run's job with its turn taken, or nil if the run is over.
func (r *Runner) takeTurn(runID string) *job {
	r.mu.Lock()
	j := r.jobs[runID]
	r.mu.Unlock()
	if j == nil {
		return nil
	}
	j.turn.Lock()
	if j.ending != nil {
		j.turn.Unlock()
		return nil
	}
	return j
}

func (d desk) Claim(ctx context.Context, claim queue.Claim) (queue.Assignment, error) {
	j := d.takeTurn(claim.Attempt.Run)
	if j == nil {
		return queue.Assignment{Verdict: queue.Drop}, nil
	}
	defer j.turn.Unlock()
	// A worker that missed the answer asks again.
	if j.holder != nil && j.holder.Attempt != claim.Attempt {
		return queue.Assignment{Verdict: queue.Return}, nil
	}
	d.mu.Lock()
	stuck := len(d.unsaved) > 0
	d.mu.Unlock()
	if stuck {
		return queue.Assignment{}, errCannotStore
	}
	h, assignment, err := d.assign(ctx, j, claim)
	if errors.Is(err, store.ErrNotFound) {
		// Its instance has just gone to the trash, and whoever put it there stops the run.
		return queue.Assignment{Verdict: queue.Return}, nil
	} else if err != nil {
		return queue.Assignment{}, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.setHolder(j, h)
	d.meet(claim.Worker)
	return assignment, nil
}

func (d desk) assign(ctx context.Context, j *job, claim queue.Claim) (*holder, queue.Assignment, error) {
	run, err := d.store.Run(ctx, j.ID)
	if err != nil {
		return nil, queue.Assignment{}, err
	}
	// The thousands of runs of a study are spared this write: the runner knows which are running.
	if j.StudyID == "" {
		if err := d.store.MarkRun(ctx, j.ID, store.Running); err != nil {
			return nil, queue.Assignment{}, err
		}
	}
	in, err := d.store.Revision(ctx, run.InstanceID, run.Revision)
	if err != nil {
		return nil, queue.Assignment{}, err
	}
	options, err := d.store.FullOptions(ctx, run)
	j.saved = time.Now()
	return &holder{Claim: claim, run: run, instance: options.Posed(in), since: j.saved, heard: j.saved}, queue.Assignment{
		Verdict: queue.Continue, Instance: in, Options: options, From: options.From, Near: options.Near,
		Earlier: queue.Findings{Schedule: j.progress.Schedule, Trace: j.progress.Trace, Spent: j.progress.Spent},
	}, err
}

func (d desk) Report(ctx context.Context, report queue.Report) (queue.Verdict, error) {
	j := d.takeTurn(report.Attempt.Run)
	if j == nil {
		return queue.Drop, nil
	}
	defer j.turn.Unlock()
	h := j.holder
	if h == nil || h.Attempt != report.Attempt {
		return queue.Return, nil
	}
	if err := verify(h, report); err != nil {
		return d.takeBack(ctx, j, fmt.Sprintf("its result is wrong: %.300s", err)), nil
	}
	d.note(j, report.Findings)
	switch report.Stage {
	case queue.Searching:
		if j.stopping {
			return queue.Stop, nil
		}
		if h.resumable() && time.Since(j.saved) > checkpointInterval {
			d.saveProgress(ctx, j)
		}
		return queue.Continue, nil
	case queue.Finished:
		return d.end(ctx, j, ending{status: store.Done, hardware: h.Worker.Hardware}), nil
	case queue.Refused:
		return d.end(ctx, j, ending{status: store.Failed, failure: report.Failure, infeasible: report.Infeasible}), nil
	case queue.Released:
		return d.takeBack(ctx, j, ""), nil
	}
	return d.takeBack(ctx, j, cmp.Or(report.Failure, "no cause was given")), nil
}

// note adds what is new to a job's progress.
func (d desk) note(j *job, news queue.Findings) {
	progress := j.progress
	progress.Schedule = cmp.Or(news.Schedule, progress.Schedule)
	if news.Trace != nil {
		progress.Trace = news.Trace
	}
	if progress.Schedule != nil {
		progress.Spent = max(progress.Spent, news.Spent)
	}
	d.setProgress(j, progress)
}
