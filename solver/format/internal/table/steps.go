package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// routing is the operations of a job or a product, in the order of their rows.
type routing struct {
	table *table
	row   int
	steps []shop.Operation
	// keys has what each step was called in its rows.
	keys []stepKey
}

type stepKey struct{ sequence, operation string }

type ownedKey struct {
	owner *routing
	stepKey
}

// stepReader reads a sheet of operations.
type stepReader struct {
	*reader
	table                            *table
	owner, operation, sequence, text *column
	family, lag                      *column
	labels                           []label
	inTurn                           bool
	// line has the products, if an order has the same step for several of them.
	line     *column
	numbered map[ownedKey]int

	ownerName              string // of the row above
	lastFamily             string
	lineOrder, lineProduct string
}

func (r *reader) readSteps(t *table) {
	s := stepReader{
		reader: r, table: t, operation: t.take(Operation), sequence: t.take(Sequence), text: t.take(Name),
		family: t.take(Family), lag: t.take(Lag), numbered: map[ownedKey]int{},
	}
	if s.owner = t.take(JobOperation); s.owner != nil {
		var splits bool
		if s.labels, splits = splitLabels(t, s.owner); !splits {
			r.ask("columns", t, t.header.Number, "%v does not hold labels such as J1-O2 in every row: say what the columns hold", s.owner)
			return
		}
		r.note(t, "%v was taken apart into jobs and operations", s.owner)
	} else if s.owner = t.take(Job); s.owner == nil {
		s.owner = t.take(Product)
	}
	offersAt := r.offersOf(t)
	if offersAt == nil || !s.settleAcross() {
		return
	}
	if s.hasLines() {
		s.line = t.take(Product)
		r.note(t, "an order has the same step for several products, so each product of an order became a job")
	}
	facts := r.factsOf(t)
	for i, row := range t.rows {
		if r.pastLimit() {
			return
		}
		if owner, key := s.identify(i, row); owner != nil {
			if t.kind == operations {
				facts.read(s.order(s.ownerName), row)
			}
			s.add(owner, key, row, offersAt(i, row))
		}
	}
}

// hasLines reports whether one order's step comes again for another product.
func (s *stepReader) hasLines() bool {
	t := s.table
	if !t.has(Job) || !t.has(Product) || !t.has(Operation, Sequence) {
		return false
	}
	product, job, made, madeIn := t.all(Product)[0], "", "", map[[3]string]string{}
	for _, row := range t.rows {
		job, made = cmp.Or(s.owner.cell(row).Text, job), cmp.Or(product.cell(row).Text, made)
		step := [3]string{job, s.sequence.cell(row).Text, s.operation.cell(row).Text}
		if before := madeIn[step]; before != "" && !strings.EqualFold(before, made) {
			return true
		}
		madeIn[step] = made
	}
	return false
}

// settleAcross decides whether a row is one operation or a whole job.
func (s *stepReader) settleAcross() bool {
	t := s.table
	several := len(t.all(Machine, Machines)) > 1
	switch rowPerJob := !t.has(stepFields...) && (s.owner == nil || t.isUnique(s.owner)); {
	case t.has(Route):
		s.inTurn = !t.has(stepFields...)
	case s.choices.Across != "":
		s.inTurn = s.choices.Across == inTurn
	case rowPerJob && several:
		if s.inTurn = true; t.times == nil {
			s.note(t, "each job was taken to visit the machines of its row in turn")
		}
	case rowPerJob && t.has(MachineTimes, Machines):
		s.ask("across", t, t.header.Number, "each job has one row and no operation: choose whether it needs either of its machines, or each in turn")
		return false
	case !rowPerJob && !t.has(stepFields...):
		s.note(t, "no column names the operation, so each row was taken for the next one of its job")
	}
	return true
}

// identify finds the job or the product of a row. An empty cell continues the one above.
func (s *stepReader) identify(index int, row sheet.Row) (*routing, stepKey) {
	t := s.table
	name, key := s.name(t, row, s.owner), stepKey{s.name(t, row, s.sequence), s.name(t, row, s.operation)}
	if s.labels != nil {
		name, key.operation = s.labels[index].job, s.labels[index].operation
	} else if s.owner == nil {
		name = "J" + strconv.Itoa(index+1)
	}
	if product := s.name(t, row, s.line); s.line != nil && name+product != "" {
		s.lineOrder, s.lineProduct = cmp.Or(name, s.lineOrder), cmp.Or(product, s.lineProduct)
		name = strings.TrimSpace(s.lineOrder + " " + s.lineProduct)
	}
	if name != "" {
		s.ownerName, s.lastFamily = name, ""
	} else if s.ownerName == "" {
		s.fault(t, row.Number, "%v is empty, and no row above fills it", s.owner)
		return nil, key
	}
	owners := &s.jobs
	if t.kind == routings {
		owners = &s.products
	}
	owner, spelling := owners.enter(s.ownerName)
	s.noteSpelling(s.ownerName, spelling)
	if owner.table == nil {
		owner.table, owner.row = t, row.Number
	} else if owner.table != t {
		s.ask("sheets", t, row.Number, "%s also has operations in %s: choose the sheets to read", quote(spelling), owner.table.Label)
		return nil, key
	}
	return owner, key
}

func (s *stepReader) add(owner *routing, key stepKey, row sheet.Row, groups [][]offer) {
	t := s.table
	switch {
	case len(groups) == 0 && key == stepKey{} && len(owner.steps) == 0 && (!t.has(MachineTimes, Route) || t.has(stepFields...)) && s.isParent(row):
		return
	case len(groups) == 0 && t.has(MachineTimes):
		s.fault(t, row.Number, "no machine has a time for this operation: give it one, or remove the row")
	case len(groups) == 0:
		s.fault(t, row.Number, "the row names no machine: give it one, or remove the row")
	case !s.inTurn:
		if step := s.stepFor(owner, key, row); step != nil {
			s.fill(step, row, slices.Concat(groups...))
		}
		return
	case len(t.all(Machines)) == 1 && !t.has(Route):
		groups = slices.Collect(slices.Chunk(groups[0], 1))
	}
	for _, offers := range groups {
		s.fill(s.newStep(owner, stepKey{}), row, offers)
	}
}

// isParent reports whether a row only opens a job, whose operations follow below.
func (s *stepReader) isParent(row sheet.Row) bool {
	return !slices.ContainsFunc(s.table.all(Duration, PerPiece, Setup, MachineTimes), func(c *column) bool { return c.cell(row).Text != "" })
}

// stepFor finds the operation that a row offers more machines for, or begins one.
func (s *stepReader) stepFor(owner *routing, key stepKey, row sheet.Row) *shop.Operation {
	last, named := len(owner.steps)-1, s.table.has(stepFields...)
	switch {
	case !named:
	case key == stepKey{} && s.table.has(MachineTimes) && s.owner.cell(row).Text != "":
	case key == stepKey{} && (last < 0 || s.table.has(MachineTimes)):
		s.fault(s.table, row.Number, "the row names no operation: name it, or remove the row")
		return nil
	case key == stepKey{}:
		s.note(s.table, "a row without an operation was taken for another machine of the operation above")
		return &owner.steps[last]
	case last >= 0 && owner.keys[last].equals(key) && !s.table.has(MachineTimes):
		return &owner.steps[last]
	case key.isNumbered():
		// A word may come again in a route, as a second milling. A number may not.
		if at, found := s.numbered[ownedKey{owner, key.folded()}]; found {
			return &owner.steps[at]
		}
		s.numbered[ownedKey{owner, key.folded()}] = last + 1
	}
	return s.newStep(owner, key)
}

func (k stepKey) folded() stepKey { return stepKey{nameKey(k.sequence), nameKey(k.operation)} }

func (k stepKey) equals(other stepKey) bool { return k == other || k.folded() == other.folded() }

func (k stepKey) id() string { return cmp.Or(k.sequence, k.operation) }

func (k stepKey) isNumbered() bool {
	_, _, numbered := splitNumber(k.id())
	return numbered
}

func (s *stepReader) newStep(owner *routing, key stepKey) *shop.Operation {
	step := shop.Operation{ID: key.id()}
	if key.sequence != "" {
		step.Name = key.operation
	}
	owner.steps, owner.keys = append(owner.steps, step), append(owner.keys, key)
	s.size.Operations++
	return &owner.steps[len(owner.steps)-1]
}

func (s *stepReader) fill(step *shop.Operation, row sheet.Row, offers []offer) {
	t := s.table
	if family := s.name(t, row, s.family); !isAbsent(family) {
		s.lastFamily = s.familyName(family)
	}
	step.Name, step.Family = cmp.Or(step.Name, s.text.cell(row).Text), cmp.Or(step.Family, s.lastFamily)
	step.Lag = max(step.Lag, value.Tidy(s.optionalDuration(place{t, row, s.lag})))
	for _, o := range offers {
		if s.pastLimit() {
			return
		}
		for _, machine := range s.plant.resolve(s.reader, t, row.Number, o.machine, o.isCentre) {
			step.Options = append(step.Options, shop.Option{Machine: machine, Duration: value.Tidy(o.fixed), PerPiece: value.Tidy(o.perPiece)})
			s.size.Options++
		}
	}
}
