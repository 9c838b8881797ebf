package format

import (
	"fmt"
	"math"
	"strconv"

	"github.com/go-json-experiment/json"
)

// wholeNumbers reads 1.0 and 1e3 as whole numbers. Programs that keep every
// number as a float write them so, and JSON makes no difference between them.
var wholeNumbers = json.WithUnmarshalers(json.JoinUnmarshalers(
	json.UnmarshalFunc(unmarshalWhole[int]),
	json.UnmarshalFunc(unmarshalWhole[int64]),
))

func unmarshalWhole[T int | int64](number []byte, into *T) error {
	value, ok := wholeNumber(number, 64)
	if !ok && string(number) != "null" {
		return fmt.Errorf("%.40s is not a whole number", number)
	}
	*into = T(value)
	return nil
}

// wholeNumber returns a JSON number's value if it is whole and fits in bits.
func wholeNumber(number []byte, bits int) (int64, bool) {
	const largestExact = 1<<53 - 1
	digits := string(number)
	if value, err := strconv.ParseFloat(digits, 64); err == nil && math.Abs(value) <= largestExact {
		digits = strconv.FormatFloat(value, 'f', -1, 64)
	}
	value, err := strconv.ParseInt(digits, 10, bits)
	return value, err == nil
}
