package edit

import (
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

// part adds a titled group to the page.
func (b binder) part(title, hint string, bind func(binder)) {
	part := templates.Part{Title: title, Hint: hint}
	b.group = &part.Group
	bind(b)
	b.result.Parts = append(b.result.Parts, part)
}

func plan(b binder) {
	b.describe("Plan", "When the plan starts, and what makes one schedule better than another.")
	old, convert := b.in.TimeUnit, false
	b.part("Time", "With a unit and a start, times are dates and calendars can have shifts. No work is planned before “Now”.", func(b binder) {
		clockTime(b)
		convert = old != "" && wantsConversion(b)
	})
	b.part("Goal", "Ties go to the schedule that finishes first.", objective)
	if convert {
		b.in.ConvertFrom(old)
	}
}

func wantsConversion(b binder) bool {
	const convert = "convert"
	answer, _ := b.show(field{Name: "numbers", Label: "If you change to another unit of time", Kind: templates.Radio, Value: convert, Choices: []choice{
		{Value: convert, Label: "Convert the numbers: 90 minutes become 1.5 hours"},
		{Value: "keep", Label: "Keep the numbers: 90 minutes become 90 hours"},
	}})
	return answer == convert
}

func clockTime(b binder) {
	in := b.in
	unit, _ := b.pick("time_unit", "Durations are in", string(in.TimeUnit), choice{Label: "Plain numbers"},
		choice{Value: string(shop.Second), Label: "Seconds"}, choice{Value: string(shop.Minute), Label: "Minutes"},
		choice{Value: string(shop.Hour), Label: "Hours"}, choice{Value: string(shop.Day), Label: "Days"})
	in.TimeUnit = shop.TimeUnit(unit)
	if start, changed := b.show(b.dateField(field{Name: "start", Label: "The plan starts", Value: in.Start})); changed {
		in.Start = strings.TrimSpace(start)
	}
	b.text(field{Name: "time_zone", Label: "Time zone", Placeholder: "UTC", Suggest: b.suggest("zones", templates.CommonZones)}, &in.TimeZone)
	b.instant("now", "Now (optional)", &in.Now)
	if (in.Start == "" || in.TimeUnit == "") && hasDates(in) {
		b.fault("the plan has dates or weekly shifts, so it needs both a start and a unit of time")
	} else if in.Start != "" && in.TimeUnit == "" {
		b.fault("a plan with a start needs a unit of time: choose what its durations are in")
	}
}

func hasDates(in *shop.Instance) bool {
	found := slices.ContainsFunc(in.Calendars, func(c shop.Calendar) bool { return c.Weekly != nil })
	in.EachInstant(func(instant *shop.Instant) {
		_, isNumber := instant.Number()
		found = found || *instant != "" && !isNumber
	})
	return found
}

func objective(b binder) {
	const mix = "mix"
	in, shown := b.in, ""
	if len(in.Objective) > 0 {
		shown = mix
	}
	choices := []choice{{Label: "Automatic: on time if orders are due, else finish early"}}
	for _, metric := range shop.AllMetrics() {
		choices = append(choices, choice{Value: string(metric), Label: templates.GoalText(metric)})
		if len(in.Objective) == 1 && in.Objective[metric] == 1 {
			shown = string(metric)
		}
	}
	goal, _ := b.show(field{Name: "goal", Label: "Aim for", Kind: templates.Radio, Value: shown, Choices: append(choices, choice{Value: mix, Label: "A weighted mix"})})
	weights := shop.Metrics{}
	for _, metric := range shop.AllMetrics() {
		var weight *float64
		if stored, has := in.Objective[metric]; has {
			weight = &stored
		}
		b.optional(field{Name: string(metric), Label: "Factor for " + templates.MetricText(metric), Placeholder: "0", Class: "weight"}, &weight)
		if weight != nil {
			weights[metric] = *weight
		}
	}
	switch goal {
	case "":
		in.Objective = nil
	case mix:
		if in.Objective = weights; len(weights) == 0 {
			b.fault("a weighted mix needs a factor above 0")
		}
	default:
		in.Objective = shop.Metrics{shop.Metric(goal): 1}
	}
}
