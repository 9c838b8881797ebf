package handlers

import (
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/samples"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Home lists and searches the instances.
func (p *Pages) Home(c echo.Context) error {
	home := templates.Home{Upload: c.QueryParam("upload")}
	home.Added, _ = strconv.Atoi(c.QueryParam("added"))
	if deleted, err := p.store.DeletedInstance(c.Request().Context(), c.QueryParam("deleted")); err == nil {
		home.Deleted = &deleted
	}
	return p.showHome(c, http.StatusOK, home)
}

func (p *Pages) showHome(c echo.Context, status int, home templates.Home) (err error) {
	home.Search = c.QueryParam("q")
	home.Instances, err = p.store.Instances(c.Request().Context(), store.InstanceFilter{Search: home.Search}, requestedPage(c))
	if err != nil {
		return err
	}
	for _, held := range p.pending.Waiting(home.Upload) {
		home.Waiting = append(home.Waiting, templates.Waiting{Key: held.Key, Title: held.Title})
	}
	for _, sample := range samples.All() {
		home.Samples = append(home.Samples, templates.Sample{Name: sample.Name, Summary: sample.Summary})
	}
	return render(c, status, templates.HomePage(home))
}
