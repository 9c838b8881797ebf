package queue

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	// A person watches a single solve, and seldom one run of a study.
	solveBeat, studyBeat = 100 * time.Millisecond, time.Second
	// restPerSending keeps the sending of a huge schedule from taking a core off its search.
	restPerSending = 9
)

// perform claims a job, solves it and reports. It returns Drop if the run is over.
// The end of searching ends the search, and the end of calling all talk of it.
func (w *Worker) perform(searching, calling context.Context, t *task) Verdict {
	verdict, err := w.attempt(searching, calling, t)
	if err == nil {
		return verdict
	}
	if calling.Err() == nil {
		verdict, _ = insist[Verdict](calling, w.link, reportSubject, Report{Attempt: t.attempt, Stage: Crashed, Failure: err.Error()})
		pause(searching, time.Second) // the next job may fare no better
	}
	return verdict
}

func (w *Worker) attempt(searching, calling context.Context, t *task) (Verdict, error) {
	assignment, err := insist[Assignment](calling, w.link, claimSubject, Claim{t.attempt, w.identity, t.threads})
	if err != nil || assignment.Verdict != Continue {
		return assignment.Verdict, err
	}
	w.cores.begin(t, assignment.Options.TimeLimit > 0 || TimeBudget(assignment.Options) > 0)
	log, ended := newLogbook(t, assignment), make(chan struct{})
	var report Report
	go func() {
		defer close(ended)
		report = w.search(searching, log, assignment)
	}()
	verdict, err := w.follow(calling, log, ended)
	t.release()
	<-ended
	if verdict != Continue && verdict != Stop {
		return verdict, err
	}
	return insist[Verdict](calling, w.link, reportSubject, report)
}

// follow reports progress until the search has ended, or the verdict is not Continue.
func (w *Worker) follow(ctx context.Context, log *logbook, ended <-chan struct{}) (Verdict, error) {
	beat := solveBeat
	if log.task.job.Study != "" {
		beat = studyBeat
	}
	for rested := time.Now(); ; {
		select {
		case <-ended:
			return Continue, nil
		case <-time.After(beat):
		}
		began := time.Now()
		news := log.news(began.After(rested))
		verdict, err := insist[Verdict](ctx, w.link, reportSubject, Report{Attempt: log.task.attempt, Stage: Searching, Findings: news})
		if verdict != Continue {
			return verdict, err
		}
		if news.Schedule != nil {
			rested = began.Add(restPerSending * min(time.Since(began), time.Second))
		}
	}
}

func (w *Worker) search(ctx context.Context, log *logbook, assignment Assignment) (report Report) {
	report.Attempt = log.task.attempt
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("a search panicked", "run", report.Attempt.Run, "stack", string(debug.Stack()))
			report.Stage, report.Failure = Crashed, fmt.Sprintf("the search crashed, which is a bug in Flexshop: %.200v", cause)
		}
	}()
	schedule, err := w.solve(ctx, assignment.Instance, log.options(assignment))
	_, infeasible := errors.AsType[*shop.InfeasibleError](err)
	_, wrong := errors.AsType[*shop.FaultError](err)
	_, tooLarge := errors.AsType[*shop.LimitError](err)
	switch {
	case err == nil:
		log.recordSchedule(schedule)
		report.Stage, report.Findings = Finished, log.all()
		if schedule.EndedBy == shop.EndedByStop {
			report.Stage = Released
		}
	case ctx.Err() != nil:
		report.Stage = Released // with more time it might have found a schedule
	case infeasible || wrong || tooLarge:
		report.Stage, report.Failure, report.Infeasible = Refused, err.Error(), infeasible
	default:
		report.Stage, report.Failure = Crashed, err.Error()
	}
	return report
}

// shortestSequel lets a search that was cut off at its very end still rebuild its schedule.
const shortestSequel = 100 * time.Millisecond

// options are those of the assignment, set to write into the logbook and to go on from an earlier attempt.
func (l *logbook) options(a Assignment) solver.Options {
	options := a.Options
	options.From, options.Near, options.Threads = a.From, a.Near, l.task.threads
	options.OnGeneration, options.OnImprovement = l.recordGeneration, l.recordSchedule
	if a.Earlier.Schedule != nil {
		options.From, options.TimeLimit = a.Earlier.Schedule, max(shortestSequel, l.budget-a.Earlier.Spent)
	}
	return options
}
