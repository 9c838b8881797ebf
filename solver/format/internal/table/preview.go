package table

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Preview shows how sheets were understood.
type Preview struct {
	// Signature is the same for files with the same headers.
	Signature string
	Sheets    []SheetPreview
}

// SheetPreview is one sheet with its first rows.
type SheetPreview struct {
	// Key is for Choices.Sheets.
	Key, Name string
	// Chosen is false if it is hidden, or not among Choices.Sheets.
	Chosen bool
	// Content says what it was read as, or is empty.
	Content  string
	Columns  []ColumnPreview
	RowCount int
}

// ColumnPreview is one column with its first cells.
type ColumnPreview struct {
	// Key is for Choices.Columns.
	Key, Header string
	Field       Field
	Cells       []string
}

const previewRows = 6

func (r *reader) preview() *Preview {
	p, signature := &Preview{}, sha256.New()
	for _, t := range r.sheets {
		s := SheetPreview{Key: strconv.Itoa(t.number), Name: t.Name, Chosen: slices.Contains(r.tables, t), Content: t.content(), RowCount: len(t.rows)}
		for _, c := range t.columns {
			shown := ColumnPreview{Key: s.Key + ":" + c.letter(), Header: c.header, Field: c.field}
			if c.field == "" || r.faults.Err() == nil && !c.used {
				shown.Field = Ignore
			}
			for _, row := range t.rows[:min(len(t.rows), previewRows)] {
				shown.Cells = append(shown.Cells, fmt.Sprintf("%.100s", c.cell(row).Text))
			}
			fmt.Fprintf(signature, "%s %q\n", shown.Key, nameKey(c.header))
			s.Columns = append(s.Columns, shown)
		}
		p.Sheets = append(p.Sheets, s)
	}
	p.Signature = fmt.Sprintf("%x", signature.Sum(nil)[:16])
	return p
}

func (t *table) content() string {
	switch {
	case t.kind != operations && t.kind != routings:
		return string(t.kind)
	case t.times != nil:
		return "machines of the operations"
	case t.has(MachineTimes):
		return string(t.kind) + ", with a column for each machine"
	case t.has(Route):
		return string(t.kind) + ", with machines and times in one cell"
	case t.has(Machines):
		return string(t.kind) + ", with lists of machines"
	}
	return string(t.kind) + ", with their machines and times"
}

// warnings are the notes on the sheets that were read, and all that was not.
func (r *reader) warnings() (warnings []string) {
	if several := r.ofKind(operations); len(several) > 1 {
		r.note(nil, "the jobs of %d sheets were put in one shop", len(several))
	}
	var idle []string
	ordered := map[*routing]bool{}
	for _, o := range r.orders.items {
		ordered[r.products.find(o.product)] = true
	}
	for i, product := range r.products.items {
		if !ordered[product] {
			idle = append(idle, quote(r.products.names[i]))
		}
	}
	if len(idle) > 0 {
		r.note(nil, "no order asks for %s", some(idle))
	}
	for _, n := range r.notes {
		if n.table == nil || n.table.kind != unused {
			warnings = append(warnings, n.table.say(0, n.text))
		}
	}
	for _, t := range r.sheets {
		if warning := r.leftOut(t); warning != "" {
			warnings = append(warnings, t.say(0, warning))
		}
	}
	return warnings
}

func (r *reader) leftOut(t *table) string {
	switch read := slices.Contains(r.tables, t); {
	case !read && len(r.choices.Sheets) > 0:
		return ""
	case !read:
		return "it is hidden, and was not used"
	case t.kind == unused:
		return "it was not recognised, and not used"
	}
	var names []string
	for _, c := range t.columns {
		if !c.used && c.field != Ignore && !t.isEmpty(c) {
			names = append(names, strings.TrimPrefix(c.String(), "column "))
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "these columns were not used: " + some(names)
}
