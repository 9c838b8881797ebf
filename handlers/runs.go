package handlers

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/chart"
)

// Runs lists the runs of all instances.
func (p *Pages) Runs(c echo.Context) error {
	history, err := p.history(c, "")
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.RunsPage(history))
}

// RunTable sends a list of runs alone, for a page that refreshes it.
func (p *Pages) RunTable(c echo.Context) error {
	history, err := p.history(c, c.QueryParam("instance"))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.HistoryTable(history))
}

func (p *Pages) history(c echo.Context, instanceID string) (templates.History, error) {
	list, err := p.store.Runs(c.Request().Context(), instanceID, requestedPage(c))
	history := templates.History{List: list, InstanceID: instanceID, Places: map[string]int{}}
	for i, run := range list.Items {
		if !run.Status.Finished() {
			history.Places[run.ID], list.Items[i].Objective = p.runner.Glance(run.ID)
		}
	}
	return history, err
}

// Run shows a run as it stands.
func (p *Pages) Run(c echo.Context) error {
	w, err := p.watch(c)
	if err != nil {
		return err
	}
	w.run.View = templates.ParseView(c.QueryParams())
	return render(c, http.StatusOK, templates.RunPage(w.run))
}

// DownloadSchedule sends a run's best schedule so far as a file.
func (p *Pages) DownloadSchedule(c echo.Context) error {
	w, err := p.watch(c)
	if err != nil {
		return err
	}
	if w.run.Schedule == nil {
		return echo.NewHTTPError(http.StatusNotFound, "this run has no schedule")
	}
	name := fmt.Sprintf("%s run %d", w.run.InstanceName, w.run.Number)
	switch c.Param("format") {
	case "json":
		attach(c, name, "json", echo.MIMEApplicationJSON)
		return format.WriteScheduleJSON(c.Response(), w.run.Schedule)
	case "csv":
		attach(c, name, "csv", "text/csv; charset=utf-8")
		return format.WriteScheduleCSV(c.Response(), w.run.Schedule)
	case "svg":
		attach(c, name, "svg", "image/svg+xml")
		return chart.WriteSVG(c.Response(), w.instance, w.run.Schedule, templates.ParseView(c.QueryParams()).By)
	}
	return store.ErrNotFound
}
