package study

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver"
)

// Clock is a measure of how far a run has come.
type Clock string

// The clocks.
const (
	Generations Clock = "generations"
	Seconds     Clock = "seconds"
)

// Point is a mean best value at a reading of the report's clock.
type Point struct {
	X    float64 `json:"x"`
	Best float64 `json:"best"`
}

// clock is the budget's, unless generations are missing or mean different things.
func (d *Design) clock() Clock {
	has := func(kind solver.Kind) bool {
		return slices.ContainsFunc(d.Variants, func(v Variant) bool { return v.kind() == kind })
	}
	if d.Generations == 0 && (d.TimeLimit > 0 || has(solver.KindMemetic)) || has(solver.KindMemetic) == has(solver.KindGenetic) {
		return Seconds
	}
	return Generations
}

func (c Clock) read(step Step) float64 {
	if c == Seconds {
		return step.Seconds
	}
	return float64(step.Generation)
}

// drawCurves ends all curves with the row's longest run. A run that has ended keeps its value.
func (row *Row) drawCurves(cells [][]finished, clock Clock) {
	var end float64
	for _, runs := range cells {
		for _, run := range runs {
			end = max(end, clock.read(Step{Generation: run.Generations, Seconds: run.Seconds}))
		}
	}
	for v, runs := range cells {
		if len(runs) > 0 {
			row.Cells[v].Curve = meanCurve(runs, clock, end)
		}
	}
}

// meanCurve begins once every run has a value. Its points lie closer at the
// start, where most happens.
func meanCurve(runs []finished, clock Clock, end float64) (curve []Point) {
	const intervals = 48
	start := slices.Max(figures(runs, func(run finished) float64 { return clock.read(run.steps()[0]) }))
	for i := range intervals + 1 {
		x := max(start, end-(end-start)*(1-float64(i*i)/(intervals*intervals)))
		if clock == Generations {
			x = math.Round(x)
		}
		best := *meanOf(runs, func(run finished) (best float64) {
			for _, step := range run.steps() {
				if clock.read(step) <= x {
					best = step.Best
				}
			}
			return best
		})
		if last := len(curve) - 1; last < 0 || best != curve[last].Best || i == intervals && x > curve[last].X {
			curve = append(curve, Point{x, best})
		}
	}
	return curve
}
