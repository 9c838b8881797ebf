package analysis

import (
	"slices"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

const day = 24 * 3600

// calendars tells the kinds of closed time apart.
type calendars struct {
	*study
	// of has the id of each machine's and operator's calendar.
	of map[*chart.Lane]string
	// laidOut has each calendar's hours without its holidays, and with them.
	laidOut map[string][2]*shop.Hours
}

func (s *study) calendars() calendars {
	c := calendars{s, map[*chart.Lane]string{}, map[string][2]*shop.Hours{"": {}}}
	for i, machine := range s.in.Machines {
		c.of[&s.plan.Machines[i]] = machine.Calendar
	}
	for i, resource := range s.in.Resources {
		c.of[&s.plan.Operators[i]] = resource.Calendar
	}
	return c
}

func (c calendars) hours(id string) (shifts, lessHolidays *shop.Hours) {
	if _, known := c.laidOut[id]; !known {
		whole := c.in.Calendars[slices.IndexFunc(c.in.Calendars, func(other shop.Calendar) bool { return other.ID == id })]
		whole.ID = "whole"
		probe := *c.in
		probe.Calendars = []shop.Calendar{{ID: "shifts", Weekly: whole.Weekly, Open: whole.Open}, whole}
		probe.Machines, probe.Resources = []shop.Machine{{ID: "shifts", Calendar: "shifts"}, {ID: "whole", Calendar: "whole"}}, nil
		open := probe.OpeningHours(c.in.Ticks(c.plan.Makespan)).Machines
		c.laidOut[id] = [2]*shop.Hours{open["shifts"], open["whole"]}
	}
	return c.laidOut[id][0], c.laidOut[id][1]
}

// sift reports the parts of some spans in which a lane is closed, and returns the others.
// A holiday or a downtime takes only the time that would otherwise be open.
func (c calendars) sift(spans []shop.Span, lane *chart.Lane, closed func(shop.Span, Cause)) []shop.Span {
	shifts, lessHolidays := c.hours(c.of[lane])
	spans = keepOpen(spans, shifts, func(gap shop.Span) { closed(gap, c.betweenShifts(gap, shifts)) })
	spans = keepOpen(spans, lessHolidays, func(gap shop.Span) { closed(gap, Holiday) })
	return keepOpen(spans, lane.Hours(), func(gap shop.Span) { closed(gap, Downtime) })
}

func keepOpen(spans []shop.Span, hours *shop.Hours, closed func(shop.Span)) (open []shop.Span) {
	for _, span := range spans {
		parts := hours.Spans(span.From, span.To)
		open = append(open, parts...)
		for _, part := range append(parts, shop.Span{From: span.To, To: span.To}) {
			if part.From > span.From {
				closed(shop.Span{From: span.From, To: part.From})
			}
			span.From = part.To
		}
	}
	return open
}

// betweenShifts names a gap by the whole break that it is a part of.
func (c calendars) betweenShifts(gap shop.Span, shifts *shop.Hours) Cause {
	whole := shop.Span{From: max(0, gap.From-3*day), To: gap.To + 3*day}
	if before := shifts.Spans(whole.From, gap.From); len(before) > 0 {
		whole.From = before[len(before)-1].To
	}
	if after := shifts.Spans(gap.To, whole.To); len(after) > 0 {
		whole.To = after[0].From
	}
	const longestWeekend, noon, deadOfNight = 4 * day, 12, 3
	switch length := whole.To - whole.From; {
	case !c.clock.Dated() || length >= longestWeekend:
	case c.includes(whole, noon, time.Saturday, time.Sunday):
		return Weekend
	case length < day && c.includes(whole, deadOfNight):
		return Night
	}
	return OffShift
}

// includes reports whether the clock strikes an hour within a span: on any day, or on one of those given.
func (c calendars) includes(span shop.Span, hour int, days ...time.Weekday) bool {
	from, to := c.clock.Time(span.From), c.clock.Time(span.To)
	for t := time.Date(from.Year(), from.Month(), from.Day(), hour, 0, 0, 0, from.Location()); t.Before(to); t = t.AddDate(0, 0, 1) {
		if !t.Before(from) && (days == nil || slices.Contains(days, t.Weekday())) {
			return true
		}
	}
	return false
}
