package workbook

import (
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// register holds the names of one kind of thing.
type register struct {
	listedOn *layout
	// growing is set if no sheet lists the names, so that using one makes it.
	growing bool
	names   []string
	// folded has -1 where names differ only in their letter case.
	exact, folded map[string]int
}

func (g *register) add(name string) int {
	if g.exact == nil {
		g.exact, g.folded = map[string]int{}, map[string]int{}
	}
	position, lower := len(g.names), strings.ToLower(name)
	if _, taken := g.folded[lower]; taken {
		g.folded[lower] = -1
	} else {
		g.folded[lower] = position
	}
	g.exact[name], g.names = position, append(g.names, name)
	return position
}

// find forgives the letter case where that leaves one name.
func (g *register) find(name string) (position int, found bool) {
	if position, found = g.exact[name]; !found {
		position, found = g.folded[strings.ToLower(name)]
	}
	return position, found && position >= 0
}

// name reads a name, which may be empty.
func (r *reader) name(c cell) string {
	if c.Kind == sheet.Date || c.Kind == sheet.Elapsed {
		r.warn(c.record, "%s holds a date or a time, which Excel may have made of a name", c.header)
	}
	name, _ := unquote(c.Text)
	return name
}

// given reports whether a cell that must hold something does.
func (r *reader) given(c cell) bool {
	if c.Text == "" {
		r.fault(c.record, "%s is empty", c.header)
	}
	return c.Text != ""
}

// define enters the name that a row stands for.
func (r *reader) define(g *register, c cell) string {
	name := r.name(c)
	if _, twice := g.exact[name]; r.given(c) && twice {
		r.fault(c.record, "%s %.80q is listed twice", strings.ToLower(c.header), name)
	}
	g.add(name)
	return name
}

// locate finds a name that a cell refers to.
func (r *reader) locate(g *register, c cell, name string) (position int, found bool) {
	switch position, found = g.find(name); {
	case found && g.names[position] != name:
		r.warn(c.record, "%.80q was read as %.80q", name, g.names[position])
	case found:
	case g.growing:
		position, found = g.add(name), true
		r.size.Machines, r.size.Jobs = len(r.machines.names), len(r.orders.names)
	case r.into != nil && g == &r.operators:
		r.fault(c.record, "%s: %.80q is not among the instance's operators, which an update keeps", c.header, name)
	default:
		r.fault(c.record, "%s: %.80q is not on sheet %s", c.header, name, g.listedOn.name)
	}
	return position, found
}

// spell returns a name as its register has it.
func (r *reader) spell(g *register, c cell, name string) string {
	if position, found := r.locate(g, c, name); found {
		return g.names[position]
	}
	return name
}

// reference reads a name from a register, or nothing.
func (r *reader) reference(g *register, c cell) string {
	if c.Text == "" {
		return ""
	}
	return r.spell(g, c, r.name(c))
}

// references reads a list, which is nil for an empty cell.
func (r *reader) references(g *register, c cell) []string {
	names := r.names(c)
	for i, name := range names {
		names[i] = r.spell(g, c, name)
	}
	return names
}

func (r *reader) names(c cell) (names []string) {
	if c.is(none) {
		return []string{}
	}
	for _, group := range splitNames(c.Text) {
		if len(group) > 1 {
			r.refuseCell(c, "offers a choice: put commas between the names, and double quotes around one that holds \"or\"")
		}
		names = append(names, group[0])
	}
	return names
}
