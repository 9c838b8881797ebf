package chart

import (
	"fmt"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

const minute, hour, day = 60, 3600, 24 * 3600

// Times writes an instance's instants and durations as a planner reads them.
type Times struct {
	in    *shop.Instance
	clock shop.Clock
}

// NewTimes takes a valid instance.
func NewTimes(in *shop.Instance) Times { return Times{in, in.Clock()} }

// Dated reports whether instants are dates.
func (t Times) Dated() bool { return t.clock.Dated() }

// Unit is that of the instance's numbers, if they have one.
func (t Times) Unit() shop.TimeUnit { return t.in.TimeUnit }

// Zone names the plant's time zone.
func (t Times) Zone() string { return t.clock.Time(0).Location().String() }

// Instant writes a date in the plant's time zone, or else the time since the start.
func (t Times) Instant(units float64) string {
	if !t.Dated() {
		return t.Duration(units)
	}
	moment := t.clock.Time(t.in.Ticks(units))
	layout := t.dayLayout(moment) + " 15:04"
	if t.in.TimeUnit == shop.Second {
		layout += ":05"
	}
	if repeated(moment) {
		layout += " MST"
	}
	return moment.Format(layout)
}

// Deadline writes midnight as the end of the day before, which is the day that a planner gave as the due date.
func (t Times) Deadline(units float64) string {
	if !t.Dated() {
		return t.Instant(units)
	}
	moment := t.clock.Time(t.in.Ticks(units))
	if moment.Format(time.TimeOnly) != "00:00:00" {
		return t.Instant(units)
	}
	eve := moment.Add(-time.Second)
	return eve.Format(t.dayLayout(eve)) + " 24:00"
}

// dayLayout has the year only far from the plan's start.
func (t Times) dayLayout(moment time.Time) string {
	if moment.Sub(t.clock.Time(0)).Abs() > 300*day*time.Second {
		return "Mon 2 Jan 2006"
	}
	return "Mon 2 Jan"
}

// StartOf writes a row's start by its date, since the row may be of a revision that began at another time.
func (t Times) StartOf(row shop.Placement) string {
	if t.Dated() && row.StartsAt != "" {
		return t.Instant(t.Resolve(shop.Instant(row.StartsAt)))
	}
	return t.Instant(row.Start)
}

// repeated reports whether a clock change shows this time of day twice.
func repeated(moment time.Time) bool {
	return moment.Add(time.Hour).Hour() == moment.Hour() || moment.Add(-time.Hour).Hour() == moment.Hour()
}

// Duration writes a length of time in its two largest units, or as a plain number.
func (t Times) Duration(units float64) string {
	if t.in.TimeUnit == "" {
		return shop.FormatNumber(units)
	}
	switch seconds := t.in.Ticks(units); {
	case seconds == 0:
		return "0 min"
	case seconds < hour:
		return twoUnits(seconds, minute, "min", "s")
	case seconds < 2*day:
		return twoUnits((seconds+minute/2)/minute, 60, "h", "min")
	default:
		return twoUnits((seconds+hour/2)/hour, 24, "d", "h")
	}
}

func twoUnits(count, perLarge int64, large, small string) string {
	switch {
	case count < perLarge:
		return fmt.Sprintf("%d %s", count, small)
	case count%perLarge == 0:
		return fmt.Sprintf("%d %s", count/perLarge, large)
	}
	return fmt.Sprintf("%d %s %d %s", count/perLarge, large, count%perLarge, small)
}
