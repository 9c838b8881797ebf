package handlers

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/grid"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// NewGrid shows an empty grid.
func (p *Pages) NewGrid(c echo.Context) error {
	return render(c, http.StatusOK, templates.EditorPage(newEditor(gridForm("My shop", grid.Blank()))))
}

// CreateFromGrid stores a grid as a new instance.
func (p *Pages) CreateFromGrid(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	in, err := f.gridInstance()
	if err == nil {
		err = p.add(c, in)
	}
	if err != nil {
		status, again := f.refused(err)
		return render(c, status, templates.EditorPage(newEditor(again)))
	}
	return nil
}

// EditGrid shows an instance as a grid, unless it has more than a grid holds.
func (p *Pages) EditGrid(c echo.Context) error {
	stored, in, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	if len(in.Extras()) > 0 {
		return seeOther(c, templates.SectionPath(stored.ID, "routings"))
	}
	if !grid.Fits(stored.Size) {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, "this instance is too large for the grid: download it, edit the file and upload that")
	}
	form := gridForm(in.Name, grid.Of(in))
	form.Values.Set("revision", strconv.Itoa(stored.Revision))
	form.Values.Set("was", in.Name)
	return render(c, http.StatusOK, templates.EditorPage(editorOf(stored.ID, form)))
}

// SaveGrid stores a grid as an instance's next revision. Whatever stands in the
// way, the form comes back with the work in it.
func (p *Pages) SaveGrid(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	ctx, id := c.Request().Context(), c.Param("id")
	_, present, missing := p.latestRevision(c)
	if missing == nil && len(present.Extras()) > 0 {
		lost := "The instance now has " + strings.Join(present.Extras(), ", ") + ", which the grid would drop. Save again to keep your grid as a new instance."
		return render(c, http.StatusConflict, templates.EditorPage(newEditor(templates.Form{Values: f.Values, Faults: []string{lost}})))
	}
	in, err := f.gridInstance()
	if err == nil && missing == nil {
		in.Objective = present.Objective // a chosen makespan is no extra, but outlasts later due dates
		in.Name, err = f.mergedName(present.Name)
	}
	if err == nil {
		err = p.store.ReviseInstance(ctx, id, orZero(f.whole("revision")), in, nil)
	}
	if err == nil {
		return seeOther(c, templates.InstancePath(id))
	}
	status, again := f.refused(err)
	editor := editorOf(id, again)
	if latest, lookup := p.store.Instance(ctx, id); errors.Is(lookup, store.ErrNotFound) {
		editor = newEditor(again)
		editor.Faults = []string{"The instance was deleted while you edited it. Save again to keep your grid as a new one."}
	} else if errors.Is(err, store.ErrConflict) {
		editor.Values.Set("revision", strconv.Itoa(latest.Revision))
		editor.Faults = []string{"The instance was changed elsewhere while you edited it. Save again to replace that change with your grid."}
	}
	return render(c, status, templates.EditorPage(editor))
}

// mergedName keeps a rename that was made since the form was opened. If the form
// renames too, it refuses once.
func (f *form) mergedName(present string) (string, error) {
	typed, was := f.text("name"), f.Get("was")
	switch {
	case typed == was:
		return present, nil
	case was == "" || was == present || typed == present:
		return typed, nil
	}
	f.Set("was", present)
	return "", echo.NewHTTPError(http.StatusConflict, fmt.Sprintf("the instance was renamed to %q while you edited it. Save again to give it your name.", present))
}

func newEditor(form templates.Form) templates.Editor {
	return templates.Editor{Form: form, Title: "New instance", Action: "/instances/new", Back: "/"}
}

func editorOf(id string, form templates.Form) templates.Editor {
	return templates.Editor{Form: form, Title: "Edit instance", Action: templates.InstancePath(id) + "/edit", Back: templates.InstancePath(id)}
}

func gridForm(name string, g grid.Grid) templates.Form {
	values := url.Values{"name": {name}, "grid": {g.Text}}
	if g.Described {
		values.Set("described", "on")
	}
	return templates.Form{Values: values}
}

func (f *form) gridInstance() (*shop.Instance, error) {
	if f.text("name") == "" {
		return nil, errNoName
	}
	return grid.Grid{Text: f.Get("grid"), Described: f.Has("described")}.Instance(f.text("name"))
}
