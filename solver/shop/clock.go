package shop

import (
	"errors"
	"fmt"
	"strings"
	"time"
	_ "time/tzdata" // not every system has the zones
)

// Clock converts between an instance's instants, its ticks and dates.
type Clock struct {
	in   *Instance
	zone *time.Location
	// origin is the Unix time of instant 0, if the instance is dated.
	origin int64
	dated  bool
}

// Clock returns the clock of a valid instance.
func (in *Instance) Clock() Clock {
	c := Clock{in: in, zone: time.UTC}
	if zone, err := loadZone(in.TimeZone); err == nil {
		c.zone = zone
	}
	origin, err := c.parse(in.Start)
	c.origin, c.dated = origin, err == nil && in.TimeUnit != ""
	return c
}

// Dated reports whether instants are dates: the instance has a start and a unit.
func (c Clock) Dated() bool { return c.dated }

// Time returns the date of a tick of a dated instance, in its time zone.
func (c Clock) Time(ticks int64) time.Time { return time.Unix(c.origin+ticks, 0).In(c.zone) }

// Ticks returns the tick of a valid instant, and 0 for none.
func (c Clock) Ticks(instant Instant) int64 {
	ticks, _ := c.Resolve(instant)
	return ticks
}

// Instant is the inverse of Ticks: a date if the instance has dates, so that it stays when the start moves.
func (c Clock) Instant(ticks int64) Instant {
	if !c.dated {
		return After(c.in.Units(ticks))
	}
	if wall := Instant(strings.TrimSuffix(c.Time(ticks).Format("2006-01-02T15:04:05"), ":00")); c.Ticks(wall) == ticks {
		return wall
	}
	return Instant(c.Time(ticks).Format(time.RFC3339)) // a clock change shows this time twice
}

// Resolve is Ticks for an instant that may be wrong. Its error continues a sentence that begins with the instant.
func (c Clock) Resolve(instant Instant) (int64, error) {
	if instant == "" {
		return 0, nil
	}
	if units, ok := instant.Number(); ok {
		switch {
		case units < 0:
			return 0, fmt.Errorf("is negative (%g)", units)
		case units > maxWork:
			return 0, fmt.Errorf("must be a number up to %s", FormatNumber(maxWork))
		}
		return c.in.Ticks(units), nil
	}
	moment, err := c.parse(string(instant))
	if err != nil {
		return 0, err
	}
	if !c.dated {
		return 0, errors.New(`is a date, which needs a "start" and a "time_unit"`)
	}
	return moment - c.origin, nil
}

// parse returns the Unix time of a date, in the clock's zone unless it has an offset.
func (c Clock) parse(text string) (int64, error) {
	iso := strings.Replace(text, " ", "T", 1)
	for _, layout := range []string{"2006-01-02T15:04", "2006-01-02T15:04:05", time.DateOnly} {
		if wall, err := time.Parse(layout, iso); err == nil {
			return c.fromWall(wall.Round(time.Second).Unix()), nil
		}
		if moment, err := time.Parse(layout+"Z07:00", iso); err == nil {
			return moment.Round(time.Second).Unix(), nil
		}
	}
	return 0, fmt.Errorf("must be a date and time such as 2027-03-24T14:00, not %.40q", text)
}

// fromWall turns a reading of the wall clock, counted like a Unix time, into
// one. A reading that a clock change repeats or skips takes the offset from
// before the change, where time.Date leaves the choice open.
func (c Clock) fromWall(wall int64) int64 {
	before, after := c.offset(wall-secondsPerDay), c.offset(wall+secondsPerDay)
	if before != after && c.offset(wall-before) != before && c.offset(wall-after) == after {
		return wall - after
	}
	return wall - before
}

func (c Clock) offset(moment int64) int64 {
	_, offset := time.Unix(moment, 0).In(c.zone).Zone()
	return int64(offset)
}

func loadZone(name string) (*time.Location, error) {
	if name == "Local" {
		return nil, errors.New("it differs from machine to machine")
	}
	return time.LoadLocation(name)
}
