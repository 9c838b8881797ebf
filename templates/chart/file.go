package chart

import (
	"context"
	"io"

	"github.com/flexshop/flexshop/solver/shop"
)

// WriteSVG writes the Gantt chart of a checked schedule as a file of its own.
func WriteSVG(w io.Writer, in *shop.Instance, schedule *shop.Schedule, by Rows) error {
	plan := NewPlan(in, schedule)
	window := Window{By: by, Lanes: len(plan.Lanes(plan.Shown(by))), Width: 1600, MaxBars: 50_000}
	return plan.Gantt(window).SVG("Schedule of "+in.Name).Render(context.Background(), w)
}
