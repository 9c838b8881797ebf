package runner

import (
	"errors"
	"fmt"
	"math"

	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/shop"
)

// maxTracePoints is well above what a worker sends.
const maxTracePoints = 2048

// verify checks what a worker reports, before anyone sees it.
func verify(h *holder, report queue.Report) error {
	schedule, options := report.Findings.Schedule, h.run.Options
	switch {
	case len(report.Findings.Trace) > maxTracePoints:
		return errors.New("the trace is too long")
	case schedule == nil && report.Stage == queue.Finished:
		return errors.New("it has no schedule")
	case schedule == nil:
		return nil
	case schedule.Algorithm != options.Algorithm || schedule.Seed != options.Seed:
		return errors.New("the schedule is of another algorithm or seed")
	}
	metrics, err := shop.Check(h.instance, schedule)
	if err != nil {
		return err
	}
	// Each metric is rounded to six decimals, and so is the objective.
	const rounding = 1e-6
	objective, tolerance := 0.0, rounding
	for metric, weight := range h.instance.Goal() {
		objective += weight * metrics[metric]
		tolerance += rounding * weight * (1 + rounding*metrics[metric])
	}
	switch {
	case math.Abs(schedule.Objective-objective) > tolerance:
		return fmt.Errorf("the schedule reports the objective %s, but it is %s", shop.FormatNumber(schedule.Objective), shop.FormatNumber(objective))
	case schedule.LowerBound > objective+tolerance, schedule.Status == shop.Optimal && schedule.LowerBound < objective-tolerance:
		return fmt.Errorf("the lower bound %s does not fit a schedule that is %s at %s", shop.FormatNumber(schedule.LowerBound), schedule.Status, shop.FormatNumber(objective))
	}
	if _, given := schedule.Metrics[shop.Makespan]; !given {
		return errors.New("the schedule reports no makespan")
	}
	return nil
}
