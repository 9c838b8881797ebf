package shop

import (
	"math"
	"strconv"
)

// ConvertFrom rewrites numbers that are in an old unit in the instance's own, so
// that they mean the same times. Without both units there is nothing to convert.
func (in *Instance) ConvertFrom(old TimeUnit) {
	if old == in.TimeUnit || old == "" || in.TimeUnit == "" {
		return
	}
	factor := old.ticks() / in.TimeUnit.ticks()
	convert := func(value *float64) { *value = shortest(*value * factor) }
	in.eachOperation(func(op *Operation) {
		convert(&op.Lag)
		for i := range op.Options {
			convert(&op.Options[i].Duration)
			convert(&op.Options[i].PerPiece)
		}
	})
	for i := range in.Setups {
		convert(&in.Setups[i].Duration)
	}
	in.EachInstant(func(instant *Instant) {
		if units, isNumber := instant.Number(); isNumber {
			*instant = After(shortest(units * factor))
		}
	})
	// The other metrics are times, so a mix keeps its balance only if this one follows them.
	if weight, has := in.Objective[LateJobs]; has && len(in.Objective) > 1 {
		in.Objective[LateJobs] = shortest(weight * factor)
	}
}

// shortest drops the digits that are worth far less than a second even in 20 years.
func shortest(value float64) float64 {
	const tolerance = 1e-10
	for digits := range 12 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits, 64), 64)
		if math.Abs(rounded-value) <= tolerance*value {
			return rounded
		}
	}
	return value
}

// EachInstant visits all of the instance's instants, the absent ones too.
func (in *Instance) EachInstant(visit func(*Instant)) {
	periods := func(periods []Period) {
		for i := range periods {
			visit(&periods[i].From)
			visit(&periods[i].To)
		}
	}
	visit(&in.Now)
	for _, calendar := range in.Calendars {
		periods(calendar.Open)
		periods(calendar.Closed)
	}
	for _, machine := range in.Machines {
		periods(machine.Downtime)
	}
	for _, resource := range in.Resources {
		periods(resource.Downtime)
	}
	for j := range in.Jobs {
		visit(&in.Jobs[j].Release)
		visit(&in.Jobs[j].Due)
	}
	in.eachOperation(func(op *Operation) {
		if op.Pin != nil {
			visit(&op.Pin.Start)
		}
		if op.Actual != nil {
			visit(&op.Actual.Start)
			visit(&op.Actual.End)
		}
	})
}

func (in *Instance) eachOperation(visit func(*Operation)) {
	for _, job := range in.Jobs {
		for o := range job.Operations {
			visit(&job.Operations[o])
		}
	}
}
