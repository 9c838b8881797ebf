package edit

import (
	"math"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// convertFrom rewrites numbers that are in an old unit in the instance's own, so that they mean the same times.
func convertFrom(old shop.TimeUnit, in *shop.Instance) {
	factor := float64((&shop.Instance{TimeUnit: old}).Ticks(1)) / float64(in.Ticks(1))
	convert := func(value *float64) { *value = shortest(*value * factor) }
	eachOperation(in, func(op *shop.Operation, _ func() string) {
		convert(&op.Lag)
		for i := range op.Options {
			convert(&op.Options[i].Duration)
			convert(&op.Options[i].PerPiece)
		}
	})
	for i := range in.Setups {
		convert(&in.Setups[i].Duration)
	}
	eachInstant(in, func(instant *shop.Instant) {
		if units, isNumber := instant.Number(); isNumber {
			*instant = shop.After(shortest(units * factor))
		}
	})
	// The other metrics are times, so a mix keeps its balance only if this one follows them.
	if weight, has := in.Objective[shop.LateJobs]; has && len(in.Objective) > 1 {
		in.Objective[shop.LateJobs] = shortest(weight * factor)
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

func eachInstant(in *shop.Instance, visit func(*shop.Instant)) {
	periods := func(periods []shop.Period) {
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
	eachOperation(in, func(op *shop.Operation, _ func() string) {
		if op.Pin != nil {
			visit(&op.Pin.Start)
		}
		if op.Actual != nil {
			visit(&op.Actual.Start)
			visit(&op.Actual.End)
		}
	})
}
