package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// table is a sheet with its header found.
type table struct {
	*sheet.Sheet
	number  int // among all sheets, from 1
	header  sheet.Row
	title   string // all above the header, and the notes below the rows
	columns []*column
	rows    []sheet.Row

	kind kind
	mark value.Mark
	unit shop.TimeUnit // of its times, if it states one
	// times is the sheet that holds the times of this one's machines.
	times *table
}

type column struct {
	heading
	index  int
	header string
	// field is empty while it is not known.
	field  Field
	chosen bool
	used   bool
	// units is the column that gives each row's time its unit.
	units *column
}

func (c *column) letter() string {
	letter, err := excelize.ColumnNumberToName(c.index + 1)
	if err != nil {
		return strconv.Itoa(c.index + 1)
	}
	return letter
}

// String names the column in a message.
func (c *column) String() string {
	if c.header == "" {
		return "column " + c.letter()
	}
	return "column " + quote(c.header)
}

// cell is empty for a nil column, so that absent columns need no check.
func (c *column) cell(row sheet.Row) sheet.Cell {
	if c == nil {
		return sheet.Cell{}
	}
	return row.At(c.index)
}

// all returns the columns that hold any of the fields.
func (t *table) all(fields ...Field) (columns []*column) {
	for _, c := range t.columns {
		if slices.Contains(fields, c.field) {
			columns = append(columns, c)
		}
	}
	return columns
}

func (t *table) has(fields ...Field) bool { return len(t.all(fields...)) > 0 }

// use is all, and notes that the columns are read.
func (t *table) use(fields ...Field) []*column {
	columns := t.all(fields...)
	for _, c := range columns {
		c.used = true
	}
	return columns
}

// take returns the first column of a field to read it, or nil.
func (t *table) take(field Field) *column {
	columns := t.all(field)
	if len(columns) == 0 {
		return nil
	}
	columns[0].used = true
	return columns[0]
}

// open returns the columns whose field is not known yet.
func (t *table) open() []*column { return t.all("") }

// sampleRows is enough to tell what a column holds.
const sampleRows = 300

// count looks at a column's first cells that hold a value.
func (t *table) count(c *column, test func(string) bool) (passed, filled int) {
	for _, row := range t.rows[:min(len(t.rows), sampleRows)] {
		if text := c.cell(row).Text; !isBlank(text) {
			if filled++; test(text) {
				passed++
			}
		}
	}
	return passed, filled
}

func (t *table) mostly(c *column, test func(string) bool) bool {
	passed, filled := t.count(c, test)
	return passed > 0 && 2*passed >= filled
}

func (t *table) isEmpty(c *column) bool {
	return !slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return c.cell(row).Text != "" })
}

// about is all that says what the sheet is for, folded.
func (t *table) about() string {
	return value.Fold(t.Name + " " + t.title + " " + t.columns[0].header)
}

// statedUnit is the unit that the sheet's name, title or corner gives its times.
func (t *table) statedUnit() shop.TimeUnit {
	return cmp.Or(unitIn(t.title), unitIn(t.Name), unitIn(t.columns[0].header))
}

func isBlank(text string) bool {
	if text == "" {
		return true
	}
	return len(text) <= len("infinity") && (text[0] < '0' || text[0] > '9') && blanks[strings.ToLower(text)]
}

// tidied drops the padding and the guards against formulas that programs put in cells.
func tidied(text string) string {
	isPadding := func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }
	text = strings.ReplaceAll(strings.TrimFunc(text, isPadding), "\u00a0", " ")
	switch {
	case len(text) > 1 && text[0] == '\'' && strings.ContainsRune("=+-@", rune(text[1])):
		return text[1:]
	case len(text) > 2 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`):
		return text[2 : len(text)-1]
	}
	return text
}

func quote(text string) string {
	const longest = 60
	if runes := []rune(text[:min(len(text), 4*longest+4)]); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return strconv.Quote(text)
}

// some words a list, of which a message has room for the first few.
func some(items []string) string {
	const few = 8
	if len(items) > few {
		return strings.Join(items[:few], ", ") + " and " + strconv.Itoa(len(items)-few) + " more"
	}
	return strings.Join(items, ", ")
}
