package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// order is what is known of a job beside its operations.
type order struct {
	shop.Job
	product, family string
	// ranked says that the weight is still a rank, in which 1 counts most.
	ranked bool
	table  *table
	row    int
}

func (r *reader) order(name string) *order {
	o, spelling := r.orders.enter(name)
	r.noteSpelling(name, spelling)
	o.ID = spelling
	return o
}

// facts reads the columns that describe a job as a whole.
type facts struct {
	*reader
	table                                     *table
	quantity, release, due, priority, product *column
}

func (r *reader) factsOf(t *table) facts {
	f := facts{reader: r, table: t}
	if t.kind == routings {
		return f
	}
	f.quantity, f.release, f.due, f.priority = t.take(Quantity), t.take(Release), t.take(Due), cmp.Or(t.take(Rank), t.take(Priority))
	if products := t.all(Product); len(products) > 0 {
		f.product = products[0]
	}
	return f
}

// read fills in an order from one of its rows.
func (f *facts) read(o *order, row sheet.Row) {
	t := f.table
	if o.table == nil {
		o.table, o.row = t, row.Number
	}
	o.product = cmp.Or(o.product, f.name(t, row, f.product))
	agree := func(c *column, known **float64, number float64, given bool) {
		if given && *known != nil && **known != number {
			f.fault(t, row.Number, "%v gives %s another value than an earlier row does", c, quote(o.ID))
		} else if given {
			*known = &number
		}
	}
	quantity, given := f.number(place{t, row, f.quantity})
	agree(f.quantity, &o.Quantity, quantity, given)
	weight, given := f.weight(row)
	agree(f.priority, &o.Weight, weight, given)
	o.ranked = o.ranked || given && f.priority.field == Rank
	f.widen(&o.Release, place{t, row, f.release}, -1)
	f.widen(&o.Due, place{t, row, f.due}, 1)
}

// widen keeps the first release and the last due date, where each operation has its own.
func (f *facts) widen(known *shop.Instant, at place, direction int) {
	instant := f.instant(at)
	if *known == "" || instant == "" || instant == *known {
		*known = cmp.Or(*known, instant)
		return
	}
	f.note(f.table, "where a job's rows differ in %v, the one that leaves it the most time was kept", at.column)
	a, _ := instant.Number()
	b, _ := known.Number()
	if cmp.Or(cmp.Compare(a, b), cmp.Compare(instant, *known)) == direction {
		*known = instant
	}
}

func (f *facts) weight(row sheet.Row) (weight float64, given bool) {
	text := f.priority.cell(row).Text
	if text == "" {
		return 0, false
	}
	for weight, words := range priorityFor {
		if words[strings.ReplaceAll(value.Fold(text), " ", "")] && f.priority.field == Priority {
			f.note(f.table, "the priorities low, normal, high and urgent were given the weights 0.5, 1, 2 and 4")
			return weight, true
		}
	}
	if !f.priority.chosen && mentions(f.priority.whole, "prio 优先") {
		f.note(f.table, "in %v a higher number was taken to count more", f.priority)
	}
	return f.number(place{f.table, row, f.priority})
}

// readOrders reads a row per order. The lines of one order become jobs of their own.
func (r *reader) readOrders(t *table) {
	f, job, family := r.factsOf(t), t.take(Job), t.take(Family)
	expands, name, taken := len(r.ofKind(routings)) > 0 && f.product != nil, "", map[string]int{}
	if expands || job == nil {
		t.take(Product)
	}
	for _, row := range t.rows {
		if r.size.Jobs = len(r.orders.items); r.pastLimit() {
			return
		}
		given, product := r.name(t, row, cmp.Or(job, f.product)), r.name(t, row, f.product)
		if given == "" && (!expands || name == "" || product == "") {
			r.fault(t, row.Number, "%v is empty", cmp.Or(job, f.product))
			continue
		}
		name = cmp.Or(given, name)
		id := name
		if taken[name] > 0 && expands {
			r.note(t, "where an order has several rows, each became a job of its own")
			if job != nil {
				id += " " + product
			}
		}
		if expands {
			id = unique(id, taken)
		}
		o := r.order(id)
		f.read(o, row)
		if text := r.name(t, row, family); !isAbsent(text) {
			o.family = r.familyName(text)
		}
	}
}

func (r *reader) readProducts(t *table) {
	product, family := t.take(Product), t.take(Family)
	for _, row := range t.rows {
		if text := r.name(t, row, family); !isAbsent(text) {
			known, _ := r.productFamilies.enter(r.name(t, row, product))
			*known = r.familyName(text)
		}
	}
}

func (r *reader) familyName(name string) string {
	_, spelling := r.families.enter(name)
	r.noteSpelling(name, spelling)
	return spelling
}

// settleWeights turns ranks round, and keeps a priority of 0 from making lateness free.
func (r *reader) settleWeights() {
	var weights []float64
	for _, o := range r.orders.items {
		if o.Weight != nil {
			weights = append(weights, *o.Weight)
		}
	}
	if len(weights) == 0 {
		return
	}
	lowest, highest := slices.Min(weights), slices.Max(weights)
	for _, o := range r.orders.items {
		switch {
		case o.Weight == nil:
		case o.ranked:
			*o.Weight = highest + 1 - *o.Weight
		case lowest == 0:
			*o.Weight++
			r.note(nil, "priorities begin at 0, so each weight is 1 more")
		}
	}
}

// assemble gives each order its operations.
func (r *reader) assemble() []shop.Job {
	r.settleWeights()
	jobs, size := make([]shop.Job, 0, len(r.orders.items)), shop.Size{}
	for _, o := range r.orders.items {
		if o.Quantity == nil && o.table.has(Quantity) && r.kept.find(o.ID) == nil {
			r.note(o.table, "an order without a quantity was counted as one piece")
		}
		route := cmp.Or(r.jobs.find(o.ID), r.products.find(o.product))
		if route == nil {
			r.refuseOrder(o)
			jobs = append(jobs, o.Job)
			continue
		}
		family := o.family
		if known := r.productFamilies.find(o.product); known != nil {
			family = cmp.Or(family, *known)
		}
		o.Operations = slices.Clone(route.steps)
		for i := range o.Operations {
			op := &o.Operations[i]
			op.Options, op.Family = slices.Clone(op.Options), cmp.Or(op.Family, family)
			size.Operations, size.Options = size.Operations+1, size.Options+len(op.Options)
		}
		if r.size = size; r.pastLimit() {
			return nil
		}
		jobs = append(jobs, o.Job)
	}
	return jobs
}

// refuseOrder lets an order without operations pass only if the instance to update has them.
func (r *reader) refuseOrder(o *order) {
	switch routed := r.ofKind(routings); {
	case r.kept.find(o.ID) != nil:
	case len(routed) > 0:
		r.fault(o.table, o.row, "product %s has no routing in %s%s", quote(o.product), routed[0].Label, r.suggest(o.product, r.products.names))
	default:
		r.fault(o.table, o.row, "job %s has no operations%s", quote(o.ID), r.suggest(o.ID, slices.Concat(r.jobs.names, r.kept.names)))
	}
}
