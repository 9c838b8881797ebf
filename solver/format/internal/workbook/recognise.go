package workbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
)

// topRows is how far down a header or a mark is looked for.
const topRows = 20

// Recognises reports whether the sheets are one of our workbooks. Sheets that
// merely have the same names are anybody's, and are not.
func Recognises(sheets []*sheet.Sheet) bool {
	return slices.ContainsFunc(sheets, func(s *sheet.Sheet) bool {
		return isSchedule(s) || slices.ContainsFunc(top(s), func(row sheet.Row) bool {
			return count(row, instanceMark) > 0 ||
				count(row, colAfter, colMayPause, colPinnedMachine, colActualOperators) > 1 && count(row, operationsSheet.required...) == len(operationsSheet.required) ||
				count(row, ordersSheet.headers...) == len(ordersSheet.headers)
		})
	})
}

func top(s *sheet.Sheet) []sheet.Row { return s.Rows[:min(len(s.Rows), topRows)] }

func isSchedule(s *sheet.Sheet) bool { return len(s.Rows) > 0 && s.Rows[0].At(0).Text == scheduleMark }

func isInstructions(s *sheet.Sheet) bool {
	return len(s.Rows) > 0 && count(s.Rows[0], instructionHeaders...) == len(instructionHeaders)
}

// key drops what people change in a header without meaning to: case, spaces and punctuation.
func key(text string) string {
	const longest = 100
	if len(text) > longest {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, value.Fold(text))
}

// count says how many of the headers a row has.
func count(row sheet.Row, headers ...string) int {
	missing := make(map[string]bool, len(headers))
	for _, header := range headers {
		missing[key(header)] = true
	}
	const widest = 100
	for _, cell := range row.Cells[:min(len(row.Cells), widest)] {
		delete(missing, key(cell.Text))
	}
	return len(headers) - len(missing)
}

// headerIn returns the position of the row that has most of the layout's headers.
func (l *layout) headerIn(s *sheet.Sheet) (position, found int) {
	for i, row := range top(s) {
		if n := count(row, l.headers...); n > found {
			position, found = i, n
		}
	}
	return position, found
}

// claim is how surely a sheet is of a layout.
type claim uint8

const (
	unclaimed claim = iota
	byHeaders
	byLastWord // as in "Week 12 - Orders.csv"
	byName
)

func claimOf(s *sheet.Sheet) (*layout, claim) {
	stem := s.Name
	if dot := strings.LastIndexByte(stem, '.'); s.Separator != 0 && dot > 0 {
		stem = stem[:dot]
	}
	var best *layout
	most := 1 // one header alone could be any note's
	for _, l := range layouts {
		position, found := l.headerIn(s)
		complete := found > 0 && count(s.Rows[position], l.required...) == len(l.required) && !s.Hidden
		switch {
		case key(stem) == key(l.name):
			return l, byName
		case complete && strings.HasSuffix(key(stem), key(l.name)):
			return l, byLastWord
		case complete && found > most && 2*found > len(s.Rows[position].Cells):
			best, most = l, found
		}
	}
	if best == nil {
		return nil, unclaimed
	}
	return best, byHeaders
}
