// Package handlers turns the browser's requests into calls, and their results
// into pages.
package handlers

import (
	"errors"
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/internal/broadcast"
	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/internal/pending"
	"github.com/flexshop/flexshop/handlers/planning"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/chart"
)

// Pages has a method for each route of the browser.
type Pages struct {
	store   *store.Store
	runner  *runner.Runner
	boards  *planning.Boards
	lab     *studies.Lab
	station *broadcast.Station
	pending pending.Holder

	site access.Site
	// sso is nil without a provider.
	sso      *access.SSO
	attempts access.Attempts
}

// New returns the handlers.
func New(db *store.Store, runs *runner.Runner, boards *planning.Boards, lab *studies.Lab, site access.Site, provider access.Provider) *Pages {
	p := &Pages{store: db, runner: runs, boards: boards, lab: lab, station: broadcast.NewStation(db, runs), site: site}
	if provider.Issuer != "" {
		p.sso = &access.SSO{Provider: provider, Site: site}
	}
	return p
}

// ShowError answers with a page that says what went wrong.
func ShowError(c echo.Context, err error) error {
	if request := c.Request(); errors.Is(err, access.ErrSignIn) && request.Method == http.MethodGet && !c.IsWebSocket() && request.Header.Get("Authorization")+request.Header.Get("HX-Request") == "" {
		return seeOther(c, "/signin?next="+url.QueryEscape(request.URL.RequestURI()))
	}
	f := failure.Of(err)
	// Whoever opens an invite a second time most likely has its account. Without an admin, nobody has one.
	signIn := errors.Is(err, errSpentLink) || f.Status != http.StatusNotFound && !errors.Is(err, access.ErrNoAdmin)
	return render(c, f.Status, templates.ErrorPage(f.Status, f.Messages(), signIn))
}

func render(c echo.Context, status int, page templ.Component) error {
	var html strings.Builder
	if err := page.Render(c.Request().Context(), &html); err != nil {
		return err
	}
	return c.HTML(status, html.String())
}

func seeOther(c echo.Context, path string) error { return c.Redirect(http.StatusSeeOther, path) }

func visitor(c echo.Context) store.Visitor { return store.VisitorOf(c.Request().Context()) }

// addressed is what a link opens, or else the run or the instance with the id in the path.
func addressed(c echo.Context) store.Target {
	if link := visitor(c).Link; link != nil {
		return link.Target
	}
	return store.Target{InstanceID: c.Param("id"), RunID: c.Param("id")}
}

func requestedPage(c echo.Context) store.Page { return pageOf(c.QueryParams()) }

func pageOf(query url.Values) store.Page {
	const size, last = 25, 1_000_000
	number, _ := strconv.Atoi(query.Get("page"))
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
