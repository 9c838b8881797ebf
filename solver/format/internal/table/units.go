package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

func unitNamed(text string) shop.TimeUnit {
	return value.Unit(strings.TrimSuffix(value.Fold(text), "."))
}

// recogniseUnits finds the columns of units, of which an ERP has one after each time.
func (t *table) recogniseUnits() {
	var before Field
	for _, c := range t.columns {
		if !c.chosen && (c.field == Unit || c.field == "" && mentions(c.whole, unitWords)) {
			// After a quantity, m is for metres.
			isUnit := func(text string) bool {
				return unitNamed(text) != "" && (before != Quantity || !strings.EqualFold(text, "m"))
			}
			if c.field = ""; t.mostly(c, isUnit) {
				c.field = Unit
			}
		}
		before = c.field
	}
}

// attachUnits gives a lone column of units to all times that name none, and each of several to its neighbour.
func (t *table) attachUnits() {
	units, times := t.all(Unit), t.all(Duration, PerPiece, Setup, MachineTimes, Route, Lag, To)
	if len(units) == 0 || len(times) == 0 {
		return
	}
	side := 1
	if units[0].index < times[0].index && units[len(units)-1].index < times[len(times)-1].index {
		side = -1
	}
	for _, c := range times {
		if at := slices.IndexFunc(units, func(unit *column) bool { return unit.index == c.index+side }); at >= 0 {
			c.units = units[at]
		} else if len(units) == 1 && !c.bracketed {
			c.units = units[0]
		}
	}
}

// unitAt is the unit of a bare number: its row's, its column's, or else the import's.
func (r *reader) unitAt(at place) shop.TimeUnit {
	unit := at.column.unit
	if text := at.column.units.cell(at.row).Text; text != "" {
		at.column.units.used = true
		if unit = unitNamed(text); unit == "" {
			r.fault(at.table, at.row.Number, "%s in %v is not a unit of time", quote(text), at.column.units)
		}
	}
	if unit == "" {
		unit, r.unitless = cmp.Or(at.table.unit, r.choices.Unit, r.unit), r.unitless || at.table.unit == ""
	}
	r.timed = r.timed || unit != ""
	return unit
}

// findUnit picks the unit of the numbers that name none: that of the instance to
// update, or the only one that other columns name.
func (r *reader) findUnit() {
	named := map[shop.TimeUnit]bool{}
	for _, t := range r.ofKind(operations, routings, stepTimes, changeovers) {
		t.attachUnits()
		if t.unit = t.statedUnit(); t.unit != "" && r.choices.Unit != "" && t.unit != r.choices.Unit {
			r.note(t, "the sheet says that its times are %ss, so the chosen unit was not used for them", t.unit)
		}
		for _, c := range t.all(Duration, PerPiece, Setup) {
			named[c.unit] = true
		}
		named[t.unit] = true
	}
	delete(named, "")
	for unit := range named {
		if len(named) == 1 {
			r.unit = unit
		}
	}
	if r.into != nil {
		r.unit = cmp.Or(r.unit, r.into.TimeUnit)
	}
}
