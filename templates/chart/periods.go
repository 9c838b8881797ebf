package chart

import (
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// Period is a column of a table over time.
type Period struct {
	shop.Span
	// Label is short, and Group names what neighbours share, such as their month.
	Label, Group string
}

// Periods cuts the plan into some sixty periods at most, and names their length.
// They are the plant's days, unless that gives too many or only one.
func (p *Plan) Periods() (length string, periods []Period) {
	end := max(1, p.in.Ticks(p.Makespan))
	if !p.Dated() {
		return p.evenPeriods(end)
	}
	const most = 62
	length, step := "year", dateStep{period: period{months: 12}, layout: "2006"}
	switch {
	case end <= day:
		length, step = "hour", dateStep{period: period{seconds: hour}, layout: "15:04", aboveLayout: "Mon 2 Jan"}
	case end <= most*day:
		length, step = "day", dateStep{period: period{days: 1}, layout: "Mon 2", aboveLayout: "Jan 2006"}
	case end <= most*7*day:
		length, step = "week", dateStep{period: period{days: 7}, layout: "2 Jan", aboveLayout: "2006"}
	case end <= most*30*day:
		length, step = "month", dateStep{period: period{months: 1}, layout: "Jan", aboveLayout: "2006"}
	}
	origin, from := p.clock.Time(0), int64(0)
	for _, next := range step.starts(origin.Add(time.Second), p.clock.Time(end+2*int64(step.length()))) {
		if from >= end {
			break
		}
		begins, to := p.clock.Time(from), next.Unix()-origin.Unix()
		periods, from = append(periods, Period{shop.Span{From: from, To: to}, begins.Format(step.layout), begins.Format(step.aboveLayout)}), to
	}
	return length, periods
}

// evenPeriods have a round length, and are labelled with their starts.
func (p *Plan) evenPeriods(end int64) (length string, periods []Period) {
	const most = 24
	steps := []int64{1, 2, 5}
	if p.Unit() != "" {
		steps = []int64{1, 5, 15, minute, 5 * minute, 15 * minute, hour, 4 * hour, day, 2 * day, 5 * day}
	}
	for steps[len(steps)-1]*most < end {
		steps = append(steps, 10*steps[len(steps)-3])
	}
	for steps[0]*most < end {
		steps = steps[1:]
	}
	for from := int64(0); from < end; from += steps[0] {
		periods = append(periods, Period{Span: shop.Span{From: from, To: from + steps[0]}, Label: p.Duration(p.in.Units(from))})
	}
	return p.Duration(p.in.Units(steps[0])), periods
}
