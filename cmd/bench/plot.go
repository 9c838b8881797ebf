package main

import (
	"fmt"
	"math"
	"os"
	"strings"
)

// curve is one run's gap each time that it reported a schedule.
type curve []point

type point struct{ seconds, gap float64 }

// at is the gap at a moment, which is infinite before the first schedule.
func (c curve) at(seconds float64) float64 {
	gap := math.Inf(1)
	for _, p := range c {
		if p.seconds <= seconds {
			gap = p.gap
		}
	}
	return gap
}

// writePlot draws each set's mean gap against time, on a logarithmic time axis.
func writePlot(path string, outcomes []outcome, limit float64) error {
	const (
		left, right, top, bottom = 50.0, 590.0, 30.0, 290.0
		earliest                 = 0.15 // schedules are reported ten times a second
		lowest, highest          = -1.0, 2.0
		samples                  = 80
	)
	x := func(seconds float64) float64 {
		return left + (right-left)*math.Log(seconds/earliest)/math.Log(limit/earliest)
	}
	y := func(gap float64) float64 { return bottom - (bottom-top)*(gap-lowest)/(highest-lowest) }
	var svg strings.Builder
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 320" font-family="sans-serif" font-size="12">` + "\n" +
		`<rect width="720" height="320" fill="#fff"/><text x="10" y="16" font-weight="bold">Mean gap to the best known value</text>` + "\n")
	for gap := lowest; gap <= highest; gap += 0.5 {
		fmt.Fprintf(&svg, `<path d="M%g %.1fH%g" stroke="#ddd"/><text x="%g" y="%.1[2]f" dy="4" text-anchor="end">%[5]g%%</text>`+"\n", left, y(gap), right, left-6, gap)
	}
	for _, seconds := range []float64{0.2, 0.5, 1, 2, 5, 10, 20, 60} {
		if seconds <= limit {
			fmt.Fprintf(&svg, `<text x="%.1f" y="%g" text-anchor="middle">%g s</text>`+"\n", x(seconds), bottom+18, seconds)
		}
	}
	colours := []string{"#777777", "#4477aa", "#cc3311", "#228833", "#aa3377", "#997700"}
	for i, o := range outcomes {
		var points strings.Builder
		for sample := range samples + 1 {
			seconds := earliest * math.Pow(limit/earliest, float64(sample)/samples)
			var gaps []float64
			for _, c := range o.curves {
				gaps = append(gaps, c.at(seconds))
			}
			if gap := mean(gaps); gap <= highest {
				fmt.Fprintf(&points, "%.1f,%.1f ", x(seconds), y(gap))
			}
		}
		fmt.Fprintf(&svg, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/><text x="%g" y="%g" fill="%[2]s" font-weight="bold">%[5]s</text>`+"\n",
			points.String(), colours[i%len(colours)], right+20, top+20*float64(i+1), o.name)
	}
	return os.WriteFile(path, []byte(svg.String()+"</svg>\n"), 0o666)
}
