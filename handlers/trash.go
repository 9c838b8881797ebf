package handlers

import (
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Trash lists the deleted instances.
func (p *Pages) Trash(c echo.Context) error {
	list, err := p.store.Instances(c.Request().Context(), store.InstanceFilter{Deleted: true}, requestedPage(c))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.TrashPage(list))
}

// Delete moves an instance to the trash, and offers to undo that.
func (p *Pages) Delete(c echo.Context) error {
	if err := p.runner.DeleteInstance(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, "/?deleted="+url.QueryEscape(c.Param("id")))
}

// Restore takes an instance out of the trash.
func (p *Pages) Restore(c echo.Context) error {
	if err := p.store.RestoreInstance(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, templates.InstancePath(c.Param("id")))
}

// Purge erases an instance in the trash.
func (p *Pages) Purge(c echo.Context) error {
	if err := p.store.PurgeInstance(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, "/trash")
}
