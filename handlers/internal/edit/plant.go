package edit

import (
	"math"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

const alwaysOpen = "None: always open"

func machines(b binder) {
	b.describe("Machines", "A machine works in the hours of its calendar, less its own downtime.")
	in, known := b.in, ids(b.in.Calendars, calendarID)
	changes := list[shop.Machine]{
		List:   templates.List{Name: "machines", Noun: "machine", Empty: "No machines. A plan needs at least one."},
		id:     machineID,
		values: func(m *shop.Machine) int { return 4 + 3*len(m.Downtime) },
		blank:  func([]shop.Machine) shop.Machine { return shop.Machine{} },
		bind: func(b binder, m *shop.Machine, _ bool) {
			b.text(field{Name: "id", Label: "Machine"}, &m.ID)
			b.reference("calendar", "Calendar", alwaysOpen, known, &m.Calendar)
			b.periods(templates.List{Name: "downtime", Noun: "downtime", Title: "Downtime"}, &m.Downtime)
		},
	}.apply(b, &in.Machines)
	eachOperation(in, func(op *shop.Operation, name func() string) {
		for i := range op.Options {
			changes.follow(&op.Options[i].Machine, name)
		}
		if op.Pin != nil {
			changes.follow(&op.Pin.Machine, name)
		}
		if op.Actual != nil {
			changes.follow(&op.Actual.Machine, name)
		}
	})
	var rules []shop.Setup
	for _, rule := range in.Setups {
		listed := len(rule.Machines)
		if rule.Machines = changes.survivors(rule.Machines); len(rule.Machines) > 0 || listed == 0 {
			rules = append(rules, rule)
		}
	}
	in.Setups = rules
}

func operators(b binder) {
	b.describe("Operators", "People, fixtures and tools that an operation holds beside its machine. Say on an order’s routing who is needed.")
	in, known := b.in, ids(b.in.Calendars, calendarID)
	changes := list[shop.Resource]{
		List:   templates.List{Name: "operators", Noun: "operator", Empty: "No operators yet. Add one if work has to wait for a person or a fixture."},
		id:     resourceID,
		values: func(r *shop.Resource) int { return 5 + 3*len(r.Downtime) },
		blank:  func([]shop.Resource) shop.Resource { return shop.Resource{} },
		bind: func(b binder, r *shop.Resource, _ bool) {
			b.text(field{Name: "id", Label: "Operator"}, &r.ID)
			capacity(b, r)
			b.reference("calendar", "Calendar", alwaysOpen, known, &r.Calendar)
			b.periods(templates.List{Name: "absences", Noun: "absence", Title: "Absences"}, &r.Downtime)
		},
	}.apply(b, &in.Resources)
	eachOperation(in, func(op *shop.Operation, name func() string) {
		for _, need := range op.Needs {
			changes.followAll(need, name)
		}
		if op.Actual != nil {
			changes.followAll(op.Actual.Resources, name)
		}
	})
}

func capacity(b binder, r *shop.Resource) {
	var units *float64
	if r.Capacity != nil {
		units = new(float64(*r.Capacity))
	}
	switch changed := b.optional(field{Name: "capacity", Label: "How many", Placeholder: "1"}, &units); {
	case !changed:
	case units == nil:
		r.Capacity = nil
	case *units != math.Trunc(*units) || *units > math.MaxInt32:
		b.fault("How many must be a whole number")
	default:
		r.Capacity = new(int(*units))
	}
}
