package main

import (
	"fmt"
	"io"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// showProgress makes a solve draw a progress bar, and returns what clears it.
func showProgress(terminal io.Writer, options *solver.Options) (erase func()) {
	const (
		steps    = 1000
		interval = 100 * time.Millisecond
	)
	bar := newBar(terminal, steps)
	var drawn time.Time
	// A bar that cannot be drawn is no reason to fail a solve.
	options.OnGeneration = func(g solver.Generation) {
		if time.Since(drawn) < interval {
			return
		}
		drawn = time.Now()
		bar.Describe(fmt.Sprintf("generation %d, best %s", g.Number, shop.FormatNumber(g.Best)))
		_ = bar.Set(min(steps-1, int(g.Progress*steps)))
	}
	return func() { _ = bar.Finish() }
}

func newBar(terminal io.Writer, steps int) *progressbar.ProgressBar {
	return progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(terminal),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionClearOnFinish(),
	)
}
