package handlers

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
)

// BeginSSO serves the sign-in page, an invite, and an account that wants single sign-on.
func (p *Pages) BeginSSO(c echo.Context) error {
	if p.sso == nil {
		return store.ErrNotFound
	}
	errand := access.Errand{Next: localPath(c.QueryParam("next")), Invite: c.Param("secret")}
	if c.QueryParams().Has("connect") {
		errand.Next, errand.Connect = "/account", visitor(c).ID
	}
	return p.sso.Begin(c, errand)
}

// FinishSSO never finds an account by its email address, which nobody has verified here.
func (p *Pages) FinishSSO(c echo.Context) error {
	if p.sso == nil {
		return store.ErrNotFound
	}
	ctx := c.Request().Context()
	vouched, errand, err := p.sso.Finish(c)
	if err != nil {
		return err
	}
	person, err := p.store.PersonByIdentity(ctx, vouched.Identity)
	switch {
	case errand.Connect != "" && errand.Connect == visitor(c).ID:
		person.ID, err = errand.Connect, p.store.Connect(ctx, errand.Connect, vouched.Identity)
	case !errors.Is(err, store.ErrNotFound):
	case errand.Invite != "":
		person.ID, err = p.store.Join(ctx, errand.Invite, vouched)
		err = spentIfNotFound(err)
	case p.sso.Role != "":
		vouched.Role = p.sso.Role
		person.ID, err = p.store.AddPerson(ctx, vouched)
	default:
		err = echo.NewHTTPError(http.StatusForbidden, "no account has this single sign-on: ask an admin for an invite, or connect it on your account's page")
	}
	if errors.Is(err, store.ErrEmailTaken) {
		return echo.NewHTTPError(http.StatusConflict, err.Error()+": sign in with its password, and connect single sign-on on its page")
	} else if err != nil {
		return err
	}
	return p.enter(c, person.ID, errand.Next)
}
