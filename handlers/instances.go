package handlers

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/grid"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Instance shows an instance, its runs and the form that solves it.
func (p *Pages) Instance(c echo.Context) error {
	err := p.showInstance(c, http.StatusOK, templates.Form{})
	if errors.Is(err, store.ErrNotFound) && visitor(c).May(store.Planner) {
		if deleted, err := p.store.DeletedInstance(c.Request().Context(), c.Param("id")); err == nil {
			return p.showHome(c, http.StatusNotFound, templates.Home{Deleted: &deleted})
		}
	}
	return err
}

func (p *Pages) showInstance(c echo.Context, status int, solve templates.Form) error {
	stored, in, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	history, err := p.history(c, stored.ID)
	if err != nil {
		return err
	}
	return render(c, status, templates.InstancePage(templates.Instance{
		Instance: stored, Content: in, Known: templates.KnownRecord(in), History: history, Solve: solve, Editable: grid.Fits(stored.Size),
		RealShop: len(in.Extras()) > 0, LostInFJS: format.LostInFJS(in), FitsFJS: format.CheckFJS(in) == nil,
	}))
}

// Rename gives an instance another name.
func (p *Pages) Rename(c echo.Context) error {
	stored, in, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	if was := c.FormValue("was"); was != "" && was != stored.Name {
		return echo.NewHTTPError(http.StatusConflict, fmt.Sprintf("someone has meanwhile renamed it to %q, so it was not renamed to %.200q", stored.Name, c.FormValue("name")))
	}
	if in.Name = strings.TrimSpace(c.FormValue("name")); in.Name == "" {
		return errNoName
	}
	if err := in.Validate(); err != nil {
		return err
	}
	if err := p.store.RenameInstance(c.Request().Context(), stored.ID, in.Name); err != nil {
		return err
	}
	return seeOther(c, templates.InstancePath(stored.ID))
}

var errNoName = echo.NewHTTPError(http.StatusUnprocessableEntity, "the instance needs a name")

// Duplicate copies an instance's latest revision, without its runs.
func (p *Pages) Duplicate(c echo.Context) error {
	_, in, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	in.Name = fmt.Sprintf("%.200s (copy)", in.Name)
	return p.add(c, in)
}

// DownloadInstance sends an instance as a file.
func (p *Pages) DownloadInstance(c echo.Context) error {
	_, in, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	switch c.Param("format") {
	case "json":
		attach(c, in.Name, "json", echo.MIMEApplicationJSON)
		return format.WriteInstanceJSON(c.Response(), in)
	case "xlsx":
		// An instance may be too large for Excel, and the refusal must not be an attachment.
		var workbook bytes.Buffer
		if err := format.WriteInstanceXLSX(&workbook, in); err != nil {
			return err
		}
		attach(c, in.Name, "xlsx", format.XLSXMediaType)
		return c.Stream(http.StatusOK, format.XLSXMediaType, &workbook)
	case "fjs":
		if err := format.CheckFJS(in); err != nil {
			return err
		}
		attach(c, in.Name, "fjs", echo.MIMETextPlainCharsetUTF8)
		return format.WriteFJS(c.Response(), in)
	}
	return store.ErrNotFound
}

// DownloadTemplate sends an empty workbook to fill in.
func (p *Pages) DownloadTemplate(c echo.Context) error {
	attach(c, "Flexshop template", "xlsx", format.XLSXMediaType)
	return format.WriteTemplateXLSX(c.Response())
}

func (p *Pages) latestRevision(c echo.Context) (store.Instance, *shop.Instance, error) {
	stored, err := p.store.Instance(c.Request().Context(), c.Param("id"))
	if err != nil {
		return stored, nil, err
	}
	in, err := p.store.Revision(c.Request().Context(), stored.ID, stored.Revision)
	return stored, in, err
}
