package chart

import (
	"math"

	"github.com/flexshop/flexshop/solver/shop"
)

// scale maps values to pixels.
type scale struct{ from, to, fromPixel, toPixel float64 }

func (s scale) pixel(value float64) float64 {
	return s.fromPixel + (value-s.from)/(s.to-s.from)*(s.toPixel-s.fromPixel)
}

type tick struct {
	at    float64 // pixel
	label string
	// opens says that the label names the period that begins here.
	opens bool
}

// ticks marks round values, at least spacing pixels and finest units apart.
func (s scale) ticks(spacing, finest float64) []tick {
	rough := max(finest, (s.to-s.from)*spacing/math.Abs(s.toPixel-s.fromPixel))
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= rough {
			step = factor * power
		}
	}
	var ticks []tick
	first := math.Ceil(s.from / step)
	for i := range int(math.Floor(s.to/step)-first) + 1 {
		value := (first + float64(i)) * step
		ticks = append(ticks, tick{at: s.pixel(value), label: shop.FormatNumber(value)})
	}
	return ticks
}
