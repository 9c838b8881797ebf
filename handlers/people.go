package handlers

import (
	"fmt"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// People lists the accounts and the open invites.
func (p *Pages) People(c echo.Context) error {
	return p.showPeople(c, http.StatusOK, templates.People{})
}

func (p *Pages) showPeople(c echo.Context, status int, page templates.People) (err error) {
	ctx := c.Request().Context()
	if page.People, err = p.store.People(ctx); err != nil {
		return err
	}
	if page.Invites, err = p.store.Tokens(ctx, store.Invite, ""); err != nil {
		return err
	}
	page.Reachable = p.site.Reachable(c.Request())
	return render(c, status, templates.PeoplePage(page))
}

// afterPeopleChange goes back to the list, or shows on it why nothing changed.
func (p *Pages) afterPeopleChange(c echo.Context, err error) error {
	if err != nil {
		cause := failure.Of(err)
		return p.showPeople(c, cause.Status, templates.People{Faults: cause.Messages()})
	}
	if c.Param("id") == visitor(c).ID {
		return seeOther(c, "/") // the list may no longer be theirs to see
	}
	return seeOther(c, "/people")
}

func chosenRole(c echo.Context) (store.Role, error) {
	if role := store.Role(c.FormValue("role")); slices.Contains(store.Roles(), role) {
		return role, nil
	}
	return "", echo.NewHTTPError(http.StatusUnprocessableEntity, fmt.Sprintf("the role must be one of %q", store.Roles()))
}

// Invite shows a new one-time link, this once.
func (p *Pages) Invite(c echo.Context) error {
	role, err := chosenRole(c)
	if err != nil {
		return p.afterPeopleChange(c, err)
	}
	secret, err := p.issue(c, store.Token{Purpose: store.Invite, PersonID: visitor(c).ID, Role: role, Label: fmt.Sprintf("%.100s", c.FormValue("label"))})
	if err != nil {
		return err
	}
	return p.showPeople(c, http.StatusOK, templates.People{
		NewLink: p.site.Origin(c.Request()) + templates.JoinPath(secret), NewLinkIs: "This link makes one " + string(role) + "’s account, within 7 days.",
	})
}

// RevokeInvite ends an invite that has not been used.
func (p *Pages) RevokeInvite(c echo.Context) error {
	return p.afterPeopleChange(c, p.store.Revoke(c.Request().Context(), store.Invite, "", c.Param("id")))
}

// SetRole changes what a person may do, from their next request on.
func (p *Pages) SetRole(c echo.Context) error {
	role, err := chosenRole(c)
	if err == nil {
		err = p.store.SetRole(c.Request().Context(), c.Param("id"), role)
	}
	return p.afterPeopleChange(c, err)
}

// OfferReset shows a one-time link that sets a person's password.
func (p *Pages) OfferReset(c echo.Context) error {
	person, err := p.store.Person(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	secret, err := p.issue(c, store.Token{Purpose: store.Reset, PersonID: person.ID})
	if err != nil {
		return err
	}
	return p.showPeople(c, http.StatusOK, templates.People{
		NewLink: p.site.Origin(c.Request()) + templates.ResetPath(secret), NewLinkIs: "This link lets " + person.Name + " choose a new password, once, within a day.",
	})
}

// RemovePerson ends an account, its sign-ins, its tokens and its sockets.
func (p *Pages) RemovePerson(c echo.Context) error {
	return p.afterPeopleChange(c, p.store.RemovePerson(c.Request().Context(), c.Param("id")))
}
