package templates

import (
	"strings"

	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

// causeWording has each cause as a heading and as a step. {r} is the machine or operator, and {j} the other job.
var causeWording = map[analysis.Cause]struct{ total, step string }{
	analysis.Work:       {"Its own work", "Worked"},
	analysis.Lag:        {"Lags between operations", "Waited out the lag after the work before"},
	analysis.OtherJob:   {"Jobs that it comes after", "Waited for {j} to be complete"},
	analysis.Machine:    {"Queueing for {r}", "Waited for {r} behind {j}"},
	analysis.Changeover: {"Changeovers on {r}", "Waited for the changeover on {r}"},
	analysis.Operator:   {"Waiting for {r}", "Waited for {r}, taken by {j}"},
	analysis.Reserved:   {"{r} kept free for other jobs", "Waited while {r} was kept free for {j}"},
	analysis.Unbroken:   {"No stretch long enough", "Waited for a stretch of open time long enough to run unbroken"},
	analysis.Night:      {"Nights", "{r} closed for the night"},
	analysis.Weekend:    {"Weekends", "{r} closed for the weekend"},
	analysis.OffShift:   {"{r} off shift", "{r} off shift"},
	analysis.Holiday:    {"Holidays", "{r} closed for a holiday"},
	analysis.Downtime:   {"{r} down", "{r} down"},
	analysis.Pin:        {"Pins", "Held by its pin"},
	analysis.Now:        {"Not started before now", "Not started before now"},
	analysis.Actual:     {"Standing idle, as recorded", "The machine stood idle, as recorded"},
	analysis.Idle:       {"Idle for no rule", "Idle: no rule keeps it from starting sooner"},
}

func causeText(total analysis.CauseTotal) string {
	return strings.Replace(causeWording[total.Cause].total, "{r}", brief(total.Resource), 1)
}

// stepText returns a step's sentence before and after the other job, which the page makes a link.
func stepText(step analysis.Step) (before, after string) {
	sentence := causeWording[step.Cause].step
	switch {
	case step.Ahead && step.Cause == analysis.Changeover:
		sentence = "Waited for changeovers to the work ahead on {r}"
	case step.Ahead:
		sentence = "The work ahead waited for {r}, taken by {j}"
	case step.Paused:
		sentence = "Paused: " + sentence
	case step.Cause.Closed():
		sentence = "Waited: " + sentence
	}
	if step.Jobs > 0 {
		sentence = strings.Replace(sentence, "{j}", plural(step.Jobs, "other job"), 1)
	}
	before, after, _ = strings.Cut(sentence, "{j}")
	return strings.Replace(before, "{r}", brief(step.Resource), 1), after
}

// causeTone is the class that colours a cause: work, a busy shop, a closed one, or a rule.
func causeTone(cause analysis.Cause) string {
	switch cause {
	case analysis.Work:
		return "working"
	case analysis.Machine, analysis.Changeover, analysis.Operator, analysis.Reserved:
		return "queueing"
	}
	if cause.Closed() {
		return "resting"
	}
	return "held"
}

func whyTitle(x analysis.Explanation) string {
	if x.Lateness > 0 {
		return "Why " + brief(x.Job) + " is late"
	}
	return "Where the time of " + brief(x.Job) + " goes"
}

// inShop is the time that an explanation accounts for.
func inShop(x analysis.Explanation) float64 { return max(0, x.End-x.Release) }

func legTitle(leg analysis.Leg) string {
	return "Operation " + brief(strings.TrimSpace(leg.Operation+" "+leg.Name)) + " on " + brief(leg.Machine)
}

// stepTimes admits it when other steps lie in between.
func stepTimes(times chart.Times, step analysis.Step) string {
	in, text := times.Instance(), times.Instant(step.From)+" – "+times.Instant(step.To)
	if in.Ticks(step.Duration) < in.Ticks(step.To)-in.Ticks(step.From) {
		return "parts of " + text
	}
	return text
}
