package handlers

import (
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// sharing describes what the address shares: a run, or an instance's plan.
func (p *Pages) sharing(c echo.Context) (templates.Sharing, error) {
	ctx := c.Request().Context()
	if strings.HasPrefix(c.Path(), "/runs/") {
		run, err := p.store.Run(ctx, c.Param("id"))
		return templates.Sharing{Target: store.Target{InstanceID: run.InstanceID, RunID: run.ID}, InstanceName: run.InstanceName, RunNumber: run.Number}, err
	}
	instance, err := p.store.Instance(ctx, c.Param("id"))
	return templates.Sharing{Target: store.Target{InstanceID: instance.ID}, InstanceName: instance.Name}, err
}

// Links shows the links to a run or a plan, and makes new ones.
func (p *Pages) Links(c echo.Context) error {
	page, err := p.sharing(c)
	if err != nil {
		return err
	}
	if page.Links, err = p.store.Links(c.Request().Context(), page.Target); err != nil {
		return err
	}
	page.Origin, page.Reachable = p.site.Origin(c.Request()), p.site.Reachable(c.Request())
	c.Response().Header().Set("Cache-Control", "no-store")
	return render(c, http.StatusOK, templates.SharePage(page))
}

// Share makes a link.
func (p *Pages) Share(c echo.Context) error {
	page, err := p.sharing(c)
	if err != nil {
		return err
	}
	hours, err := strconv.ParseUint("0"+c.FormValue("hours"), 10, 16)
	if err != nil {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, "a link lasts a whole number of hours, up to 65535")
	}
	if _, err := p.store.Share(c.Request().Context(), page.Target, time.Duration(hours)*time.Hour); err != nil {
		return err
	}
	return seeOther(c, templates.SharePath(page.Target))
}

// RevokeLink ends a link, and so its open sockets.
func (p *Pages) RevokeLink(c echo.Context) error {
	target, err := p.store.RevokeLink(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return seeOther(c, templates.SharePath(target))
}
