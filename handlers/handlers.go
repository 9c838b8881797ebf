// Package handlers turns the browser's requests into calls, and their results
// into pages.
package handlers

import (
	"mime"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/internal/pending"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/chart"
)

// Pages has a method for each route of the browser.
type Pages struct {
	store   *store.Store
	runner  *runner.Runner
	pending pending.Holder
}

// New returns the handlers.
func New(db *store.Store, runs *runner.Runner) *Pages { return &Pages{store: db, runner: runs} }

// ShowError answers with a page that says what went wrong.
func ShowError(c echo.Context, err error) error {
	f := failure.Of(err)
	return render(c, f.Status, templates.ErrorPage(f.Status, f.Messages()))
}

func render(c echo.Context, status int, page templ.Component) error {
	var html strings.Builder
	if err := page.Render(c.Request().Context(), &html); err != nil {
		return err
	}
	return c.HTML(status, html.String())
}

func seeOther(c echo.Context, path string) error { return c.Redirect(http.StatusSeeOther, path) }

func requestedPage(c echo.Context) store.Page {
	const size, last = 25, 1_000_000
	number, _ := strconv.Atoi(c.QueryParam("page"))
	return store.Page{Number: min(max(number, 1), last), Size: size}
}

// attach makes the response a download, named after a user's text.
func attach(c echo.Context, name, extension, contentType string) {
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, chart.Brief(name))
	header := c.Response().Header()
	header.Set(echo.HeaderContentType, contentType)
	header.Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": name + "." + extension}))
}
