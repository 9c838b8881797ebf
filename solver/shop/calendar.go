package shop

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Calendar is open in its weekly shifts plus its open periods, less its closed ones.
type Calendar struct {
	ID string `json:"id"`
	// Weekly is always open when nil, and never when empty.
	Weekly []Shift  `json:"weekly,omitzero" required:"false"`
	Open   []Period `json:"open,omitempty"`
	Closed []Period `json:"closed,omitempty"`
}

// Shift repeats weekly on the wall clock. If To is not after From, it ends the next day.
type Shift struct {
	// Days are among Weekdays.
	Days []string `json:"days"`
	// From and To are times of day such as "06:00". To may be "24:00".
	From string `json:"from"`
	To   string `json:"to"`
}

// Period is the time from one instant to another.
type Period struct {
	From Instant `json:"from"`
	To   Instant `json:"to"`
}

// Weekdays lists the names of the days, Monday first.
func Weekdays() []string { return []string{"mon", "tue", "wed", "thu", "fri", "sat", "sun"} }

// OpeningHours says when each machine and each resource is open, by its id.
// Those that are always open have no entry, and so a nil *Hours.
type OpeningHours struct{ Machines, Resources map[string]*Hours }

// OpeningHours lays out the calendars of a valid instance. Weekly shifts are
// known up to the horizon, in ticks, and closed from about there on.
func (in *Instance) OpeningHours(horizon int64) OpeningHours {
	clock := in.Clock()
	calendars := indexByID(in.Calendars, func(c *Calendar) string { return c.ID })
	regular := map[string]*Hours{}
	add := func(into map[string]*Hours, id, calendar string, downtime []Period) {
		if _, done := regular[calendar]; !done && calendar != "" {
			regular[calendar] = clock.hours(&in.Calendars[calendars[calendar]], min(horizon, MaxHorizon))
		}
		if hours := regular[calendar].without(clock.spans(downtime)); hours != nil {
			into[id] = hours
		}
	}
	open := OpeningHours{map[string]*Hours{}, map[string]*Hours{}}
	for _, m := range in.Machines {
		add(open.Machines, m.ID, m.Calendar, m.Downtime)
	}
	for _, r := range in.Resources {
		add(open.Resources, r.ID, r.Calendar, r.Downtime)
	}
	return open
}

func (c Clock) hours(calendar *Calendar, horizon int64) *Hours {
	var hours *Hours
	if calendar.Weekly != nil {
		hours = newHours(merged(append(c.shifts(calendar.Weekly, horizon), c.spans(calendar.Open)...)))
	}
	return hours.without(c.spans(calendar.Closed))
}

func (c Clock) spans(periods []Period) []Span {
	spans := make([]Span, len(periods))
	for i, period := range periods {
		spans[i] = Span{c.Ticks(period.From), c.Ticks(period.To)}
	}
	return spans
}

func (c Clock) shifts(weekly []Shift, horizon int64) []Span {
	// Yesterday's night shift may reach into the first day.
	year, month, day := c.Time(0).Date()
	yesterday := time.Date(year, month, day-1, 0, 0, 0, 0, time.UTC)
	var spans []Span
	for _, shift := range weekly {
		from, _ := secondOfDay(shift.From)
		to, _ := secondOfDay(shift.To)
		if to <= from {
			to += secondsPerDay
		}
		for _, name := range shift.Days {
			first := (slices.Index(Weekdays(), name) + 1 - int(yesterday.Weekday()) + 7) % 7
			for offset := int64(first); offset <= horizon/secondsPerDay+3; offset += 7 {
				midnight := yesterday.Unix() + offset*secondsPerDay
				spans = append(spans, Span{c.fromWall(midnight+from) - c.origin, c.fromWall(midnight+to) - c.origin})
			}
		}
	}
	return spans
}

func secondOfDay(text string) (int64, bool) {
	hh, mm, _ := strings.Cut(text, ":")
	hours, wrongHours := strconv.ParseUint(hh, 10, 8)
	minutes, wrongMinutes := strconv.ParseUint(mm, 10, 8)
	second := int64(hours*3600 + minutes*60)
	return second, wrongHours == nil && wrongMinutes == nil && len(mm) == 2 && minutes < 60 && second <= secondsPerDay
}
