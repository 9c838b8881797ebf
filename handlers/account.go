package handlers

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Account shows the visitor's password and API tokens.
func (p *Pages) Account(c echo.Context) error {
	return p.showAccount(c, http.StatusOK, templates.Account{PasswordChanged: c.QueryParams().Has("changed")})
}

func (p *Pages) showAccount(c echo.Context, status int, page templates.Account) (err error) {
	page.SSO = p.sso != nil
	if page.Tokens, err = p.store.Tokens(c.Request().Context(), store.API, visitor(c).ID); err != nil {
		return err
	}
	return render(c, status, templates.AccountPage(page))
}

func (p *Pages) refuseOnAccount(c echo.Context, f *form, err error) error {
	status, again := f.refused(err)
	return p.showAccount(c, status, templates.Account{Form: again})
}

// ChangePassword signs out the person's other browsers.
func (p *Pages) ChangePassword(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	me, hash := visitor(c), f.newPassword()
	wrong := echo.NewHTTPError(http.StatusUnprocessableEntity, "the present password is wrong")
	if err := cmp.Or(f.faults.Err(), p.checkPassword(c, me.Email, me.Password, f.Get("present"), wrong)); err != nil {
		return p.refuseOnAccount(c, f, err)
	}
	if err := p.store.SetPassword(c.Request().Context(), me.ID, hash); err != nil {
		return err
	}
	return p.enter(c, me.ID, "/account?changed")
}

// CreateToken shows a new API token, this once.
func (p *Pages) CreateToken(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	label := f.line("label", "the token's name")
	if err := f.faults.Err(); err != nil {
		return p.refuseOnAccount(c, f, err)
	}
	secret, err := p.issue(c, store.Token{Purpose: store.API, PersonID: visitor(c).ID, Label: label})
	if err != nil {
		return err
	}
	return p.showAccount(c, http.StatusOK, templates.Account{NewToken: secret})
}

// issue keeps the page that shows a secret out of every cache.
func (p *Pages) issue(c echo.Context, token store.Token) (secret string, err error) {
	c.Response().Header().Set("Cache-Control", "no-store")
	return p.store.Issue(c.Request().Context(), token)
}

// RevokeToken ends one of the visitor's API tokens.
func (p *Pages) RevokeToken(c echo.Context) error {
	if err := p.store.Revoke(c.Request().Context(), store.API, visitor(c).ID, c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, "/account")
}
