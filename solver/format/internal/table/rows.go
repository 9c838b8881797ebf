package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// isTotal recognises "Total", "Grand total:" and "J1 Summe".
func isTotal(text string) bool {
	if len(text) < len("sum") || len(text) > 80 {
		return false
	}
	const gaps = " :-.()"
	text = strings.Trim(strings.TrimSuffix(text, "："), gaps)
	first, last := text, text[strings.LastIndexAny(text, gaps)+1:]
	if gap := strings.IndexAny(text, gaps); gap >= 0 {
		first = text[:gap]
	}
	return totalWords[strings.ToLower(first)] || totalWords[strings.ToLower(last)]
}

// sift leaves out the rows that are no data, and says so: totals, the header
// again on each page, and notes that are alone in their row.
func (r *reader) sift(t *table) {
	const mostNotes = 10 // that are searched for a unit
	var totals, notes []string
	// A customer may be called Total, but then its row says what to make, or where.
	labels := t.all(Job, JobOperation, Product, Operation, Sequence, Machine, Machines, WorkCentre, Route, From, Due)
	isSum := func(row sheet.Row) bool {
		first := slices.IndexFunc(row.Cells, func(cell sheet.Cell) bool { return cell.Text != "" })
		names := func(c *column) bool {
			text := c.cell(row).Text
			return c.index != first && !isBlank(text) && !isTotal(text) && (!isNumber(text) || !totalWords[strings.ToLower(row.Cells[first].Text)])
		}
		leading := row.Cells[first:min(len(row.Cells), first+3)]
		return slices.ContainsFunc(leading, func(cell sheet.Cell) bool { return isTotal(cell.Text) }) && !slices.ContainsFunc(labels, names)
	}
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(row sheet.Row) bool {
		if isSum(row) {
			totals = append(totals, strconv.Itoa(row.Number))
			return true
		}
		return t.repeatsHeader(row)
	})
	for len(t.rows) > 1 && len(t.columns) > 2 && t.isNote(len(t.rows)-1) {
		if len(notes) < mostNotes {
			t.title += " " + t.columns[0].cell(t.rows[len(t.rows)-1]).Text
		}
		notes, t.rows = append(notes, strconv.Itoa(t.rows[len(t.rows)-1].Number)), t.rows[:len(t.rows)-1]
	}
	slices.Reverse(notes)
	if len(totals) > 0 {
		r.note(t, "totals were left out: row %s", some(totals))
	}
	if len(notes) > 0 {
		r.note(t, "text under the table was left out: row %s", some(notes))
	}
	if t.HiddenRows > 0 {
		r.note(t, "%d hidden rows were read like the others", t.HiddenRows)
	}
	r.refuseOverflow(t)
}

func (t *table) repeatsHeader(row sheet.Row) bool {
	for _, c := range t.columns {
		if !strings.EqualFold(c.cell(row).Text, t.header.At(c.index).Text) {
			return false
		}
	}
	return true
}

// isNote reports whether a row is one text in the first column. In a list of
// orders or machines that is data, unless it is a sentence or stands apart.
func (t *table) isNote(index int) bool {
	row := t.rows[index]
	texts := distinct(row)
	if len(texts) != 1 || t.columns[0].cell(row).Text == "" {
		return false
	}
	return row.Number > t.rows[index-1].Number+1 || strings.Count(texts[0], " ") >= 2 || strings.HasPrefix(texts[0], "#")
}

// refuseOverflow finds a separator inside a value, which shifts the cells after it.
func (r *reader) refuseOverflow(t *table) {
	if t.Separator == 0 || t.header.Number == 0 {
		return
	}
	for _, row := range t.rows {
		if beyond := row.Cells[min(len(row.Cells), len(t.header.Cells)):]; slices.ContainsFunc(beyond, func(cell sheet.Cell) bool { return cell.Text != "" }) {
			r.fault(t, row.Number, "the row has %d cells, but the header %d: put quotes around a value that holds %q", len(row.Cells), len(t.header.Cells), t.Separator)
		}
	}
}
