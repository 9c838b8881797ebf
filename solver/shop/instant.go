package shop

import (
	"encoding/json"
	"math"
	"strconv"
)

// Instant is a number of units after the instance's start, such as "90", or a
// date and time, such as "2027-03-24T14:00". Empty is none. In JSON the first
// kind is a number.
type Instant string

// After returns the instant that lies a number of units after the start.
func After(units float64) Instant { return Instant(strconv.FormatFloat(units, 'f', -1, 64)) }

// Number returns the instant's units, unless it is a date or none.
func (i Instant) Number() (units float64, ok bool) {
	units, err := strconv.ParseFloat(string(i), 64)
	return units, err == nil && !math.IsInf(units, 0) && !math.IsNaN(units)
}

// MarshalJSON writes a number or a string.
func (i Instant) MarshalJSON() ([]byte, error) {
	if units, ok := i.Number(); ok {
		return json.Marshal(units)
	}
	return json.Marshal(string(i))
}

// UnmarshalJSON reads a number or a string.
func (i *Instant) UnmarshalJSON(data []byte) error {
	if units, ok := Instant(data).Number(); ok {
		*i = After(units)
		return nil
	}
	return json.Unmarshal(data, (*string)(i))
}
