package edit

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

func orders(b binder) {
	b.describe("Orders", "Nothing starts before an order’s release. Its weight says how much its lateness counts.")
	in, stored, known := b.in, b.in.Jobs, ids(b.in.Jobs, jobID)
	changes := list[shop.Job]{
		List:   templates.List{Name: "orders", Noun: "order", Empty: "No orders. A plan needs at least one."},
		id:     jobID,
		values: func(job *shop.Job) int { return 8 + 2*len(job.After) },
		blank:  func([]shop.Job) shop.Job { return shop.Job{} },
		bind: func(b binder, job *shop.Job, isNew bool) {
			if !isNew {
				b.group.Link = routingLink(job.ID, "Routing")
			}
			b.text(field{Name: "id", Label: "Order"}, &job.ID)
			b.optional(field{Name: "quantity", Label: "Quantity", Placeholder: "1"}, &job.Quantity)
			b.instant("release", "Release", &job.Release)
			b.instant("due", "Due", &job.Due)
			b.optional(field{Name: "weight", Label: "Weight", Placeholder: "1"}, &job.Weight)
			if isNew {
				job.Operations = firstRouting(b, stored, known)
			}
			b.predecessors(templates.List{Name: "after", Noun: "earlier order"}, "Comes after", known, &job.After)
		},
	}.apply(b, &in.Jobs)
	for _, job := range in.Jobs {
		changes.followAll(job.After, named("order", job.ID))
	}
}

// firstRouting gives a new order its operations, since none may be without.
func firstRouting(b binder, stored []shop.Job, known []string) []shop.Operation {
	var like string
	b.reference("like", "Copy the routing of", "None: start empty", known, &like)
	model := slices.Index(known, like)
	if model < 0 {
		if like != "" {
			b.fault(fmt.Sprintf("there is no order %.80q to copy the routing of", like))
		}
		return []shop.Operation{blankOperation(b.in, nil)}
	}
	operations := slices.Clone(stored[model].Operations)
	for o := range operations {
		operations[o].Pin, operations[o].Actual = nil, nil
	}
	return operations
}

func routingLink(order, label string) templates.Link {
	return templates.Link{Label: label, To: "routings?" + url.Values{"order": {order}}.Encode()}
}

func jobIndex(in *shop.Instance, id string) int {
	known := ids(in.Jobs, jobID)
	return slices.Index(known, resolve(known, id))
}
