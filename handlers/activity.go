package handlers

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/templates"
)

// Activity lists who did what, to one instance or to all.
func (p *Pages) Activity(c echo.Context) error {
	list, err := p.store.Activity(c.Request().Context(), c.QueryParam("instance"), requestedPage(c))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.ActivityPage(list, c.QueryParam("instance")))
}
