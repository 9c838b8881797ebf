package analysis

import (
	"cmp"
	"slices"
	"sort"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// Explanation accounts for all of a job's time from its release to its end.
type Explanation struct {
	Job      string       `json:"job"`
	Release  float64      `json:"release"`
	End      float64      `json:"end"`
	Due      *float64     `json:"due,omitempty"`
	Lateness float64      `json:"lateness"`
	Causes   []CauseTotal `json:"causes" nullable:"false" doc:"The largest first."`
	Chain    []Leg        `json:"chain" nullable:"false" doc:"From the last operation back, each time to the one that it waited for."`
}

// Leg is an operation on the chain, and the wait before it.
type Leg struct {
	Operation string `json:"operation"`
	Name      string `json:"name,omitempty"`
	Machine   string `json:"machine"`
	Steps     []Step `json:"steps" nullable:"false" doc:"The latest first."`
}

// explainer walks a job's chain.
type explainer struct {
	calendars
	timelines map[*chart.Lane]timeline
	byEnd     map[*chart.Lane][]*chart.Task
}

// Explain takes a job's id, and reports whether the plan has it.
func Explain(plan *chart.Plan, id string) (Explanation, bool) {
	j := slices.IndexFunc(plan.Jobs, func(job chart.Lane) bool { return job.Name == id })
	if j < 0 {
		return Explanation{}, false
	}
	job := &plan.Jobs[j]
	e := explainer{newStudy(plan).calendars(), map[*chart.Lane]timeline{}, map[*chart.Lane][]*chart.Task{}}
	left := shop.Span{From: e.clock.Ticks(e.in.Jobs[job.Index].Release), To: e.in.Ticks(job.End)}
	x := Explanation{Job: job.Name, Release: e.in.Units(left.From), End: job.End, Lateness: job.Lateness, Chain: []Leg{}}
	if job.HasDue() {
		x.Due = &job.Due
	}
	for task := slices.MaxFunc(job.Tasks, compareEnds); left.To > left.From; task = e.arrivals[task.Index].after {
		steps := newLedger(e.in, left)
		left.To = e.leg(task, steps)
		x.Chain = append(x.Chain, Leg{task.Operation, task.Description, task.Machine, steps.close()})
	}
	x.Causes = totals(e.in, x.Chain)
	return x, true
}

func compareEnds(a, b *chart.Task) int { return cmp.Compare(a.End, b.End) }

// leg enters a task's work and its wait, and returns the tick at which the leg before it ends.
func (e explainer) leg(task *chart.Task, steps *ledger) int64 {
	work, came := e.span(task), e.arrivals[task.Index]
	e.enter(steps, segment{Span: work, task: task, hours: task.Hours()}, Reason{Cause: Work})
	if wait := (shop.Span{From: came.at, To: work.From}); work.To > work.From {
		e.queue(task, wait, steps)
	} else {
		e.hold(task, wait, steps)
	}
	if came.after == nil {
		return steps.bounds.From
	}
	ended := min(e.span(came.after).To, came.at)
	steps.add(shop.Span{From: ended, To: came.at}, Reason{Cause: Lag})
	if came.after.JobIndex == task.JobIndex {
		return ended
	}
	steps.add(shop.Span{From: steps.bounds.From, To: ended}, Reason{Cause: OtherJob, Job: came.after.Job})
	return steps.bounds.From
}

// hold enters the wait of work of no length, which needs no machine.
func (e explainer) hold(task *chart.Task, wait shop.Span, steps *ledger) {
	cause, now := Idle, min(max(e.now, wait.From), wait.To)
	if task.Rules().Actual != nil {
		cause, now = Actual, wait.From
	} else if pinned(task) {
		cause = Pin
	}
	steps.add(shop.Span{From: wait.From, To: now}, Reason{Cause: Now})
	steps.add(shop.Span{From: now, To: wait.To}, Reason{Cause: cause})
}

// queue enters what a task's machine did while the task waited for it.
func (e explainer) queue(task *chart.Task, wait shop.Span, steps *ledger) {
	steps.add(shop.Span{From: wait.From, To: 0}, Reason{Cause: Now}) // released before the plan starts
	machine, _ := task.Holds()
	if e.timelines[machine] == nil {
		e.timelines[machine] = e.timelineOf(machine)
	}
	line := e.timelines[machine]
	for _, part := range line[sort.Search(len(line), func(i int) bool { return line[i].To > wait.From }):] {
		if part.Span = within(part.Span, wait); part.From >= part.To {
			return
		}
		ahead := part.task != task
		switch {
		case part.cause == Operator:
			e.holders(part, ahead, steps)
		case part.cause == Machine:
			e.enter(steps, part, Reason{Cause: Machine, Resource: machine.Name, Job: part.task.Job})
		case part.cause == Changeover:
			e.enter(steps, part, Reason{Cause: Changeover, Resource: machine.Name, Ahead: ahead})
		case ahead && part.cause != Now && part.cause != Actual:
			e.enter(steps, part, Reason{Cause: Reserved, Resource: machine.Name, Job: part.task.Job})
		default:
			e.enter(steps, part, Reason{Cause: part.cause})
		}
	}
}

// holders splits a wait for an operator among the tasks that it had to finish first.
func (e explainer) holders(wait segment, ahead bool, steps *ledger) {
	operator := wait.blamed
	if e.byEnd[operator] == nil {
		e.byEnd[operator] = slices.SortedStableFunc(slices.Values(operator.Tasks), compareEnds)
	}
	tasks := e.byEnd[operator]
	for i := sort.Search(len(tasks), func(i int) bool { return e.span(tasks[i]).To > wait.From }); wait.From < wait.To; i++ {
		part := wait
		part.To = min(wait.To, e.span(tasks[i]).To)
		e.enter(steps, part, Reason{Cause: Operator, Resource: operator.Name, Job: tasks[i].Job, Ahead: ahead})
		wait.From = part.To
	}
}

// enter gives a segment's closed time to whoever is closed, and the rest to a reason.
func (e explainer) enter(steps *ledger, part segment, reason Reason) {
	machine, operators := part.task.Holds()
	var closers []*chart.Lane
	if part.hours != nil {
		closers = append(closers, machine)
		if part.hours != machine.Hours() {
			closers = append(closers, operators...)
		}
	}
	open := []shop.Span{part.Span}
	for _, lane := range closers {
		open = e.sift(open, lane, func(gap shop.Span, cause Cause) {
			steps.add(gap, Reason{Cause: cause, Resource: lane.Name, Paused: reason.Cause == Work})
		})
	}
	for _, span := range open {
		steps.add(span, reason)
	}
}
