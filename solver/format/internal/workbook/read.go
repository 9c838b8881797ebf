package workbook

import (
	"fmt"
	"slices"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/table"
	"github.com/flexshop/flexshop/solver/shop"
)

type reader struct {
	choices table.Choices
	// into is the instance to update, if there is one.
	into  *shop.Instance
	in    *shop.Instance
	grids map[*layout]*grid

	calendars, machines, operators, orders register
	routes                                 []route
	size                                   shop.Size

	// origins has the row behind each JSON pointer, but for those within an order.
	origins  map[string]record
	faults   shop.FaultError
	warnings []string
	warned   map[string]bool
}

// Read reads sheets that Recognises knows, and validates the result. To update
// an instance, it reads only the clock, the orders, the changeovers and new
// machines, and an order that the instance has need bring no operations.
func Read(sheets []*sheet.Sheet, choices table.Choices, into *shop.Instance) (in *shop.Instance, warnings []string, err error) {
	if slices.ContainsFunc(sheets, isSchedule) {
		return nil, nil, refuse("this workbook is a schedule, which is a result and cannot be planned again: give the instance's workbook instead")
	}
	r := reader{
		choices: choices, into: into, in: &shop.Instance{Version: shop.InstanceVersion},
		grids: map[*layout]*grid{}, origins: map[string]record{}, warned: map[string]bool{},
		calendars: register{listedOn: shiftsSheet}, machines: register{listedOn: machinesSheet},
		operators: register{listedOn: operatorsSheet}, orders: register{listedOn: ordersSheet},
	}
	if len(choices.Columns)+len(choices.Sheets) > 0 {
		r.warn(record{}, "the choice of sheets and columns was not used, since this is Flexshop's own workbook")
	}
	plant := r.readPlant
	if into != nil {
		plant = r.borrowPlant
	}
	for _, stage := range []func(){func() { r.open(sheets) }, r.requireRows, r.readPlan, plant, r.readWork} {
		stage()
		if err := r.size.CheckLimits(); err != nil {
			return nil, nil, err
		} else if err := r.faults.Err(); err != nil {
			return nil, nil, err
		}
	}
	if err := r.validate(); err != nil {
		return nil, nil, err
	}
	return r.in, r.warnings, nil
}

func (r *reader) requireRows() {
	switch g := r.grids[operationsSheet]; {
	case len(r.records(operationsSheet)) > 0, r.into != nil && len(r.records(ordersSheet)) > 0:
	case g == nil:
		r.fault(record{}, "there is no sheet Operations: give all sheets of the workbook together")
	default:
		r.fault(whole(g.Sheet), "there are no operations yet: fill in a row for each, with its order, its machine and its duration")
	}
}

func (r *reader) readWork() {
	r.readOrders()
	r.readOperations()
	r.readChangeovers()
	for _, g := range []*register{&r.machines, &r.operators} {
		if g.growing && len(g.names) > 0 && r.into == nil {
			r.warn(record{}, "sheet %s lists none, so they are the %d that the other sheets name, each one of a kind and always available", g.listedOn.name, len(g.names))
		}
	}
	for _, id := range r.machines.names[len(r.in.Machines):] {
		r.in.Machines = append(r.in.Machines, shop.Machine{ID: id})
	}
	for _, id := range r.operators.names[len(r.in.Resources):] {
		r.in.Resources = append(r.in.Resources, shop.Resource{ID: id})
	}
}

func (r *reader) fault(at record, format string, args ...any) {
	r.faults.Add(shop.Fault{Message: at.say(fmt.Sprintf(format, args...))})
}

// warn records what was assumed or left out, at the first row where it was.
func (r *reader) warn(at record, format string, args ...any) {
	const most = 50
	message := fmt.Sprintf(format, args...)
	kind := record{grid: at.grid}.say(message)
	switch {
	case r.warned[kind] || len(r.warnings) > most:
	case len(r.warnings) == most:
		r.warnings = append(r.warnings, "there are more warnings than these")
	default:
		r.warned[kind], r.warnings = true, append(r.warnings, at.say(message))
	}
}
