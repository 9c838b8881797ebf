package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// maxColumns leaves room for a matrix of all machines, and its labels.
const maxColumns = shop.MaxMachines + 100

// maxArea bounds the work on short rows under a wide header.
const maxArea = 50_000_000

// newTable tidies a sheet and finds its header. It returns nil if nothing is left.
func newTable(s *sheet.Sheet) (*table, error) {
	width, margin := 0, maxColumns
	s.Rows = slices.DeleteFunc(s.Rows, func(row sheet.Row) bool {
		empty := true
		for i := range row.Cells {
			if row.Cells[i].Text = tidied(row.Cells[i].Text); row.Cells[i].Text != "" {
				empty, width, margin = false, max(width, i+1), min(margin, i)
			}
		}
		return empty || isRule(row)
	})
	switch {
	case width > maxColumns:
		return nil, &shop.LimitError{What: "columns", Limit: maxColumns}
	case width*len(s.Rows) > maxArea:
		return nil, &shop.LimitError{What: "cells, counting the empty ones", Limit: maxArea}
	case len(s.Rows) == 0:
		return nil, nil
	}
	t, at := &table{Sheet: s}, findHeader(s.Rows)
	for _, row := range s.Rows[:at] {
		t.title += strings.Join(distinct(row), " ") + " "
	}
	if t.rows = s.Rows[at:]; !isData(t.rows[0]) {
		t.header, t.rows = t.rows[0], t.rows[1:]
		t.joinSecondHeader()
	}
	for i := margin; i < width; i++ {
		header := strings.Join(strings.Fields(t.header.At(i).Text), " ")
		t.columns = append(t.columns, &column{heading: parseHeader(header), index: i, header: header})
	}
	return t, nil
}

var rule = regexp.MustCompile("^(?:```\\w*|[-=:+| ]{3,})?$")

// isRule recognises the lines and fences around a table that was made for the eye.
func isRule(row sheet.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool {
		return cell.Text != "" && (!strings.ContainsRune("`-=:+|", rune(cell.Text[0])) || !rule.MatchString(cell.Text))
	})
}

// findHeader takes the first wide row, unless a later one names more fields.
func findHeader(rows []sheet.Row) int {
	rows = rows[:min(len(rows), 30)]
	widest := 0
	for _, row := range rows {
		widest = max(widest, len(distinct(row)))
	}
	best := slices.IndexFunc(rows, func(row sheet.Row) bool { return 5*len(distinct(row)) >= 3*widest })
	most := fieldsNamed(rows[best])
	for i, row := range rows {
		named := fieldsNamed(row)
		// A narrower row above is the upper half of a header, or a line such as "Order: 17".
		if named > max(most, 1) && (i > best || most == 0) && !slices.ContainsFunc(row.Cells, isFigure) {
			best, most = i, named
		}
	}
	return best
}

func distinct(row sheet.Row) (texts []string) {
	for _, cell := range row.Cells {
		if cell.Text != "" && (len(texts) == 0 || texts[len(texts)-1] != cell.Text || isFigure(cell)) {
			texts = append(texts, cell.Text)
		}
	}
	return texts
}

func fieldsNamed(row sheet.Row) int {
	const enough = 60
	fields := map[Field]bool{}
	for _, cell := range row.Cells[:min(len(row.Cells), enough)] {
		if h := parseHeader(cell.Text); h.likeliest() != "" && !h.numbered {
			fields[h.likeliest()] = true
		}
	}
	return len(fields)
}

func isFigure(cell sheet.Cell) bool { return isDuration(cell.Text) }

func isDuration(text string) bool {
	_, err := value.ParseDuration(text, value.Point)
	return err == nil
}

func isNumber(text string) bool {
	_, err := value.Number(text, value.Point)
	return err == nil
}

// isData reports whether the would-be header is data: it names no field, and
// holds numbers that do not count columns.
func isData(row sheet.Row) bool {
	if fieldsNamed(row) > 0 || row.At(0).Text == "" {
		return false
	}
	var numbers []int
	for _, cell := range row.Cells {
		if isFigure(cell) {
			number, _ := strconv.Atoi(cell.Text)
			numbers = append(numbers, number)
		}
	}
	counting := len(numbers) > 2 && numbers[0] <= 1
	for i, number := range numbers {
		counting = counting && number == numbers[0]+i
	}
	return len(numbers) > 0 && !counting
}

// joinSecondHeader takes in a row of machines under a wide header, or a row of units.
func (t *table) joinSecondHeader() {
	if len(t.rows) < 2 {
		return
	}
	second, joined := t.rows[0], slices.Clone(t.header.Cells)
	first := slices.IndexFunc(joined, func(cell sheet.Cell) bool { return cell.Text != "" })
	if below := second.At(first).Text; below != "" && below != joined[first].Text || slices.ContainsFunc(second.Cells, isFigure) {
		return
	}
	joined = append(joined, make([]sheet.Cell, max(0, len(second.Cells)-len(joined)))...)
	for i, cell := range second.Cells {
		upper, next := t.header.At(i).Text, t.header.At(i+1).Text
		spans := upper == t.header.At(i-1).Text || upper == next || next == "" && second.At(i+1).Text != ""
		switch {
		case cell.Text == "" || cell.Text == upper:
		case upper == "" || spans:
			joined[i].Text, t.title = cell.Text, t.title+upper+" "
		default:
			joined[i].Text += " (" + strings.Trim(cell.Text, "()[]") + ")"
		}
	}
	t.header, t.rows = sheet.Row{Number: second.Number, Cells: joined}, t.rows[1:]
}

// Heads reports whether text that is mostly numbers is a table after all: its
// header names a field, and the rows below it fit.
func Heads(s *sheet.Sheet) bool {
	t, _ := newTable(s)
	if t == nil || len(t.rows) == 0 || len(t.header.Cells) < 3 || fieldsNamed(t.header) == 0 {
		return false
	}
	fitting := 0
	for _, row := range t.rows {
		if len(row.Cells) == len(t.header.Cells) || s.Separator == '\t' && len(row.Cells) < len(t.header.Cells) {
			fitting++
		}
	}
	return 10*fitting >= 9*len(t.rows)
}
