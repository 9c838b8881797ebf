package templates

import (
	"cmp"
	"math"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

var ruleNames = map[string]string{"edd": "earliest due date first", "fifo": "first in, first out"}

// verdict gives a distant bound as a plain fact: "within 438% of optimal" says
// more about the bound than about the schedule.
func (r Run) verdict() string {
	const telling = 1.25
	s := r.Schedule
	if s.LowerBound > 0 && s.Objective > telling*s.LowerBound {
		return "cannot be below " + goalValue(r.Goal, s.LowerBound)
	}
	return cmp.Or(s.Verdict(), "the best found")
}

// gain compares the objective with that of the baseline rule.
func (r Run) gain() string {
	own, rule := r.Schedule.Objective, r.Schedule.Baseline.Objective
	switch {
	case own == rule:
		return "The same"
	case rule == 0:
		return "Worse"
	case own > rule:
		return shareText(own/rule-1) + " worse"
	}
	return shareText(1-own/rule) + " better"
}

// shareText rounds down, so that 100% means all.
func shareText(share float64) string {
	const roundingError = 1e-9
	if share < 0.01 {
		return "Under 1%"
	}
	return chart.Percent(math.Floor(100*share+roundingError) / 100)
}

func (r Run) byRule() bool { return r.Schedule != nil && r.Schedule.EndedBy == shop.EndedByRule }

// hasPlot is false where a single generation would draw a flat line that tells a planner nothing.
func (r Run) hasPlot() bool {
	if r.byRule() || len(r.Trace) == 0 {
		return false
	}
	return len(r.Trace) > 1 || r.Plan == nil || r.Plan.Plain
}

func (r Run) effortText() string {
	seconds, _ := r.effort()
	if r.latest().Number == 0 {
		return secondsText(seconds)
	}
	return secondsText(seconds) + " · generation " + count(r.latest().Number)
}

func (r Run) bottleneckNote() string {
	top := r.Bottleneck
	note := "busy " + chart.Percent(top.Utilisation) + " of its open time"
	switch {
	case top.LateWaiting > 0:
		return "late jobs wait " + r.Plan.Duration(top.LateWaiting) + " for it; " + note
	case top.Waiting > 0:
		return "jobs wait " + r.Plan.Duration(top.Waiting) + " for it; " + note
	}
	return note
}
