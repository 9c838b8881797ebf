// Package edit lays the parts of an instance out as forms, and reads them back.
// One function per section does both, and changes only the fields whose text
// differs from what was shown, so that all else survives a save as it was.
package edit

import (
	"net/url"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

const (
	// mostValues leaves room for added rows below the 10,000 that net/url reads.
	mostValues = 9000
	// pageValues is what a page of a long list aims for.
	pageValues = 4000
)

var sections = map[string]func(binder){
	"plan": plan, "orders": orders, "routings": routings, "machines": machines,
	"calendars": calendars, "changeovers": changeovers, "operators": operators,
}

// Result is a section's form, with what was typed in it.
type Result struct {
	templates.Section
	// Faults are the values that could not be read and the removals that were refused.
	Faults shop.FaultError
	// AddedOnPage is where the last new row of a paged list will be, or 0.
	AddedOnPage int
	values      int
}

// Fits reports whether the form is small enough to be posted.
func (r *Result) Fits() bool { return r.values <= mostValues }

// Apply changes the instance by the posted values, if any, and returns the form.
// The query picks the page, the order or the machines. A section or an order
// that does not exist is store.ErrNotFound.
func Apply(section string, in *shop.Instance, query, posted url.Values) (*Result, error) {
	bind, known := sections[section]
	if !known || query.Has("order") && jobIndex(in, query.Get("order")) < 0 {
		return nil, store.ErrNotFound
	}
	result := &Result{}
	result.Suggestions = map[string][]string{}
	before := *in // the clock must stay that of the form as it was shown
	bind(binder{in: in, clock: before.Clock(), query: query, posted: posted, result: result, group: &result.Group})
	return result, nil
}

// binder ties the fields of one group to a part of the instance.
type binder struct {
	in            *shop.Instance
	clock         shop.Clock
	query, posted url.Values
	result        *Result
	group         *templates.Group
	// prefix starts the names of the group's fields, and subject its faults.
	prefix, subject string
}

func (b binder) fault(message string) { b.result.Faults.Add(shop.Fault{Message: b.subject + message}) }

func (b binder) describe(title, hint string) { b.result.Title, b.result.Hint = title, hint }

// window returns the range on the requested page of a list whose largest row has so many values.
func (b binder) window(total, mostRows, rowValues int) (from, to int) {
	size := min(max(pageValues/rowValues, 1), mostRows)
	number, _ := strconv.Atoi(b.query.Get("page"))
	number = min(max(number, 1), max((total+size-1)/size, 1))
	b.result.Page, b.result.Total = store.Page{Number: number, Size: size}, total
	return (number - 1) * size, min(number*size, total)
}

// inUnit adds the time unit to the label of a duration.
func (b binder) inUnit(label string) string {
	short := map[shop.TimeUnit]string{shop.Second: " (s)", shop.Minute: " (min)", shop.Hour: " (h)", shop.Day: " (days)"}
	return label + short[b.in.TimeUnit]
}

func ids[T any](items []T, id func(*T) string) []string {
	all := make([]string, len(items))
	for i := range items {
		all[i] = id(&items[i])
	}
	return all
}

func machineID(m *shop.Machine) string      { return m.ID }
func resourceID(r *shop.Resource) string    { return r.ID }
func calendarID(c *shop.Calendar) string    { return c.ID }
func jobID(j *shop.Job) string              { return j.ID }
func operationID(op *shop.Operation) string { return op.ID }
