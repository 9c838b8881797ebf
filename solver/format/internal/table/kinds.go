package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// kind is what a sheet is for, in words that complete "read as".
type kind string

const (
	unused      kind = ""
	operations  kind = "operations"
	routings    kind = "routings of products"
	stepTimes   kind = "times of the operations"
	orders      kind = "orders"
	products    kind = "families of products"
	machines    kind = "machines"
	changeovers kind = "changeovers"
)

func (r *reader) ofKind(kinds ...kind) []*table {
	return slices.DeleteFunc(slices.Clone(r.tables), func(t *table) bool { return !slices.Contains(kinds, t.kind) })
}

// classify decides what each sheet is for, by its fields and by the other sheets.
func (r *reader) classify() {
	r.pairGrids()
	for _, t := range r.ofKind(unused) {
		if t.has(From) && t.has(To) && !t.has(Job) && (len(t.all(To)) > 1 || t.has(timeFields...)) {
			t.kind = changeovers
		} else if t.has(stepFields...) {
			r.recogniseMatrix(t)
		}
		if t.kind == unused && t.holdsOperations() {
			t.kind = operations
		}
	}
	// Without operations named, any two columns of numbers look like a matrix.
	for _, t := range r.ofKind(unused) {
		if len(r.ofKind(operations)) == 0 && (r.into == nil || !t.has(orderFields...)) {
			if r.recogniseMatrix(t); t.holdsOperations() {
				t.kind = operations
			}
		}
	}
	r.classifyLists()
}

func (t *table) holdsOperations() bool {
	return t.has(Job, JobOperation, Product) && (t.has(MachineTimes, Route) || t.has(machineFields...) && t.has(Duration, PerPiece))
}

// classifyLists finds the sheets that the operations refer to.
func (r *reader) classifyLists() {
	r.findRoutings()
	byProduct := slices.DeleteFunc(r.ofKind(operations), func(t *table) bool { return t.has(Job, JobOperation) })
	for _, t := range r.ofKind(unused) {
		switch {
		case t.has(stepFields...) && t.has(machineFields...):
		case t.has(Job) && (t.has(orderFields...) || t.has(Product) && len(byProduct) > 0):
			t.kind = orders
		case t.has(machineFields...) && !t.has(Job, Product):
			t.kind = machines
		}
	}
	for _, t := range r.ofKind(unused) {
		if t.has(Product) && t.has(Quantity, Due) && len(byProduct) > 0 && len(r.ofKind(orders)) == 0 {
			t.kind = orders
		} else if t.has(Product) && t.has(Family) && !t.has(machineFields...) {
			t.kind = products
		}
	}
	if slices.ContainsFunc(r.ofKind(orders), func(t *table) bool { return t.has(Product) }) {
		for _, t := range byProduct {
			t.kind = routings
		}
	}
}

// findRoutings sees through a routing's "Order" or "Batch" of small numbers, which
// names no job if another sheet has the orders and these are not they.
func (r *reader) findRoutings() {
	listings := slices.DeleteFunc(r.ofKind(unused), func(t *table) bool { return !t.has(Job) || !t.has(Product) })
	if len(listings) != 1 {
		return
	}
	ordered, job, product := map[[2]string]bool{}, listings[0].all(Job)[0], listings[0].all(Product)[0]
	for _, row := range listings[0].rows {
		ordered[[2]string{nameKey(job.cell(row).Text), nameKey(product.cell(row).Text)}] = true
	}
	for _, t := range r.ofKind(operations) {
		if !t.has(Job) || !t.has(Product) {
			continue
		}
		job, product := t.all(Job)[0], t.all(Product)[0]
		isStranger := func(row sheet.Row) bool {
			pair := [2]string{nameKey(job.cell(row).Text), nameKey(product.cell(row).Text)}
			return pair[0] != "" && pair[1] != "" && !ordered[pair]
		}
		if job.chosen || job.index < product.index || !t.mostly(job, isNumber) || !slices.ContainsFunc(t.rows, isStranger) {
			continue
		}
		if job.field = ""; !t.has(Sequence) && job.mayMean(Sequence) {
			job.field = Sequence
			r.note(t, "%v was taken for the step number", job)
		}
	}
}

// explainNoOperations says what the likeliest sheet lacks.
func (r *reader) explainNoOperations() {
	t := slices.MaxFunc(r.tables, func(a, b *table) int {
		return cmp.Or(len(a.all(Fields()...))-len(b.all(Fields()...)), len(a.rows)-len(b.rows))
	})
	var lacks, headers []string
	if !t.has(Job, JobOperation, Product) {
		lacks = append(lacks, "no column names the job")
	}
	if !t.has(MachineTimes, Route) && !t.has(machineFields...) {
		lacks = append(lacks, "no column names the machine")
	}
	if !t.has(MachineTimes, Route, Duration, PerPiece) {
		lacks = append(lacks, "no column gives the time")
	}
	for _, c := range t.columns {
		headers = append(headers, strings.TrimPrefix(c.String(), "column "))
	}
	r.ask("columns", t, t.header.Number, "%s, among %s: rename the headers, or say what the columns hold",
		cmp.Or(strings.Join(lacks, " and "), "there are no operations"), some(headers))
}
