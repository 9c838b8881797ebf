// Package table reads a shop from the sheets that people keep. It recognises
// their columns, says what it assumed, and asks where it would have to guess.
package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// Result has a preview even beside an error, so that the choices can be made.
type Result struct {
	// Instance is not validated yet.
	Instance *shop.Instance
	Warnings []string
	Preview  *Preview
}

type reader struct {
	choices Choices
	into    *shop.Instance
	// sheets has them all, and tables those to read.
	sheets, tables []*table

	faults shop.FaultError
	asked  map[string]bool
	notes  []note
	noted  map[note]bool
	size   shop.Size

	dateOrder                         value.Order
	unit                              shop.TimeUnit
	timed, unitless, dated, respelled bool
	instants                          map[datedCell]shop.Instant

	plant           plant
	jobs, products  register[routing]
	orders          register[order]
	families, kept  register[struct{}]
	productFamilies register[string]
}

type note struct {
	table *table
	text  string
}

// Read reads sheets with valid choices. If they are to update an instance, it
// lends them its unit and its clock, and its jobs need bring no operations.
func Read(sheets []*sheet.Sheet, choices Choices, into *shop.Instance) (Result, error) {
	r := reader{choices: choices, into: into, asked: map[string]bool{}, noted: map[note]bool{}, instants: map[datedCell]shop.Instant{}}
	r.plant.resolved = map[mention][]string{}
	if err := r.open(sheets); err != nil {
		return Result{}, err
	}
	var in *shop.Instance
	if r.faults.Err() == nil {
		in = r.read()
	}
	if err := r.size.CheckLimits(); err != nil {
		return Result{}, err
	}
	if err := r.faults.Err(); err != nil {
		return Result{Preview: r.preview()}, err
	}
	return Result{in, r.warnings(), r.preview()}, nil
}

// open finds the sheets to read, and what their columns hold.
func (r *reader) open(sheets []*sheet.Sheet) error {
	keys, used := map[string]string{}, map[string]bool{}
	for key := range r.choices.Columns {
		keys[strings.ToLower(strings.TrimSpace(key))] = key
	}
	unmet := slices.Clone(r.choices.Sheets)
	for i, s := range sheets {
		t, err := newTable(s)
		if err != nil {
			return err
		} else if t == nil {
			continue
		}
		t.number, r.sheets = i+1, append(r.sheets, t)
		t.applyChoices(keys, r.choices.Columns, used)
		means := func(name string) bool { return strings.EqualFold(name, t.Name) || name == strconv.Itoa(t.number) }
		if unmet = slices.DeleteFunc(unmet, means); slices.ContainsFunc(r.choices.Sheets, means) || len(r.choices.Sheets) == 0 && !t.Hidden {
			r.tables = append(r.tables, t)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(r.choices.Columns)) {
		if !used[key] {
			r.ask("columns", nil, 0, "there is no column %s", quote(key))
		}
	}
	if len(unmet) > 0 {
		r.ask("sheets", nil, 0, "there is no sheet %s", quote(unmet[0]))
	} else if len(r.tables) == 0 {
		r.fault(nil, 0, "there is no table to read")
	}
	return nil
}

func (r *reader) read() *shop.Instance {
	for _, t := range r.tables {
		r.recognise(t)
	}
	r.classify()
	if len(r.ofKind(operations, routings)) == 0 && (r.into == nil || len(r.ofKind(orders)) == 0) {
		r.explainNoOperations()
		return nil
	}
	for _, t := range r.tables {
		if t.kind != unused {
			r.refuseRepeatedFields(t)
			r.sift(t)
			r.findMark(t)
		}
	}
	if r.faults.Err() != nil {
		return nil
	}
	r.findUnit()
	r.findDateOrder()
	for _, stage := range []struct {
		kind kind
		read func(*table)
	}{{machines, r.readMachines}, {products, r.readProducts}, {orders, r.readOrders}, {routings, r.readSteps}, {operations, r.readSteps}} {
		for _, t := range r.ofKind(stage.kind) {
			stage.read(t)
		}
	}
	if r.faults.Err() != nil || r.pastLimit() {
		return nil
	}
	return r.instance()
}

func (r *reader) refuseRepeatedFields(t *table) {
	for _, field := range Fields() {
		if columns := t.all(field); len(columns) > 1 && !slices.Contains(repeatable, field) {
			r.ask("columns", t, t.header.Number, "%v and %v cannot both hold %q", columns[0], columns[1], strings.ToLower(field.Label()))
		}
	}
	if len(t.rows) == 0 && t.kind != changeovers {
		r.fault(t, t.header.Number, "there are no rows under the header")
	}
}

func (r *reader) instance() *shop.Instance {
	for _, owners := range []register[routing]{r.jobs, r.products} {
		for i, owner := range owners.items {
			r.settle(owners.names[i], owner)
		}
	}
	if r.into != nil {
		for _, job := range r.into.Jobs {
			r.kept.enter(job.ID)
		}
	}
	in := &shop.Instance{Version: shop.InstanceVersion, Jobs: r.assemble()}
	if r.pastLimit() {
		return nil
	}
	r.addChangeovers(in)
	in.Machines = r.plant.list(r.tables)
	r.setClock(in)
	return in
}

// pastLimit ends the reading before more memory is taken.
func (r *reader) pastLimit() bool { return r.size.CheckLimits() != nil }

func (r *reader) fault(t *table, row int, format string, args ...any) {
	r.faults.Add(shop.Fault{Message: t.say(row, fmt.Sprintf(format, args...))})
}

// ask records, once, a fault that a choice would settle.
func (r *reader) ask(choice string, t *table, row int, format string, args ...any) {
	if !r.asked[choice] {
		r.asked[choice] = true
		r.faults.Add(shop.Fault{Message: t.say(row, fmt.Sprintf(format, args...)), Pointer: ChoicePointer + choice})
	}
}

// note records, once, what was assumed or left out.
func (r *reader) note(t *table, format string, args ...any) {
	if n := (note{t, fmt.Sprintf(format, args...)}); !r.noted[n] {
		r.noted[n], r.notes = true, append(r.notes, n)
	}
}

func (t *table) say(row int, message string) string {
	if t == nil {
		return message
	}
	return t.Say(row, message)
}
