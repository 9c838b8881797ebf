package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// grid is a sheet whose columns are known.
type grid struct {
	*sheet.Sheet
	columns map[string]int
	records []record
}

// record is a row under the header.
type record struct {
	grid *grid
	sheet.Row
}

// cell is a record's cell, without the spaces around its text.
type cell struct {
	sheet.Cell
	record record
	header string
}

// at returns an empty cell for a column that the sheet lacks.
func (rec record) at(header string) cell {
	c := cell{record: rec, header: header}
	if column, present := rec.grid.columns[header]; present {
		c.Cell = rec.At(column)
		c.Text = strings.TrimSpace(c.Text)
	}
	return c
}

func (c cell) is(word string) bool { return strings.EqualFold(c.Text, word) }

// say puts the record's place before a message. The zero record has none.
func (rec record) say(message string) string {
	if rec.grid == nil {
		return message
	}
	return rec.grid.Say(rec.Number, message)
}

func whole(s *sheet.Sheet) record { return record{grid: &grid{Sheet: s}} }

// open gives each layout the sheet with the best claim to it.
func (r *reader) open(sheets []*sheet.Sheet) {
	kinds, claims, best := make([]*layout, len(sheets)), make([]claim, len(sheets)), map[*layout]claim{}
	for i, s := range sheets {
		kinds[i], claims[i] = claimOf(s)
		best[kinds[i]] = max(best[kinds[i]], claims[i])
	}
	for i, s := range sheets {
		switch l := kinds[i]; {
		case isInstructions(s) || len(s.Rows) == 0:
		case l == nil || claims[i] < best[l]:
			r.warn(whole(s), "it was not used")
		case r.grids[l] != nil:
			r.fault(whole(s), "it holds the %s, and so does %s: keep one of them", strings.ToLower(l.name), r.grids[l].Label)
		default:
			r.grids[l] = r.newGrid(s, l)
		}
	}
}

func (r *reader) newGrid(s *sheet.Sheet, l *layout) *grid {
	position, _ := l.headerIn(s)
	g := &grid{Sheet: s, columns: map[string]int{}}
	header, used := record{g, s.Rows[position]}, map[int]bool{}
	for column, title := range header.Cells {
		wanted := key(title.Text)
		if i := slices.IndexFunc(l.headers, func(h string) bool { return key(h) == wanted }); i >= 0 {
			if _, twice := g.columns[l.headers[i]]; twice {
				r.fault(header, "there are two columns %q", l.headers[i])
			}
			g.columns[l.headers[i]], used[column] = column, true
		}
	}
	for _, required := range l.required {
		if _, present := g.columns[required]; !present {
			r.fault(header, "there is no column %q", required)
		}
	}
	if position > 0 {
		r.warn(whole(s), "the rows above the header in row %d were not used", header.Number)
	}
	if s.HiddenRows > 0 {
		r.warn(whole(s), "its hidden rows were read too")
	}
	r.addRecords(header, s.Rows[position+1:], used)
	return g
}

// addRecords takes the rows that hold anything in a used column, and reports the other columns.
func (r *reader) addRecords(header record, rows []sheet.Row, used map[int]bool) {
	g, reported := header.grid, map[int]bool{}
	for _, row := range rows {
		holds := false
		for column, c := range row.Cells {
			switch {
			case strings.TrimSpace(c.Text) == "":
			case used[column] && c.Kind == sheet.Failed:
				r.fault(record{g, row}, "%s holds the error %.40s: correct its formula, and save the file in Excel", header.At(column).Text, c.Text)
			case used[column]:
				holds = true
			case !reported[column]:
				reported[column] = true
				r.warn(whole(g.Sheet), "column %.40q was not used", cmp.Or(strings.TrimSpace(header.At(column).Text), columnLetter(column)))
			}
		}
		if holds {
			g.records = append(g.records, record{g, row})
		}
	}
}

func (r *reader) records(l *layout) []record {
	if g := r.grids[l]; g != nil {
		return g.records
	}
	return nil
}
