package shop_test

import (
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestTimesRoundToAThousandth(t *testing.T) {
	var in shop.Instance
	for units, want := range map[float64]float64{0: 0, .0004: 0, .0005: .001, 1.005: 1.005, 2.9996: 3, 1e11: 1e11} {
		if got := in.Units(in.Ticks(units)); got != want {
			t.Errorf("%v rounds to %v, want %v", units, got, want)
		}
	}
}

func TestFormatNumber(t *testing.T) {
	for value, want := range map[float64]string{40: "40", 2.5: "2.5", 1e11: "100000000000", 2.0 / 3: "0.666667", .30000000000000004: "0.3"} {
		if got := shop.FormatNumber(value); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
