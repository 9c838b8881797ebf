package handlers

import (
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

var errWrongPassword = echo.NewHTTPError(http.StatusUnauthorized, "the email address or the password is wrong")

// SignInForm asks for a password, or offers single sign-on.
func (p *Pages) SignInForm(c echo.Context) error {
	next := localPath(c.QueryParam("next"))
	if visitor(c).SignedIn() {
		return seeOther(c, next)
	}
	return render(c, http.StatusOK, templates.SignInPage(templates.Form{Values: url.Values{"next": {next}}}, p.sso != nil))
}

// SignIn starts a session.
func (p *Pages) SignIn(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	person, err := p.store.PersonByEmail(c.Request().Context(), f.Get("email"))
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return err
	}
	if err := p.checkPassword(c, f.Get("email"), person.Password, f.Get("password"), errWrongPassword); err != nil {
		status, again := f.refused(err)
		return render(c, status, templates.SignInPage(again, p.sso != nil))
	}
	return p.enter(c, person.ID, f.Get("next"))
}

func (p *Pages) checkPassword(c echo.Context, email, hash, password string, ifWrong error) error {
	right, err := p.attempts.Try(c, email, func() bool { return access.PasswordMatches(hash, password) })
	if err == nil && !right {
		return ifWrong
	}
	return err
}

func (p *Pages) enter(c echo.Context, personID, next string) error {
	if err := p.site.SignIn(c, p.store, personID); err != nil {
		return err
	}
	return seeOther(c, localPath(next))
}

// SignOut ends the session.
func (p *Pages) SignOut(c echo.Context) error {
	if err := p.site.SignOut(c, p.store); err != nil {
		return err
	}
	return seeOther(c, "/signin")
}

// localPath keeps a sign-in from leading to another site. Browsers take a backslash for a slash.
func localPath(next string) string {
	if _, err := url.Parse(next); err != nil || !strings.HasPrefix(next, "/") || strings.HasPrefix(next, "//") || strings.Contains(next, `\`) {
		return "/"
	}
	return next
}
