package access

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"sync/atomic"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
)

// The refusals.
var (
	ErrSignIn   = echo.NewHTTPError(http.StatusUnauthorized, "sign in first, or send an API token as Authorization: Bearer TOKEN")
	ErrNoAdmin  = echo.NewHTTPError(http.StatusUnauthorized, "this server has no admin yet: open the link that it printed when it started")
	errDeadLink = echo.NewHTTPError(http.StatusNotFound, "this link has expired or was revoked: ask for a new one")
	// ErrCutOff is the cause with which a socket's context ends when its visitor may no longer have it.
	ErrCutOff = errors.New("access has ended")
)

// Guard applies the rules.
type Guard struct {
	Rules    Rules
	store    *store.Store
	required bool
	// hasAdmin never turns off, since the last one cannot be removed.
	hasAdmin atomic.Bool
	sockets  openSockets
}

// NewGuard returns a guard without rules. Accounts are on if they are required, or if there are any.
func NewGuard(db *store.Store, required bool) *Guard {
	return &Guard{Rules: Rules{}, store: db, required: required}
}

// Accounts reports whether people must sign in, and whether there is an admin to do so.
func (g *Guard) Accounts(ctx context.Context) (on, hasAdmin bool, err error) {
	if !g.hasAdmin.Load() {
		if has, err := g.store.HasPeople(ctx); err != nil || !has {
			return g.required, false, err
		}
		g.hasAdmin.Store(true)
	}
	return true, true, nil
}

// Admit is the middleware. It leaves the visitor in the request's context, also for a refusal's page.
func (g *Guard) Admit(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		request := c.Request()
		rule := g.Rules[Route{request.Method, c.Path()}]
		if rule == Always {
			return next(c)
		}
		offered := credentialsOf(c)
		visitor, err := g.judge(request.Context(), rule, offered)
		if allowed, wrongMethod := c.Get(echo.ContextKeyHeaderAllow).(string); wrongMethod && errors.Is(err, store.ErrNotFound) {
			c.Response().Header().Set(echo.HeaderAllow, allowed)
			err = echo.ErrMethodNotAllowed
		}
		ctx := store.WithVisitor(request.Context(), visitor)
		c.Response().Header().Set("Cache-Control", "private, no-cache")
		if rule == RunLink || rule == PlanLink {
			c.Response().Header().Set("Referrer-Policy", "no-referrer")
			c.Response().Header().Set("X-Robots-Tag", "noindex")
		}
		if c.SetRequest(request.WithContext(ctx)); err != nil {
			return err
		}
		if websocket.IsWebSocketUpgrade(request) { // echo's own test misses an Upgrade that lists several protocols
			defer c.SetRequest(c.Request()) // a refused handshake still has its page to render
			watched, release := g.watch(ctx, admission{rule, offered, visitor.Role})
			defer release()
			c.SetRequest(request.WithContext(watched))
		}
		return next(c)
	}
}

type credentials struct{ link, bearer, session string }

func credentialsOf(c echo.Context) credentials {
	offered := credentials{link: c.Param("secret")}
	if scheme, token, _ := strings.Cut(c.Request().Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		offered.bearer = strings.TrimSpace(token)
	}
	if cookie, err := c.Cookie(sessionCookie); err == nil {
		offered.session = cookie.Value
	}
	return offered
}

// judge takes an empty rule for an address that leads nowhere.
func (g *Guard) judge(ctx context.Context, rule Rule, offered credentials) (store.Visitor, error) {
	accounts, hasAdmin, err := g.Accounts(ctx)
	switch {
	case err != nil:
		return store.Visitor{}, err
	case accounts && !hasAdmin && rule != Invitee:
		return store.Visitor{}, ErrNoAdmin
	case rule == RunLink || rule == PlanLink:
		return g.judgeLink(ctx, rule, offered.link)
	}
	if rule.needsAccounts() {
		offered.bearer = "" // or a leaked token could make credentials that outlast its revocation
	}
	visitor := store.Visitor{Person: store.Person{Role: store.Admin}}
	if accounts {
		if visitor.Person, err = g.identify(ctx, offered); err != nil {
			return store.Visitor{}, err
		}
	}
	switch {
	case accounts && (rule == Invitee || rule == Anyone):
		return visitor, nil
	case accounts && !visitor.SignedIn():
		return visitor, ErrSignIn
	case rule == "" || !accounts && rule.needsAccounts():
		return visitor, store.ErrNotFound
	case rule == Commenter && !visitor.MayComment():
		return visitor, echo.NewHTTPError(http.StatusForbidden, "an operator only marks work as started or done: an admin can change your role")
	case !visitor.May(rule.role()):
		return visitor, echo.NewHTTPError(http.StatusForbidden, "this needs the role "+string(rule.role())+", and yours is "+string(visitor.Role)+": an admin can change it")
	}
	return visitor, nil
}

// identify returns nobody for a token that is not good.
func (g *Guard) identify(ctx context.Context, offered credentials) (store.Person, error) {
	purpose, secret := store.Session, offered.session
	if offered.bearer != "" {
		purpose, secret = store.API, offered.bearer
	}
	person, err := g.store.Bearer(ctx, purpose, secret)
	if errors.Is(err, store.ErrNotFound) {
		return store.Person{}, nil
	}
	return person, err
}

func (g *Guard) judgeLink(ctx context.Context, rule Rule, secret string) (store.Visitor, error) {
	link, err := g.store.Link(ctx, secret)
	if errors.Is(err, store.ErrNotFound) || err == nil && (link.RunID != "") != (rule == RunLink) {
		return store.Visitor{}, errDeadLink
	} else if err != nil {
		return store.Visitor{}, err
	}
	return store.Visitor{Link: &link}, nil
}
