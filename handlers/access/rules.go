// Package access decides who a request comes from, and whether it may pass.
// A route without a rule is closed to everyone.
package access

import (
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
)

// Rule says who may use a route.
type Rule string

// The rules that are not roles.
const (
	// Always is open even before there is an admin.
	Always Rule = "always"
	// Invitee is open to anyone once accounts are on: its handler asks for an invite's secret.
	Invitee Rule = "invitee"
	// Anyone is open once there is an admin.
	Anyone Rule = "anyone"
	// RunLink and PlanLink need the secret of such a link in the path.
	RunLink  Rule = "run link"
	PlanLink Rule = "plan link"
	// Self needs an account of any role, and People an admin's. An API token will not do.
	// Without accounts there is no such route.
	Self   Rule = "self"
	People Rule = "people"
	// Commenter is any role but an operator's.
	Commenter Rule = "commenter"
)

// The rules that need a role, which everyone has where there are no accounts.
const (
	Viewer   = Rule(store.Viewer)
	Operator = Rule(store.Operator)
	Planner  = Rule(store.Planner)
)

// Route is a method, and a path as echo writes it.
type Route struct{ Method, Path string }

// Rules has a rule for each route.
type Rules map[Route]Rule

// Router is a server, and the rules of its routes.
type Router struct {
	Echo  *echo.Echo
	Rules Rules
}

// Add adds a route with its rule.
func (r Router) Add(rule Rule, method, path string, handle echo.HandlerFunc) {
	r.Rules[Route{method, path}] = rule
	r.Echo.Add(method, path, handle)
}

func (r Rule) needsAccounts() bool { return r == Invitee || r == Anyone || r == Self || r == People }

func (r Rule) role() store.Role {
	switch r {
	case Self, Commenter:
		return store.Viewer
	case People:
		return store.Admin
	}
	return store.Role(r)
}
