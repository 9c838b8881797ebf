package shop

import (
	"math"
	"strconv"
)

// ticksPerUnit is the resolution of plain numbers: they count in thousandths.
const ticksPerUnit = 1000

// Ticks rounds a time in the instance's unit to its smallest step, and counts
// the steps. Sums of ticks are exact where sums of decimals are not.
func (in *Instance) Ticks(units float64) int64 {
	return int64(math.Floor(units*ticksPerUnit + 0.5))
}

// Units is the inverse of Ticks.
func (in *Instance) Units(ticks int64) float64 {
	return float64(ticks) / ticksPerUnit
}

// FormatNumber writes a time or an objective value as people read it: with no
// exponent, no trailing zeros and at most six decimals.
func FormatNumber(value float64) string {
	if value != math.Trunc(value) {
		value = math.Round(value*1e6) / 1e6
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
