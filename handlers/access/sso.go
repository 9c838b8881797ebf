package access

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/labstack/echo/v4"
	"golang.org/x/oauth2"

	"github.com/flexshop/flexshop/store"
)

// CallbackPath is where the provider sends people back.
const CallbackPath = "/sso/callback"

const flowCookie = "flexshop_sso"

// Provider is an OpenID Connect provider, and this server's registration with it.
type Provider struct {
	Issuer, ClientID, ClientSecret string
	// Role is given to people who come without an invite. With none they are refused.
	Role store.Role
}

// SSO signs people in through a provider, with state, nonce and PKCE.
type SSO struct {
	Provider
	Site Site
	// found is discovered on first use, so that the server starts while the provider is down.
	found atomic.Pointer[oidc.Provider]
}

// Errand is what the person was about to do. It waits in a cookie.
type Errand struct {
	Next, Invite string
	// Connect is the id of the account that is to get this single sign-on.
	Connect string
}

func (s *SSO) discover(c echo.Context) (context.Context, *oidc.Provider, *oauth2.Config, error) {
	ctx := oidc.ClientContext(c.Request().Context(), &http.Client{Timeout: 10 * time.Second})
	if s.found.Load() == nil {
		provider, err := oidc.NewProvider(ctx, s.Issuer)
		if err != nil {
			slog.Error("the single sign-on provider does not answer", "error", err)
			return nil, nil, nil, echo.NewHTTPError(http.StatusBadGateway, "the single sign-on provider does not answer: try again, or use your password")
		}
		s.found.Store(provider)
	}
	provider := s.found.Load()
	return ctx, provider, &oauth2.Config{
		ClientID: s.ClientID, ClientSecret: s.ClientSecret, Endpoint: provider.Endpoint(),
		RedirectURL: s.Site.Origin(c.Request()) + CallbackPath, Scopes: []string{oidc.ScopeOpenID, "profile", "email"},
	}, nil
}

// Begin sends the browser to the provider.
func (s *SSO) Begin(c echo.Context, errand Errand) error {
	_, _, config, err := s.discover(c)
	if err != nil {
		return err
	}
	state, nonce, verifier := rand.Text(), rand.Text(), oauth2.GenerateVerifier()
	flow := url.Values{"state": {state}, "nonce": {nonce}, "verifier": {verifier}, "next": {errand.Next}, "invite": {errand.Invite}, "connect": {errand.Connect}}
	s.Site.SetCookie(c, flowCookie, flow.Encode(), 10*time.Minute)
	return c.Redirect(http.StatusSeeOther, config.AuthCodeURL(state, oidc.Nonce(nonce), oauth2.S256ChallengeOption(verifier)))
}

// Finish returns whom the provider vouches for, as a person without an id or a role.
func (s *SSO) Finish(c echo.Context) (store.Person, Errand, error) {
	var flow url.Values
	if cookie, err := c.Cookie(flowCookie); err == nil {
		flow, _ = url.ParseQuery(cookie.Value) // what is missing fails below
	}
	s.Site.SetCookie(c, flowCookie, "", 0)
	if !same(flow.Get("state"), c.QueryParam("state")) {
		return store.Person{}, Errand{}, echo.NewHTTPError(http.StatusForbidden, "this sign-in was not begun in this browser, or took too long: begin again")
	}
	if refusal := c.QueryParam("error"); refusal != "" {
		return store.Person{}, Errand{}, echo.NewHTTPError(http.StatusForbidden, fmt.Sprintf("the provider refused the sign-in (%.100s)", refusal))
	}
	ctx, provider, config, err := s.discover(c)
	if err != nil {
		return store.Person{}, Errand{}, err
	}
	person, err := redeem(ctx, provider, config, c.QueryParam("code"), flow)
	if err != nil {
		slog.Warn("a single sign-on failed", "error", err)
		return store.Person{}, Errand{}, echo.NewHTTPError(http.StatusForbidden, "the provider's answer could not be verified: the server's log has the cause")
	}
	return person, Errand{Next: flow.Get("next"), Invite: flow.Get("invite"), Connect: flow.Get("connect")}, nil
}

func redeem(ctx context.Context, provider *oidc.Provider, config *oauth2.Config, code string, flow url.Values) (store.Person, error) {
	granted, err := config.Exchange(ctx, code, oauth2.VerifierOption(flow.Get("verifier")))
	if err != nil {
		return store.Person{}, err
	}
	signed, _ := granted.Extra("id_token").(string)
	token, err := provider.Verifier(&oidc.Config{ClientID: config.ClientID}).Verify(ctx, signed)
	if err != nil {
		return store.Person{}, err
	}
	if !same(flow.Get("nonce"), token.Nonce) || token.Subject == "" {
		return store.Person{}, errors.New("the ID token has the wrong nonce, or no subject")
	}
	var claims struct {
		Name     string `json:"name"`
		Email    string `json:"email"`
		Username string `json:"preferred_username"`
	}
	err = token.Claims(&claims)
	email := cmp.Or(claims.Email, claims.Username, token.Subject)
	return store.Person{Identity: token.Issuer + " " + token.Subject, Email: email, Name: fmt.Sprintf("%.100s", cmp.Or(claims.Name, email))}, err
}

func same(expected, got string) bool {
	return expected != "" && subtle.ConstantTimeCompare([]byte(expected), []byte(got)) == 1
}
