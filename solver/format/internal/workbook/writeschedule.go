package workbook

import (
	"io"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// report is a schedule beside its instance.
type report struct {
	in       *shop.Instance
	schedule *shop.Schedule
	clock    shop.Clock
	orders   []order
	tasks    []task
}

type order struct {
	*shop.Job
	start, end, lateness float64
}

type task struct {
	*shop.Placement
	job *shop.Job
	op  *shop.Operation
}

// WriteSchedule writes a schedule of a valid instance.
func WriteSchedule(w io.Writer, in *shop.Instance, schedule *shop.Schedule) error {
	r := report{in: in, schedule: schedule, clock: in.Clock()}
	if err := r.match(); err != nil {
		return err
	}
	columns := filled(r.taskColumns(), r.tasks)
	pages := []page{r.summary(), tabulate("Orders", filled(r.orderColumns(), r.orders), r.orders), tabulate("Operations", columns, r.tasks)}
	return write(w, r.addWorkLists(pages, columns))
}

func (r *report) match() error {
	placements := make(map[[2]string]*shop.Placement, len(r.schedule.Operations))
	for i, p := range r.schedule.Operations {
		placements[[2]string{p.Job, p.Operation}] = &r.schedule.Operations[i]
	}
	for j := range r.in.Jobs {
		o := order{Job: &r.in.Jobs[j]}
		for i, op := range o.Operations {
			p := placements[[2]string{o.ID, op.ID}]
			if p == nil {
				return refuse("the schedule is not of this instance: it lacks an operation of order " + quote(o.ID))
			}
			if o.end = max(o.end, p.End); i == 0 || p.Start < o.start {
				o.start = p.Start
			}
			r.tasks = append(r.tasks, task{p, o.Job, &o.Operations[i]})
		}
		if o.Due != "" {
			o.lateness = r.in.Units(max(0, r.in.Ticks(o.end)-r.clock.Ticks(o.Due)))
		}
		r.orders = append(r.orders, o)
	}
	return nil
}

// column is a header and how each item fills it.
type column[T order | task] struct {
	header string
	entry  func(T) entry
}

// filled leaves out the columns that would be empty.
func filled[T order | task](columns []column[T], items []T) []column[T] {
	return slices.DeleteFunc(columns, func(c column[T]) bool {
		return !slices.ContainsFunc(items, func(item T) bool { return c.entry(item) != entry{} })
	})
}

func tabulate[T order | task](name string, columns []column[T], items []T) page {
	p := page{name: name, filtered: true, rows: rowsOf(items, func(item T) []entry {
		row := make([]entry, len(columns))
		for i, c := range columns {
			row[i] = c.entry(item)
		}
		return row
	})}
	for _, c := range columns {
		p.headers = append(p.headers, c.header)
	}
	return p
}

func (r *report) orderColumns() []column[order] {
	ifDue := func(o order, e entry) entry {
		if o.Due == "" {
			return entry{}
		}
		return e
	}
	return []column[order]{
		{colOrder, func(o order) entry { return text(o.ID) }},
		{colQuantity, func(o order) entry { return optional(o.Quantity) }},
		{colWeight, func(o order) entry { return optional(o.Weight) }},
		{colRelease, func(o order) entry { return r.instant(o.Release) }},
		{"Start", func(o order) entry { return r.time(o.start) }},
		{"End", func(o order) entry { return r.time(o.end) }},
		{colDue, func(o order) entry { return r.instant(o.Due) }},
		{r.withUnit("Lateness"), func(o order) entry { return ifDue(o, number(o.lateness)) }},
		{"Status", func(o order) entry {
			if o.lateness > 0 {
				return entry{style: asAlert, text: "late"}
			}
			return ifDue(o, text("on time"))
		}},
	}
}

func (r *report) taskColumns() []column[task] {
	return []column[task]{
		{colOrder, func(t task) entry { return text(t.Job) }},
		{colOperation, func(t task) entry { return text(t.Operation) }},
		{colName, func(t task) entry { return text(t.op.Name) }},
		{colMachine, func(t task) entry { return text(t.Machine) }},
		{"Changeover from", func(t task) entry {
			if t.SetupStart == nil {
				return entry{}
			}
			return r.time(*t.SetupStart)
		}},
		{"Start", func(t task) entry { return r.time(t.Start) }},
		{"End", func(t task) entry { return r.time(t.End) }},
		{r.withUnit("Work"), func(t task) entry {
			if option, eligible := t.op.OptionOn(t.Machine); eligible {
				return number(r.in.Units(r.in.Ticks(t.job.Duration(option))))
			}
			return entry{}
		}},
		{colQuantity, func(t task) entry { return optional(t.job.Quantity) }},
		{colFamily, func(t task) entry { return text(t.op.Family) }},
		{"Operators", func(t task) entry { return text(strings.Join(t.Resources, ", ")) }},
		{colDue, func(t task) entry { return r.instant(t.job.Due) }},
	}
}

func (r *report) time(units float64) entry {
	if r.clock.Dated() {
		return wallTime(r.clock.Time(r.in.Ticks(units)))
	}
	return number(units)
}

func (r *report) instant(i shop.Instant) entry {
	if i == "" {
		return entry{}
	}
	return r.time(r.in.Units(r.clock.Ticks(i)))
}

func (r *report) withUnit(header string) string {
	if r.in.TimeUnit == "" {
		return header
	}
	return header + " (" + string(r.in.TimeUnit) + "s)"
}
