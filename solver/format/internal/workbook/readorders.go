package workbook

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// route is the rows behind an order.
type route struct {
	order record
	steps []step
}

// step is the rows of one operation, one for each of its options.
type step struct {
	id      string
	rank    float64
	records []record
}

func (r *reader) readOrders() {
	records := r.records(ordersSheet)
	if r.size.Jobs = len(records); r.size.CheckLimits() != nil {
		return
	}
	for _, rec := range records {
		job := shop.Job{
			ID: r.define(&r.orders, rec.at(colOrder)), Quantity: r.number(rec.at(colQuantity)), Weight: r.number(rec.at(colWeight)),
			Release: r.instant(rec.at(colRelease)), Due: r.instant(rec.at(colDue)),
		}
		r.in.Jobs, r.routes = append(r.in.Jobs, job), append(r.routes, route{order: rec})
	}
	for j, rec := range records {
		r.in.Jobs[j].After = r.references(&r.orders, rec.at(colAfterOrders))
	}
	r.orders.growing = len(records) == 0
}

func (r *reader) readOperations() {
	if r.size.Options = len(r.records(operationsSheet)); !r.gatherSteps() {
		return
	}
	for j, route := range r.routes {
		r.sortSteps(route.steps)
		for _, s := range route.steps {
			r.in.Jobs[j].Operations = append(r.in.Jobs[j].Operations, r.operation(s))
		}
	}
}

// gatherSteps puts each row with its operation. It stops, and reports so, past a limit.
func (r *reader) gatherSteps() (withinLimits bool) {
	type stepKey struct {
		job int
		id  string
	}
	positions := map[stepKey]int{}
	for _, rec := range r.records(operationsSheet) {
		if r.size.CheckLimits() != nil {
			return false
		}
		order, operation := rec.at(colOrder), rec.at(colOperation)
		if !r.given(order) || !r.given(operation) {
			continue
		}
		j, found := r.locate(&r.orders, order, r.name(order))
		if !found {
			continue
		} else if j == len(r.routes) {
			r.in.Jobs, r.routes = append(r.in.Jobs, shop.Job{ID: r.orders.names[j]}), append(r.routes, route{order: rec})
		}
		steps, k := &r.routes[j].steps, stepKey{j, r.name(operation)}
		if _, known := positions[k]; !known {
			positions[k], *steps = len(*steps), append(*steps, step{id: k.id})
			r.size.Operations++
		}
		s := &(*steps)[positions[k]]
		s.records = append(s.records, rec)
	}
	return true
}

// sortSteps goes by the column Step, so that sorting the sheet changes no route.
func (r *reader) sortSteps(steps []step) {
	var above float64
	for i, s := range steps {
		above = *cmp.Or(r.number(r.shared(s, colStep)), &above)
		steps[i].rank = above
	}
	byRank := func(a, b step) int { return cmp.Compare(a.rank, b.rank) }
	if !slices.IsSortedFunc(steps, byRank) {
		r.warn(whole(r.grids[operationsSheet].Sheet), "the operations follow the column Step, which differs from the order of the rows")
		slices.SortStableFunc(steps, byRank)
	}
}

// shared returns the cell that holds for a whole operation, from whichever of its rows has it.
func (r *reader) shared(s step, header string) cell {
	first := s.records[0].at(header)
	for _, rec := range s.records[1:] {
		if c := rec.at(header); first.Text == "" {
			first = c
		} else if c.Text != "" && c.Text != first.Text {
			r.fault(rec, "%s is %.80q, but %.80q in row %d of the same operation: make them agree", header, c.Text, first.Text, first.record.Number)
		}
	}
	return first
}

func (r *reader) operation(s step) shop.Operation {
	at := func(header string) cell { return r.shared(s, header) }
	op := shop.Operation{
		ID: s.id, Name: r.name(at(colName)), Family: r.name(at(colFamily)), Lag: r.duration(at(colLag)),
		After: r.names(at(colAfter)), Needs: r.needs(at(colNeeds)), Interruptible: r.yesOrNo(at(colMayPause)),
	}
	for _, rec := range s.records {
		machine, duration, perPiece := rec.at(colMachine), rec.at(colDuration), rec.at(colPerPiece)
		if r.given(machine) && (perPiece.Text != "" || r.given(duration)) {
			op.Options = append(op.Options, shop.Option{Machine: r.reference(&r.machines, machine), Duration: r.duration(duration), PerPiece: r.duration(perPiece)})
		}
	}
	if machine, start := at(colPinnedMachine), at(colPinnedStart); machine.Text+start.Text != "" {
		op.Pin = &shop.Pin{Start: r.instant(start)}
		if !machine.is(anyMachine) {
			op.Pin.Machine = r.reference(&r.machines, machine)
		}
	}
	machine, start, end, operators := at(colActualMachine), at(colActualStart), at(colActualEnd), at(colActualOperators)
	if machine.Text+start.Text+end.Text+operators.Text != "" {
		op.Actual = &shop.Actual{Machine: r.reference(&r.machines, machine), Start: r.instant(start), End: r.instant(end), Resources: r.references(&r.operators, operators)}
	}
	return op
}

func (r *reader) needs(c cell) [][]string {
	if c.is(none) {
		return [][]string{}
	}
	needs := splitNames(c.Text)
	for _, choices := range needs {
		for i, name := range choices {
			choices[i] = r.spell(&r.operators, c, name)
		}
	}
	return needs
}
