package analysis

import (
	"slices"
	"sort"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// demand is a number of an operator's units.
type demand struct {
	operator *chart.Lane
	units    int
}

// staffed returns until when a task that has its machine from a tick waits for operators, and for which one last.
func (s *study) staffed(task *chart.Task, from int64) (until int64, last *chart.Lane) {
	_, operators := task.Holds()
	start := s.span(task).From
	until = from
	for _, operator := range operators {
		taken := s.takenFrom(task, operator)
		if i := sort.Search(len(taken), func(i int) bool { return taken[i].From >= start }); i > 0 && taken[i-1].To > until {
			until, last = min(taken[i-1].To, start), operator
		}
	}
	if last == nil || s.soonest(task, until).From == start {
		return until, last
	}
	return s.firstFit(task, from)
}

// firstFit is staffed for a task that starts later than it has to: it waits only until its operators have room for it.
func (s *study) firstFit(task *chart.Task, from int64) (until int64, last *chart.Lane) {
	_, operators := task.Holds()
	start := s.span(task).From
	for until = from; ; from = until {
		wanted := s.soonest(task, from)
		for _, operator := range operators {
			taken := s.takenFrom(task, operator)
			i := sort.Search(len(taken), func(i int) bool { return taken[i].To > wanted.From })
			if i < len(taken) && taken[i].From < min(wanted.To, start) && min(taken[i].To, start) > until {
				until, last = min(taken[i].To, start), operator
			}
		}
		if until == from {
			return until, last
		}
	}
}

// takenFrom lists the spans in which an operator has fewer units free than a task needs.
func (s *study) takenFrom(task *chart.Task, operator *chart.Lane) []shop.Span {
	_, operators := task.Holds()
	need := demand{operator: operator}
	for _, other := range operators {
		if other == operator {
			need.units++
		}
	}
	taken, known := s.taken[need]
	if !known {
		taken = s.crowded(operator.Tasks, operator.Units()-need.units)
		s.taken[need] = taken
	}
	return taken
}

// crowded lists the spans in which more than some of the tasks, which are in the order of their starts, run at once.
func (s *study) crowded(tasks []*chart.Task, most int) (spans []shop.Span) {
	ends := make([]int64, len(tasks))
	for i, task := range tasks {
		ends[i] = s.span(task).To
	}
	slices.Sort(ends)
	for i := most; i < len(tasks); i++ {
		// From the start of one task, too many run until all but the allowed ones of those so far have ended.
		span := shop.Span{From: s.span(tasks[i]).From, To: ends[i-most]}
		if last := len(spans) - 1; last >= 0 && span.From <= spans[last].To {
			spans[last].To = span.To
		} else if span.To > span.From {
			spans = append(spans, span)
		}
	}
	return spans
}
