package edit

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

// changeovers is the matrix of the rules for one set of machines. A cell is one
// rule, so those that are not touched keep their place and so their meaning.
func changeovers(b binder) {
	in, all := b.in, ids(b.in.Machines, machineID)
	var scope []string
	for _, text := range b.query["machines"] {
		if id := resolve(all, text); slices.Contains(all, id) && !slices.Contains(scope, id) {
			scope = append(scope, id)
		}
	}
	if !b.query.Has("machines") && len(in.Setups) > 0 && len(in.Setups[0].Machines) > 0 {
		scope = slices.Clone(in.Setups[0].Machines)
	}
	b.describe(b.inUnit("Changeovers on "+scopeText(scope)), "From the family in the row to the one in the column. Grey is what applies while a cell is empty. Give operations a family on their routing, and it appears here.")
	chooseScope(b, all, scope)

	m := matrix{scope: scope, machines: all, applied: (&shop.Instance{TimeUnit: in.TimeUnit, Setups: slices.Clone(in.Setups)}).Changeovers(), stored: map[cell]float64{}}
	if scope != nil {
		m.machines = scope
	}
	for _, rule := range slices.Backward(in.Setups) {
		if sameMachines(rule.Machines, scope) {
			m.stored[cellOf(rule)] = rule.Duration
		}
	}
	named := familiesOf(in)
	columns := append(named.all(), shop.AnyFamily)
	for _, family := range columns {
		b.result.Matrix.Columns = append(b.result.Matrix.Columns, familyText(family))
	}
	const mostRows = 60
	from, to := b.window(len(columns)+1, mostRows, len(columns))
	for r := from; r < to; r++ {
		row, at := templates.Part{Title: "First operation"}, cell{first: r == 0}
		if r > 0 {
			at.from = columns[r-1]
			row.Title = familyText(at.from)
		}
		b.group = &row.Group
		for c, family := range columns {
			at.to = family
			m.bind(b, at, field{Name: fmt.Sprintf("cell.%d.%d", r, c), Label: row.Title + " to " + familyText(family)})
		}
		b.result.Matrix.Rows = append(b.result.Matrix.Rows, row)
	}
	b.result.Warnings = named.unused()
	if len(named.names()) > 0 {
		b.part("Families", "A new name here reaches all operations and all changeovers.", named.rename)
	}
}

func chooseScope(b binder, all, scope []string) {
	b.group, b.posted = &b.result.Chooser, nil
	b.ticks("machines", "A table for these machines", plainChoices(all), &scope)
	tables := [][]string{nil}
	for _, rule := range b.in.Setups {
		if len(rule.Machines) > 0 && !slices.ContainsFunc(tables, func(table []string) bool { return sameMachines(table, rule.Machines) }) {
			tables = append(tables, rule.Machines)
		}
	}
	for _, table := range tables {
		query := url.Values{"machines": append([]string{""}, table...)}
		b.result.Views = append(b.result.Views, templates.Link{Label: scopeText(table), To: "changeovers?" + query.Encode(), Current: sameMachines(table, scope)})
	}
}

type matrix struct {
	// scope is nil for all machines, and machines never is.
	scope, machines []string
	applied         shop.Changeovers
	stored          map[cell]float64
}

func (m matrix) bind(b binder, at cell, f field) {
	var duration *float64
	f.Placeholder = m.inEffect(b.in, at)
	if stored, has := m.stored[at]; has {
		duration = &stored
		if f.Placeholder != "" && f.Placeholder != shop.FormatNumber(b.in.Units(b.in.Ticks(stored))) {
			f.Note = "in effect: " + f.Placeholder
		}
		f.Placeholder = ""
	}
	if b.optional(f, &duration) {
		b.in.Setups = setRule(b.in.Setups, pattern{m.scope, at}, duration)
	}
}

// inEffect is the changeover that all the stored rules give a cell of two families.
func (m matrix) inEffect(in *shop.Instance, at cell) string {
	if at.wild() {
		return ""
	}
	on := func(machine string) int64 {
		if at.first {
			return m.applied.First(machine, at.to)
		}
		return m.applied.Between(machine, at.from, at.to)
	}
	ticks := on(m.machines[0])
	if slices.ContainsFunc(m.machines[1:], func(machine string) bool { return on(machine) != ticks }) {
		return "varies"
	}
	return shop.FormatNumber(in.Units(ticks))
}

func familyText(family string) string {
	switch family {
	case "":
		return "No family"
	case shop.AnyFamily:
		return "Any other"
	}
	return family
}

func scopeText(scope []string) string {
	const most = 3
	switch {
	case scope == nil:
		return "all machines"
	case len(scope) > most:
		return fmt.Sprintf("%s and %d more", strings.Join(scope[:most], ", "), len(scope)-most)
	}
	return strings.Join(scope, ", ")
}
