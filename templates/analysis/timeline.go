package analysis

import (
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// segment is a stretch of a machine's time with one reason why its queue stood still.
type segment struct {
	shop.Span
	cause Cause
	// task has the machine, or is the next to get it.
	task *chart.Task
	// blamed is the machine or the operator that was in the way, if any.
	blamed *chart.Lane
	// hours are those in which the cause holds. The rest is closed time.
	hours *shop.Hours
}

// timeline is a machine's time from 0 to its last end, without a gap. Whoever
// queues there waits for a slice of it, so explanations and the ranking agree.
type timeline []segment

func (t timeline) end() int64 {
	if len(t) == 0 {
		return 0
	}
	return t[len(t)-1].To
}

// until gives the time up to a tick, as far as it has no cause yet, to a segment's.
func (t *timeline) until(to int64, next segment) {
	if next.Span = (shop.Span{From: t.end(), To: to}); next.To > next.From {
		*t = append(*t, next)
	}
}

func (s *study) timelineOf(machine *chart.Lane) timeline {
	line := make(timeline, 0, 2*len(machine.Tasks))
	for _, task := range machine.Tasks {
		s.leadUpTo(task, &line)
		line.until(s.span(task).To, segment{cause: Machine, task: task, blamed: machine, hours: task.Hours()})
	}
	return line
}

// leadUpTo accounts for the time in which a free machine does not yet work on its next task.
func (s *study) leadUpTo(task *chart.Task, line *timeline) {
	machine, _ := task.Holds()
	start, rules := s.span(task).From, task.Rules()
	add := func(to int64, cause Cause, blamed *chart.Lane, hours *shop.Hours) {
		line.until(min(to, start), segment{cause: cause, task: task, blamed: blamed, hours: hours})
	}
	if rules.Actual != nil {
		add(start, Actual, nil, machine.Hours())
		return
	}
	add(s.now, Now, nil, nil)
	// The chart shows a changeover as late as it can lie, but it only delays what it would delay if done at once.
	_, changedOver, _ := machine.Hours().Place(line.end(), s.in.Ticks(task.Setup), true)
	add(changedOver, Changeover, machine, machine.Hours())
	add(s.arrivals[task.Index].at, Reserved, nil, machine.Hours())
	if pinned(task) {
		add(start, Pin, nil, machine.Hours())
	}
	if line.end() >= start {
		return
	}
	staffed, operator := s.staffed(task, line.end())
	add(staffed, Operator, operator, task.Hours())
	add(s.soonest(task, line.end()).From, Unbroken, nil, task.Hours())
	add(start, Idle, nil, task.Hours())
}

func pinned(task *chart.Task) bool {
	pin := task.Rules().Pin
	return pin != nil && pin.Start != ""
}

// soonest is where a task would lie if only the calendars held it, from a tick up to its start.
func (s *study) soonest(task *chart.Task, from int64) shop.Span {
	start, end, _ := task.Hours().Place(from, s.in.Ticks(task.Work), task.Rules().MayPause())
	return shop.Span{From: start, To: end}
}
