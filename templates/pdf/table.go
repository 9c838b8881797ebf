package pdf

import (
	"slices"

	"github.com/flexshop/flexshop/templates/chart"
)

const columnGap, rowPadding = 12.0, 2.0

var headerStyle = style{8, true, mutedInk}

// table repeats its title and its header on each page.
func (d *document) table(t chart.Table) {
	const gap, headAndSomeRows = 16, 110
	if d.y > margin {
		d.y += gap
	}
	d.reserve(headAndSomeRows)
	widths := d.columnWidths(t)
	head := func(title string) {
		d.paragraph(title, headingStyle)
		d.paragraph(t.Note, noteStyle)
		d.y += 2 * rowPadding
		names := make([][]string, len(t.Columns))
		for i, column := range t.Columns {
			names[i] = []string{column.Name}
		}
		d.row(t.Columns, widths, names, headerStyle)
	}
	d.bookmark(t.Title)
	head(t.Title)
	for _, row := range t.Rows {
		cells := make([][]string, len(row))
		for i, cell := range row {
			cells[i] = d.wrap(cell, bodyStyle, widths[i])
		}
		if d.reserve(rowHeight(cells, bodyStyle)) {
			head(t.Title + " (continued)")
		}
		d.row(t.Columns, widths, cells, bodyStyle)
	}
}

func (d *document) bookmark(title string) {
	d.use(bodyStyle) // fpdf encodes the title by the font in use
	d.file.Bookmark(printable(title), 0, d.y)
}

func rowHeight(cells [][]string, s style) float64 {
	lines := 1
	for _, cell := range cells {
		lines = max(lines, len(cell))
	}
	return float64(lines)*s.leading() + 2*rowPadding
}

func (d *document) row(columns []chart.Column, widths []float64, cells [][]string, s style) {
	x := margin
	for i, cell := range cells {
		anchor := float64(flushLeft)
		if columns[i].Number {
			anchor = flushRight
		}
		for n, line := range cell {
			d.write(line, s, x+anchor*widths[i], d.y+rowPadding+s.size+float64(n)*s.leading(), anchor)
		}
		x += widths[i] + columnGap
	}
	d.y += rowHeight(cells, s)
	d.fill(margin, d.y, bodyWidth, 0.4, ruleInk)
}

// columnWidths fills the page's width. Where it is short, the widest columns wrap.
func (d *document) columnWidths(t chart.Table) []float64 {
	widths := make([]float64, len(t.Columns))
	for i, column := range t.Columns {
		widths[i] = d.width(column.Name, headerStyle)
	}
	for _, row := range t.Rows {
		for i, cell := range row {
			widths[i] = max(widths[i], d.width(cell, bodyStyle))
		}
	}
	free, widest := bodyWidth-columnGap*float64(len(widths)-1), 0.0
	for i, width := range slices.Sorted(slices.Values(widths)) {
		widest = min(width, free/float64(len(widths)-i))
		free -= widest
	}
	for i := range widths {
		widths[i] = min(widths[i], widest) + free/float64(len(widths))
	}
	return widths
}
