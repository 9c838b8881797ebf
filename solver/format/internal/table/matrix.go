package table

import (
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// recogniseMatrix takes columns of times for machines, where no column names one.
func (r *reader) recogniseMatrix(t *table) {
	if t.has(Machine, Machines, WorkCentre, Route, Duration, PerPiece) || !t.has(Job, JobOperation, Product) {
		return
	}
	columns := slices.DeleteFunc(t.open(), func(c *column) bool {
		return c.header == "" || c.foreign || !c.numbered && (asides[c.key] || asides[c.whole]) || c.key == "unnamed" || isTotal(c.header)
	})
	timed := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !t.mostly(c, isDuration) })
	if len(timed) == 0 {
		return
	}
	// A column among the others, or named like them, is a machine whatever it holds.
	first, last := timed[0], timed[len(timed)-1]
	columns = slices.DeleteFunc(columns, func(c *column) bool {
		_, filled := t.count(c, isDuration)
		alike := c.numbered && (c.key == first.key || c.key == last.key)
		return (c.index < first.index || c.index > last.index) && !alike && (filled > 0 || t.isEmpty(c))
	})
	columns = t.withoutOutsiders(columns)
	if len(columns) < 2 && !first.numbered {
		return
	}
	var names []string
	for _, c := range columns {
		c.field, names = MachineTimes, append(names, quote(c.header))
	}
	if slices.ContainsFunc(columns, func(c *column) bool { return !c.numbered || c.key != columns[0].key }) {
		r.note(t, "each of these columns was taken for a machine: %s", some(names))
	}
}

// withoutOutsiders drops a column such as "Workers" beside M1, M2 and M3, unless it is ever not eligible.
func (t *table) withoutOutsiders(columns []*column) []*column {
	isCounted := func(c *column) bool { return c.numbered && (c.key == "m" || c.likeliest() == Machine) }
	if counted := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !isCounted(c) }); len(counted) < 2 {
		return columns
	}
	return slices.DeleteFunc(columns, func(c *column) bool {
		return !c.numbered && !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
			text := c.cell(row).Text
			return isBlank(text) || text == "0" || strings.HasPrefix(text, "999")
		})
	})
}

// machineName is the header without the unit that may follow it.
func (c *column) machineName() string {
	if !c.bracketed && !c.perPiece {
		return c.header
	}
	if name := strings.TrimSpace(brackets.ReplaceAllString(c.header, "")); name != "" {
		return name
	}
	return c.header
}

// matrixOffers reads a row's time on each machine.
func (r *reader) matrixOffers(t *table, perPiece bool) func(int, sheet.Row) [][]offer {
	columns, setup := t.use(MachineTimes), t.take(Setup)
	marks := r.ineligible(t, columns)
	for _, c := range columns {
		if !c.bracketed {
			c.unit = ""
		}
		r.plant.resolve(r, t, t.header.Number, c.machineName(), false)
	}
	return func(_ int, row sheet.Row) (offers [][]offer) {
		for _, c := range columns {
			if cell := c.cell(row); !marks[cell.Text] {
				o := offer{machine: c.machineName(), fixed: r.optionalDuration(place{t, row, setup})}
				o.add(r.duration(place{t, row, c}, cell), perPiece || c.perPiece)
				offers = append(offers, []offer{o})
			}
		}
		return offers
	}
}
