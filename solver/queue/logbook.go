package queue

import (
	"sync"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// A plot has about one point for each pixel. A study keeps thousands of traces, so they are coarser.
const solveTracePoints, studyTracePoints = 512, 128

// logbook holds what a search has found, counted on from any earlier attempt.
type logbook struct {
	task   *task
	began  time.Time
	budget time.Duration
	// spent and reached are the time and the last generation of earlier attempts.
	spent   time.Duration
	reached solver.Generation

	mu                    sync.Mutex
	schedule              *shop.Schedule
	trace                 trace
	newSchedule, newTrace bool
}

func newLogbook(t *task, a Assignment) *logbook {
	l := &logbook{task: t, began: time.Now(), budget: TimeBudget(a.Options), spent: a.Earlier.Spent, trace: trace{limit: solveTracePoints}}
	if t.job.Study != "" {
		l.trace.limit = studyTracePoints
	}
	for _, l.reached = range a.Earlier.Trace {
		l.trace.add(l.reached)
	}
	return l
}

func (l *logbook) recordGeneration(g solver.Generation) {
	if l.spent > 0 {
		g.Number += l.reached.Number + 1
		g.Evaluations += l.reached.Evaluations
		g.Seconds += l.spent.Seconds()
		g.Progress = min(1, g.Seconds/l.budget.Seconds())
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.trace.add(g)
	l.newTrace = true
}

func (l *logbook) recordSchedule(s *shop.Schedule) {
	if l.spent > 0 {
		s.Generations += l.reached.Number + 1
		s.Evaluations += l.reached.Evaluations
		s.Seconds += l.spent.Seconds()
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.schedule, l.newSchedule = s, true
}

// news returns what has changed since it was last returned.
func (l *logbook) news(withSchedule bool) Findings {
	l.mu.Lock()
	defer l.mu.Unlock()
	news := Findings{Spent: l.spent + time.Since(l.began)}
	if l.newTrace {
		news.Trace, l.newTrace = l.trace.sample(), false
	}
	if l.newSchedule && withSchedule {
		news.Schedule, l.newSchedule = l.schedule, false
	}
	return news
}

func (l *logbook) all() Findings {
	l.mu.Lock()
	defer l.mu.Unlock()
	return Findings{l.schedule, l.trace.sample(), l.spent + time.Since(l.began)}
}
