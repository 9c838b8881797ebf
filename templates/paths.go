package templates

import (
	"context"
	"net/url"

	"github.com/flexshop/flexshop/store"
)

// InstancePath is the address of an instance's page.
func InstancePath(id string) string { return "/instances/" + url.PathEscape(id) }

// RunPath is the address of a run's page.
func RunPath(id string) string { return "/runs/" + url.PathEscape(id) }

// PlanPath is the address that always shows an instance's current plan.
func PlanPath(instanceID string) string { return InstancePath(instanceID) + "/plan" }

// SharePath is the address of the links to a run or a plan.
func SharePath(target store.Target) string { return targetPath(target) + "/share" }

// LinkPath is the address that a link opens.
func LinkPath(link store.Link) string {
	if link.RunID == "" {
		return "/p/" + link.Secret
	}
	return "/r/" + link.Secret
}

func targetPath(target store.Target) string {
	if target.RunID == "" {
		return PlanPath(target.InstanceID)
	}
	return RunPath(target.RunID)
}

// basePath is where the visitor finds a target and its parts: under their link, if they came by one.
func basePath(ctx context.Context, target store.Target) string {
	if link := store.VisitorOf(ctx).Link; link != nil {
		return LinkPath(*link)
	}
	return targetPath(target)
}

func may(ctx context.Context, role store.Role) bool { return store.VisitorOf(ctx).May(role) }
