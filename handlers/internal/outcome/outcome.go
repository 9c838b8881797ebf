// Package outcome finds a run's best schedule so far, once for the pages and the API.
package outcome

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

// Outcome is a run that has a schedule, and the instance as it was posed to it.
type Outcome struct {
	runner.State
	Instance *shop.Instance
}

// Of refuses a run without a schedule.
func Of(ctx context.Context, db *store.Store, runs *runner.Runner, runID string) (Outcome, error) {
	state, err := runs.State(ctx, runID)
	if err != nil {
		return Outcome{}, err
	}
	if state.Schedule == nil {
		return Outcome{}, echo.NewHTTPError(http.StatusNotFound, "this run has no schedule")
	}
	in, err := db.Revision(ctx, state.Run.InstanceID, state.Run.Revision)
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{state, state.Run.Options.Posed(in)}, nil
}

// Plan indexes the schedule.
func (o Outcome) Plan() *chart.Plan { return chart.NewPlan(o.Instance, o.Schedule) }

// Side is the run as one of two to compare.
func (o Outcome) Side() analysis.Side { return analysis.Side{Plan: o.Plan(), Schedule: o.Schedule} }
