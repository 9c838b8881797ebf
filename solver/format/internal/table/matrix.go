package table

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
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
	if len(columns) < 2 && !first.numbered {
		return
	}
	var names []string
	for _, c := range columns {
		c.field, names = MachineTimes, append(names, quote(c.header))
	}
	if slices.ContainsFunc(columns, func(c *column) bool { return !c.numbered || c.key != first.key }) {
		r.note(t, "each of these columns was taken for a machine: %s", some(names))
	}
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

// ineligible returns the texts that stand in a matrix for a machine that cannot
// do the operation, and reports those that might have been meant otherwise.
func (r *reader) ineligible(t *table, columns []*column) map[string]bool {
	counts := map[string]int{}
	for _, row := range t.rows {
		for _, c := range columns {
			if text := c.cell(row).Text; text != "" {
				counts[text]++
			}
		}
	}
	numbers := map[string]float64{}
	for text := range counts {
		if d, err := value.ParseDuration(text, t.mark); err == nil {
			numbers[text] = d.Amount
		}
	}
	huge, marks := sentinel(numbers, counts), map[string]bool{"": true}
	var reported []string
	for _, text := range slices.Sorted(maps.Keys(counts)) {
		number, isNumber := numbers[text]
		if marks[text] = isBlank(text) || text == "-1" || isNumber && (number == 0 || number == huge); marks[text] && strings.Trim(text, "-–—―−") != "" {
			reported = append(reported, quote(text))
		}
	}
	if len(reported) > 0 {
		r.note(t, "%s among the times was read as not eligible", some(reported))
	}
	return marks
}

// sentinel returns the largest number if it only stands for "never": all nines,
// or a repeated power of ten far above the rest.
func sentinel(numbers map[string]float64, counts map[string]int) float64 {
	var largest, next float64
	for _, number := range numbers {
		largest = max(largest, number)
	}
	uses := 0
	for text, number := range numbers {
		if number == largest {
			uses += counts[text]
		} else {
			next = max(next, number)
		}
	}
	isPower := func(number float64) bool {
		return number >= 1000 && math.Pow10(int(math.Round(math.Log10(number)))) == number
	}
	if isPower(largest+1) && (largest > 999 || largest > 2*next) || isPower(largest) && uses > 1 && largest >= 10*next && next > 0 {
		return largest
	}
	return 0
}

// matrixOffers reads a row's time on each machine.
func (r *reader) matrixOffers(t *table, perPiece bool) func(int, sheet.Row) [][]offer {
	columns, setup, unit := t.use(MachineTimes), t.take(Setup), t.take(Unit)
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
				o := offer{machine: c.machineName(), fixed: r.optionalDuration(place{t, row, setup, unit})}
				o.add(r.duration(place{t, row, c, unit}, cell), perPiece || c.perPiece)
				offers = append(offers, []offer{o})
			}
		}
		return offers
	}
}
