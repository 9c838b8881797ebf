package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/outcome"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/analysis"
)

// planned reads a run that has a schedule.
func (p *Pages) planned(c echo.Context, runID string) (templates.Run, error) {
	o, err := outcome.Of(c.Request().Context(), p.store, p.runner, runID)
	if err != nil {
		return templates.Run{}, err
	}
	view := templates.ParseView(c.QueryParams())
	view.LanePage, view.TaskPage = max(1, view.LanePage), max(1, view.TaskPage) // these pages have no found job to follow
	return templates.Run{Run: o.Run, Result: o.Result, Plan: o.Plan(), HasOperators: len(o.Instance.Resources) > 0, View: view}, nil
}

// Analysis shows a run's bottlenecks and its load.
func (p *Pages) Analysis(c echo.Context) error {
	run, err := p.planned(c, addressed(c).RunID)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.AnalysisPage(run, analysis.Bottlenecks(run.Plan)))
}

// Why explains where an order's time went.
func (p *Pages) Why(c echo.Context) error {
	run, err := p.planned(c, addressed(c).RunID)
	if err != nil {
		return err
	}
	job := c.QueryParam("job")
	explanation, found := analysis.Explain(run.Plan, job)
	if !found {
		return render(c, http.StatusNotFound, templates.UnknownJobPage(run, job))
	}
	return render(c, http.StatusOK, templates.WhyPage(run, explanation))
}
