// Package analysis says why a plan is as it is: what each order waited for, what
// holds the shop up, how loaded it is, and how it differs from another plan.
// It counts in ticks, so that parts add up, and answers in the instance's unit.
package analysis

import (
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// Cause is what a stretch of an order's time went on.
type Cause string

// The causes. docs/analysis.md defines them.
const (
	Work       Cause = "work"
	Lag        Cause = "lag"
	OtherJob   Cause = "job"
	Machine    Cause = "machine"
	Changeover Cause = "changeover"
	Operator   Cause = "operator"
	Reserved   Cause = "reserved"
	Unbroken   Cause = "unbroken"
	Night      Cause = "night"
	Weekend    Cause = "weekend"
	OffShift   Cause = "off_shift"
	Holiday    Cause = "holiday"
	Downtime   Cause = "downtime"
	Pin        Cause = "pin"
	Now        Cause = "now"
	Actual     Cause = "actual"
	Idle       Cause = "idle"
)

// Closed reports whether the cause is a kind of closed time.
func (c Cause) Closed() bool {
	return c == Night || c == Weekend || c == OffShift || c == Holiday || c == Downtime
}

// study is a plan, with the time at which each task could have started for all that its job cares.
type study struct {
	plan  *chart.Plan
	in    *shop.Instance
	clock shop.Clock
	now   int64
	// arrivals are in the instance's order of operations.
	arrivals []arrival
	taken    map[demand][]shop.Span
}

// arrival is when a task joins its machine's queue, and after which task. With none it is the job's release.
type arrival struct {
	at    int64
	after *chart.Task
}

func newStudy(plan *chart.Plan) *study {
	in := plan.Instance()
	s := &study{plan: plan, in: in, clock: in.Clock(), arrivals: make([]arrival, len(plan.Tasks)), taken: map[demand][]shop.Span{}}
	s.now = max(0, s.clock.Ticks(in.Now))
	listed := make([]*chart.Task, len(plan.Tasks))
	lastToClear := make([]*chart.Task, len(in.Jobs))
	for _, task := range plan.Tasks {
		listed[task.Index] = task
		lastToClear[task.JobIndex] = s.laterToClear(lastToClear[task.JobIndex], task)
	}
	positions := make(map[string]int, len(in.Jobs))
	for j := range in.Jobs {
		positions[in.Jobs[j].ID] = j
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		var gate *chart.Task
		for _, id := range job.After {
			gate = s.laterToClear(gate, lastToClear[positions[id]])
		}
		s.findArrivals(job, listed[:len(job.Operations)], gate)
		listed = listed[len(job.Operations):]
	}
	return s
}

// findArrivals takes a job's tasks in the instance's order, and the last to clear in the jobs that it comes after.
func (s *study) findArrivals(job *shop.Job, tasks []*chart.Task, gate *chart.Task) {
	release := s.clock.Ticks(job.Release)
	for o, predecessors := range job.Predecessors() {
		task, latest := tasks[o], arrival{at: release}
		start := s.span(task).From
		follow := func(other *chart.Task) {
			// An actual may have started out of order, and then did not wait.
			inOrder := other.Start < task.Start || other.End <= task.Start
			if at := min(s.cleared(other), start); inOrder && at > latest.at {
				latest = arrival{at, other}
			}
		}
		for _, position := range predecessors {
			follow(tasks[position])
		}
		if gate != nil {
			follow(gate)
		}
		s.arrivals[task.Index] = latest
	}
}

func (s *study) span(task *chart.Task) shop.Span {
	return shop.Span{From: s.in.Ticks(task.Start), To: s.in.Ticks(task.End)}
}

// cleared is when a task lets its successors start.
func (s *study) cleared(task *chart.Task) int64 {
	return s.in.Ticks(task.End) + s.in.Ticks(task.Rules().Lag)
}

func (s *study) laterToClear(a, b *chart.Task) *chart.Task {
	if a == nil || s.cleared(b) > s.cleared(a) {
		return b
	}
	return a
}

// within cuts a span to another. It may be left with no length, or less.
func within(span, bounds shop.Span) shop.Span {
	return shop.Span{From: max(span.From, bounds.From), To: min(span.To, bounds.To)}
}
