package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/store"
)

// logInterval is the time between lines of progress where no bar can be drawn, as under nohup.
var logInterval = time.Minute

// followStudy waits until a study no longer runs, and shows its progress.
func followStudy(ctx context.Context, console *console, lab *studies.Lab, id string) error {
	const steps, shortestPause, longestPause = 1000, 10 * time.Millisecond, 250 * time.Millisecond
	terminal, log, logged := io.Discard, console.err, time.Now()
	if console.errIsTerminal() {
		terminal, log = console.err, io.Discard
	}
	// A bar that cannot be drawn is no reason to fail a study.
	bar := newBar(terminal, steps)
	defer func() { _ = bar.Finish() }()
	for pause := shortestPause; ; pause = min(longestPause, pause*5/4) {
		p, err := lab.Progress(ctx, id)
		if err != nil || p.Status() != store.Running {
			return err
		}
		bar.Describe(progressText(p))
		_ = bar.Set(min(steps-1, steps*p.Finished/p.Total))
		if time.Since(logged) >= logInterval {
			fmt.Fprintln(log, progressText(p))
			logged = time.Now()
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func progressText(p studies.Progress) string {
	text := fmt.Sprintf("%d of %d runs", p.Finished, p.Total)
	if p.Failed > 0 {
		text += fmt.Sprintf(", %d failed", p.Failed)
	}
	switch {
	case p.Cores == 0:
		text += ", waiting for a worker"
	case p.Left != nil:
		text += ", about " + max(time.Second, p.Left.Round(time.Second)).String() + " left"
	}
	return text
}
