package store

import (
	"context"
	"slices"
)

// Role is what a person may do. Each may do all that those before it may, except that an operator does not comment.
type Role string

// The roles.
const (
	Viewer   Role = "viewer"
	Operator Role = "operator"
	Planner  Role = "planner"
	Admin    Role = "admin"
)

// Roles lists the roles, the least first.
func Roles() []Role { return []Role{Viewer, Operator, Planner, Admin} }

// Visitor is whom a request comes from. The zero value may do nothing.
type Visitor struct {
	// Person has only a role where there are no accounts.
	Person
	// Link is set instead for someone who came by a shared link.
	Link *Link
}

// May reports whether the visitor has a role, or one above it.
func (v Visitor) May(role Role) bool {
	needed := slices.Index(Roles(), role)
	return needed >= 0 && slices.Index(Roles(), v.Role) >= needed
}

// MayComment keeps an operator's account, which a whole shift may share, to marking work.
func (v Visitor) MayComment() bool { return v.May(Viewer) && v.Role != Operator }

// SignedIn reports whether the visitor has an account.
func (v Visitor) SignedIn() bool { return v.ID != "" }

type visitorKey struct{}

// WithVisitor notes who acts, for the pages and for the list of activity.
func WithVisitor(ctx context.Context, v Visitor) context.Context {
	return context.WithValue(ctx, visitorKey{}, v)
}

// VisitorOf returns who acts.
func VisitorOf(ctx context.Context) Visitor {
	v, _ := ctx.Value(visitorKey{}).(Visitor)
	return v
}
