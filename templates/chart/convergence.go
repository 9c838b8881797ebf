package chart

import (
	"strings"

	"github.com/flexshop/flexshop/solver"
)

const plotHeight = 220.0

// Convergence is a laid-out plot of the best and the mean value by generation.
type Convergence struct {
	width             float64
	generation, value scale
	best, mean        string // the points of a polyline
	reinitializations []float64
}

// NewConvergence lays out a trace of at least one generation.
func NewConvergence(trace []solver.Generation, width float64) *Convergence {
	low, high := trace[0].Best, trace[0].Best
	for _, g := range trace {
		low, high = min(low, g.Best), max(high, g.Mean)
	}
	margin := (high - low) / 20
	if margin < shortestSpan {
		margin = max(high/100, shortestSpan)
	}
	c := &Convergence{width: width, value: scale{max(0, low-margin), high + margin, plotHeight - 24, 6}}
	var labels float64
	for _, t := range c.valueTicks() {
		labels = max(labels, textWidth(t.label))
	}
	c.generation = scale{0, float64(max(1, trace[len(trace)-1].Number)), labels + 3*labelPadding, width - 20}
	var best, mean strings.Builder
	point := func(x float64, g solver.Generation) {
		best.WriteString(px(x) + "," + px(c.value.pixel(g.Best)) + " ")
		mean.WriteString(px(x) + "," + px(c.value.pixel(g.Mean)) + " ")
	}
	for _, g := range trace {
		x := c.generation.pixel(float64(g.Number))
		point(x, g)
		if g.Reinitialized {
			c.reinitializations = append(c.reinitializations, x)
		}
	}
	point(c.generation.toPixel, trace[len(trace)-1]) // so that a single generation draws a line too
	c.best, c.mean = best.String(), mean.String()
	return c
}

// Reinitialized reports whether the plot has any reinitialization mark.
func (c *Convergence) Reinitialized() bool { return len(c.reinitializations) > 0 }

func (c *Convergence) valueTicks() []tick { return c.value.ticks(26, shortestSpan) }
