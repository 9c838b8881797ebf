package handlers

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"net/url"
	"path"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/chart"
	"github.com/flexshop/flexshop/templates/report"
)

// Studies lists the studies.
func (p *Pages) Studies(c echo.Context) error {
	list, err := p.store.Studies(c.Request().Context(), requestedPage(c))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.StudiesPage(list))
}

// Study shows a study's progress and its report so far.
func (p *Pages) Study(c echo.Context) error {
	s, err := p.requestedStudy(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.StudyPage(s))
}

// StudyProgress sends the parts of that page, but not a report that it shows already.
func (p *Pages) StudyProgress(c echo.Context) error {
	s, err := p.requestedStudy(c)
	if errors.Is(err, store.ErrNotFound) {
		c.Response().Header().Set("HX-Refresh", "true")
	}
	if err != nil {
		return err
	}
	parts := templates.StudySummary(s)
	if c.QueryParam("shown") != s.Edition() {
		parts = templ.Join(parts, templates.StudyReport(s))
	}
	return render(c, http.StatusOK, parts)
}

// DownloadStudy sends a study's report so far as a file.
func (p *Pages) DownloadStudy(c echo.Context) error {
	format, known := report.Find(c.Param("format"))
	if !known {
		return store.ErrNotFound
	}
	s, err := p.requestedStudy(c)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := format.Write(&file, s.Report); err != nil {
		return err
	}
	extension := path.Ext(format.File)
	attach(c, strings.TrimSuffix(format.File, extension)+" of "+chart.Brief(s.Design.Name), extension[1:], format.ContentType)
	return c.Blob(http.StatusOK, format.ContentType, file.Bytes())
}

// StopStudy stops a study's unfinished runs.
func (p *Pages) StopStudy(c echo.Context) error { return changeStudy(c, p.runner.StopStudy) }

// ResumeStudy queues a study's stopped and failed runs again.
func (p *Pages) ResumeStudy(c echo.Context) error { return changeStudy(c, p.lab.Resume) }

// DeleteStudy erases a study.
func (p *Pages) DeleteStudy(c echo.Context) error {
	if err := p.lab.Delete(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, "/studies")
}

func changeStudy(c echo.Context, change func(ctx context.Context, id string) error) error {
	if err := change(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, templates.StudyPath(c.Param("id"))+"?basis="+url.QueryEscape(c.QueryParam("basis")))
}

func (p *Pages) requestedStudy(c echo.Context) (templates.Study, error) {
	ctx := c.Request().Context()
	progress, err := p.lab.Progress(ctx, c.Param("id"))
	if err != nil {
		return templates.Study{}, err
	}
	s := templates.Study{Study: progress.Study, Solving: progress.Solving, Cores: progress.Cores, Left: progress.Left}
	s.Report, err = p.lab.Report(ctx, progress.Study, study.Basis(c.QueryParam("basis")))
	return s, err
}
