package access

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
)

const sessionCookie = "flexshop_session"

// Site is how the server is reached from outside.
type Site struct {
	// PublicURL has no path, and is empty unless a proxy stands in front.
	PublicURL string
}

// Origin is what links for others begin with.
func (s Site) Origin(r *http.Request) string {
	switch {
	case s.PublicURL != "":
		return s.PublicURL
	case r.TLS != nil:
		return "https://" + r.Host
	}
	return "http://" + r.Host
}

// Reachable reports whether others could open a link made for this request.
func (s Site) Reachable(r *http.Request) bool {
	origin, err := url.Parse(s.Origin(r))
	return err == nil && !IsLoopback(origin.Hostname())
}

// IsLoopback reports whether a host means this machine alone.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

// SetCookie sets a cookie that no script reads. An empty value removes it.
func (s Site) SetCookie(c echo.Context, name, value string, lifetime time.Duration) {
	cookie := &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: int(lifetime.Seconds()), HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: c.IsTLS() || strings.HasPrefix(s.PublicURL, "https:"),
	}
	if value == "" {
		cookie.MaxAge = -1
	}
	c.SetCookie(cookie)
}

// SignIn starts a new session for a person, in place of the browser's present one.
func (s Site) SignIn(c echo.Context, db *store.Store, personID string) error {
	if err := endSession(c, db); err != nil {
		return err
	}
	secret, err := db.Issue(c.Request().Context(), store.Token{Purpose: store.Session, PersonID: personID})
	if err == nil {
		s.SetCookie(c, sessionCookie, secret, store.Session.Lifetime())
	}
	return err
}

// SignOut ends the browser's session.
func (s Site) SignOut(c echo.Context, db *store.Store) error {
	s.SetCookie(c, sessionCookie, "", 0)
	return endSession(c, db)
}

func endSession(c echo.Context, db *store.Store) error {
	return db.Discard(c.Request().Context(), store.Session, credentialsOf(c).session)
}
