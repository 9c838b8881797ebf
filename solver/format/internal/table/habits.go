package table

import (
	"slices"
	"strings"
)

// recogniseHabits reads the headers that only their neighbours explain.
func (r *reader) recogniseHabits(t *table) {
	take := func(c *column, field Field) {
		if !c.chosen {
			c.field = field
			r.note(t, "%v was taken for %q", c, strings.ToLower(field.Label()))
		}
	}
	isCentre := func(text string) bool { return strings.HasSuffix(strings.ToLower(text), " center") }
	for i, c := range t.columns[:len(t.columns)-1] {
		switch next := t.columns[i+1]; {
		case c.field == Machine && next.field == Unit && t.has(WorkCentre) && !t.has(Duration, PerPiece) && t.mostly(c, isNumber):
			take(c, Duration) // SAP's standard values are Setup, Machine and Labor
		case c.field == "" && next.field == "" && c.numbered && next.numbered && c.whole == "m" && timeLetters[next.whole] && sameNumber(c, next):
			take(c, Machine) // m1, t1, m2, t2
			take(next, Duration)
		case c.whole == "type" && next.whole == "no" && !t.has(machineFields...) && t.mostly(c, isCentre):
			take(next, Machine) // Business Central's routing lines
		}
	}
	if t.has(Job, JobOperation, Product) {
		return
	}
	steps := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return c.numbered || c.likeliest() != Operation })
	// In Portuguese and Spanish, an OP is a production order.
	if len(steps) == 2 && !steps[0].chosen && !steps[1].chosen && !jobOrStepWords[steps[1].key] &&
		(jobOrStepWords[steps[0].key] || steps[0].key == "op" && strings.HasPrefix(steps[1].key, "operac")) {
		take(steps[0], Job)
		steps[1].field = Operation
	}
}

func sameNumber(a, b *column) bool {
	_, first, _ := splitNumber(a.header)
	_, second, _ := splitNumber(b.header)
	return first == second
}

// recogniseGroups takes a "Type" in a list of machines for their work centre.
func (t *table) recogniseGroups() {
	for _, c := range t.open() {
		if groupWords[c.key] && t.has(Machine) && !t.has(Job, JobOperation, Product, WorkCentre, From) {
			c.field = WorkCentre
		}
	}
}
