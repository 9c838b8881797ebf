package handlers

import (
	"cmp"
	"errors"
	"net/http"
	"reflect"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/edit"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// EditSection shows one part of an instance as a form.
func (p *Pages) EditSection(c echo.Context) error {
	stored, in, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	query := c.QueryParams()
	saved := query.Has("saved")
	query.Del("saved")
	result, err := edit.Apply(c.Param("section"), in, query, nil)
	if err != nil {
		return err
	}
	if !result.Fits() {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, "this part of the instance is too large for a form: download it, edit the file and upload that")
	}
	return render(c, http.StatusOK, templates.SectionPage(templates.SectionForm{
		Section: result.Section, InstanceID: stored.ID, InstanceName: in.Name, Tab: c.Param("section"), Query: query, Revision: stored.Revision, Saved: saved,
	}))
}

// SaveSection applies a form to the revision that it was made from, and stores
// the outcome. A button that adds, removes or moves a row only shows the form again.
func (p *Pages) SaveSection(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	ctx := c.Request().Context()
	page := templates.SectionForm{
		InstanceID: c.Param("id"), Tab: c.Param("section"), Query: c.QueryParams(), Unsaved: true,
		Revision: orZero(f.whole("revision")), Replaces: orZero(f.whole("replaces")),
	}
	in, err := p.store.Revision(ctx, page.InstanceID, page.Revision)
	if err != nil {
		return err
	}
	result, err := edit.Apply(page.Tab, in, page.Query, f.Values)
	if err != nil {
		return err
	}
	page.Section, page.InstanceName = result.Section, in.Name
	if f.Has("do") {
		return render(c, http.StatusOK, templates.SectionPage(page))
	}
	if err = cmp.Or(result.Faults.Err(), in.Validate()); err == nil {
		err = p.store.ReviseInstance(ctx, page.InstanceID, cmp.Or(page.Replaces, page.Revision), in, nil)
	}
	if err == nil {
		if result.AddedOnPage > result.Page.Number {
			page.Query.Set("page", strconv.Itoa(result.AddedOnPage))
		}
		return seeOther(c, page.PathWith("saved", "1"))
	}
	status, again := f.refused(err)
	page.Faults = again.Faults
	if errors.Is(err, store.ErrNotFound) {
		page.Faults = []string{"The instance was deleted while you edited it. Restore it from the trash in another tab, then save again."}
	} else if errors.Is(err, store.ErrConflict) {
		if err := p.explainConflict(c, &page); err != nil {
			return err
		}
	}
	return render(c, status, templates.SectionPage(page))
}

// explainConflict readies a form for a second save. That keeps the other change
// too, unless it was to something that this form shows.
func (p *Pages) explainConflict(c echo.Context, page *templates.SectionForm) error {
	stored, latest, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	base, err := p.store.Revision(c.Request().Context(), stored.ID, page.Revision)
	if err != nil {
		return err
	}
	then, err := edit.Apply(page.Tab, base, page.Query, nil)
	if err != nil {
		return err
	}
	if now, gone := edit.Apply(page.Tab, latest, page.Query, nil); gone == nil && reflect.DeepEqual(then, now) {
		page.Revision, page.Replaces = stored.Revision, 0
		page.Faults = []string{"Another part of the instance was changed elsewhere while you edited this one. Save again to keep both changes."}
	} else {
		page.Replaces = stored.Revision
		page.Faults = []string{"This page was changed elsewhere while you edited it. Save again to undo all changes to the instance since you opened it and keep yours, or cancel to see them."}
	}
	return nil
}
