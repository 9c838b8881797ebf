package table

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/value"
)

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
	numbers, uses, cells := map[string]float64{}, map[float64]int{}, 0
	for text, count := range counts {
		if d, err := value.ParseDuration(text, t.mark); err == nil {
			numbers[text] = d.Amount
			if d.Amount > 0 {
				uses[d.Amount], cells = uses[d.Amount]+count, cells+count
			}
		}
	}
	never, marks := sentinels(uses, cells < len(t.rows)*len(columns)), map[string]bool{"": true}
	var reported []string
	for _, text := range slices.Sorted(maps.Keys(counts)) {
		number, isNumber := numbers[text]
		if marks[text] = isBlank(text) || text == "-1" || text == "-1.0" || isNumber && (number == 0 || never[number]); marks[text] && strings.Trim(text, "-–—―−") != "" {
			reported = append(reported, quote(text))
		}
	}
	if len(reported) > 0 {
		r.note(t, "%s among the times was read as not eligible", some(reported))
	}
	return marks
}

// sentinels returns the largest numbers that only stand for "never". A matrix
// without gaps must say so somehow, so less is asked of a number there.
func sentinels(uses map[float64]int, hasGaps bool) map[float64]bool {
	isPower := func(number float64) bool { return math.Pow10(int(math.Round(math.Log10(number)))) == number }
	never, numbers := map[float64]bool{}, append([]float64{0}, slices.Sorted(maps.Keys(uses))...)
	for i := len(numbers) - 1; i > 0; i-- {
		number, next := numbers[i], numbers[i-1]
		nines, repeated := isPower(number+1), uses[number] > 1 && next > 0
		switch {
		case nines && (number > 999 || number == 999 && number > 2*next):
		case isPower(number) && number >= 1000 && repeated && number >= 10*next:
		case !hasGaps && len(never) == 0 && repeated && (number == 99 && number > 3*next || number == 100 && number >= 10*next || number >= 1000*next):
		default:
			return never
		}
		never[number] = true
	}
	return never
}

// listsEveryMachine recognises a matrix that was written as a row per cell.
func (t *table) listsEveryMachine() bool {
	machines, labels := t.all(machineFields...), t.all(Job, JobOperation, Product, Operation, Sequence)
	if len(machines) != 1 || len(t.all(timeFields...)) != 1 || !t.has(stepFields...) {
		return false
	}
	rowsOn := map[string]int{}
	for _, row := range t.rows {
		rowsOn[machines[0].cell(row).Text]++
	}
	for _, rows := range rowsOn {
		if len(rowsOn) < 2 || rows*len(rowsOn) != len(t.rows) {
			return false
		}
	}
	steps := map[string]bool{}
	for _, row := range t.rows {
		var step strings.Builder
		for _, c := range labels {
			step.WriteString(c.cell(row).Text + "\x00")
		}
		steps[step.String()] = true
	}
	return len(steps) > 1 && len(steps)*len(rowsOn) == len(t.rows)
}
