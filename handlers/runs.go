package handlers

import (
	"bytes"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/outcome"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/export"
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

// Run shows a run as it stands, or with ?print laid out for paper.
func (p *Pages) Run(c echo.Context) error {
	run, err := p.shownRun(c)
	if err != nil {
		return err
	}
	if c.QueryParams().Has("print") && run.Plan != nil {
		return render(c, http.StatusOK, templates.RunPrintPage(run))
	}
	run.View = templates.ParseView(c.QueryParams())
	return render(c, http.StatusOK, templates.RunPage(run))
}

// DownloadSchedule sends a run's best schedule so far as a file.
func (p *Pages) DownloadSchedule(c echo.Context) error {
	o, err := outcome.Of(c.Request().Context(), p.store, p.runner, addressed(c).RunID)
	if err != nil {
		return err
	}
	format, known := export.Find(c.Param("format"))
	if !known {
		return store.ErrNotFound
	}
	var file bytes.Buffer
	source := export.Source{Instance: o.Instance, Schedule: o.Schedule, By: templates.ParseView(c.QueryParams()).By}
	if err := format.Write(&file, source); err != nil {
		return err
	}
	attach(c, fmt.Sprintf("%s run %d", o.Run.InstanceName, o.Run.Number), format.Extension, format.ContentType)
	return c.Blob(http.StatusOK, format.ContentType, file.Bytes())
}
