package shop

import (
	"math"
	"strconv"
)

// TimeUnit is what an instance's numbers count.
type TimeUnit string

// The units. A day has 24 hours.
const (
	Second TimeUnit = "second"
	Minute TimeUnit = "minute"
	Hour   TimeUnit = "hour"
	Day    TimeUnit = "day"
)

// ticks is the unit's resolution: a second, or a thousandth for plain numbers.
// It is 0 for an unknown unit.
func (u TimeUnit) ticks() float64 {
	switch u {
	case "":
		return 1000
	case Second:
		return 1
	case Minute:
		return 60
	case Hour:
		return 3600
	case Day:
		return secondsPerDay
	}
	return 0
}

const secondsPerDay = 24 * 3600

// Ticks rounds a time in the instance's unit to its smallest step, and counts
// the steps. Sums of ticks are exact where sums of decimals are not.
func (in *Instance) Ticks(units float64) int64 {
	return int64(math.Floor(float64(units*in.TimeUnit.ticks()) + 0.5))
}

// Units is the inverse of Ticks, to six decimals.
func (in *Instance) Units(ticks int64) float64 {
	return sixDecimals(float64(ticks) / in.TimeUnit.ticks())
}

// FormatNumber writes a time or an objective value as people read it: with no
// exponent, no trailing zeros and at most six decimals.
func FormatNumber(value float64) string {
	return strconv.FormatFloat(sixDecimals(value), 'f', -1, 64)
}
