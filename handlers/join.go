package handlers

import (
	"errors"
	"net/http"
	"net/mail"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

var errSpentLink = echo.NewHTTPError(http.StatusNotFound, "this link has been used or has expired: ask an admin for a new one")

func spentIfNotFound(err error) error {
	if errors.Is(err, store.ErrNotFound) {
		return errSpentLink
	}
	return err
}

func (p *Pages) invitation(c echo.Context) (templates.Invitation, error) {
	ctx := c.Request().Context()
	token, err := p.store.Token(ctx, store.Invite, c.Param("secret"))
	if err != nil {
		return templates.Invitation{}, spentIfNotFound(err)
	}
	hasAdmin, err := p.store.HasPeople(ctx)
	return templates.Invitation{Secret: c.Param("secret"), Role: token.Role, First: !hasAdmin, SSO: p.sso != nil && hasAdmin}, err
}

// JoinForm leaves the invite unused, since a chat program may open the link first.
func (p *Pages) JoinForm(c echo.Context) error {
	invitation, err := p.invitation(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.JoinPage(invitation, templates.Form{}))
}

// Join makes an account from an invite.
func (p *Pages) Join(c echo.Context) error {
	invitation, err := p.invitation(c)
	if err != nil {
		return err
	}
	f, err := readForm(c)
	if err != nil {
		return err
	}
	person := store.Person{Name: f.line("name", "your name"), Email: f.text("email")}
	address, err := mail.ParseAddress(person.Email)
	f.require(err == nil && address.Address == person.Email && len(person.Email) < 255, "the email address must be like name@example.com")
	person.Password = f.newPassword()
	if err = f.faults.Err(); err == nil {
		person.ID, err = p.store.Join(c.Request().Context(), invitation.Secret, person)
	}
	if err != nil {
		status, again := f.refused(spentIfNotFound(err))
		return render(c, status, templates.JoinPage(invitation, again))
	}
	return p.enter(c, person.ID, "/")
}

// ResetForm asks for a new password.
func (p *Pages) ResetForm(c echo.Context) error {
	person, err := p.store.Bearer(c.Request().Context(), store.Reset, c.Param("secret"))
	if err != nil {
		return spentIfNotFound(err)
	}
	return render(c, http.StatusOK, templates.ResetPage(person, templates.Form{}))
}

// Reset sets a password by a one-time link.
func (p *Pages) Reset(c echo.Context) error {
	ctx := c.Request().Context()
	person, err := p.store.Bearer(ctx, store.Reset, c.Param("secret"))
	if err != nil {
		return spentIfNotFound(err)
	}
	f, err := readForm(c)
	if err != nil {
		return err
	}
	hash := f.newPassword()
	if err = f.faults.Err(); err == nil {
		err = p.store.ResetPassword(ctx, c.Param("secret"), hash)
	}
	if err != nil {
		status, again := f.refused(spentIfNotFound(err))
		return render(c, status, templates.ResetPage(person, again))
	}
	return p.enter(c, person.ID, "/")
}

func (f *form) require(holds bool, message string) {
	if !holds {
		f.faults.Add(shop.Fault{Message: message})
	}
}

// line reads a short text that must be there.
func (f *form) line(name, what string) string {
	text := f.text(name)
	f.require(text != "" && utf8.ValidString(text) && utf8.RuneCountInString(text) <= 100, what+" needs 1 to 100 characters")
	return text
}

// newPassword returns the hash of the field "password".
func (f *form) newPassword() string {
	fault := access.PasswordFault(f.Get("password"))
	if f.require(fault == "", fault); fault != "" {
		return ""
	}
	return access.HashPassword(f.Get("password"))
}
