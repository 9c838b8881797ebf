package pdf

import (
	"codeberg.org/go-pdf/fpdf"

	"github.com/flexshop/flexshop/templates/chart"
)

func (d *document) gantt(sheet chart.Sheet) {
	const roomForNotice = 20
	d.newPage()
	d.bookmark(sheet.Title)
	d.paragraph(sheet.Title, headingStyle)
	d.y += 4
	scale := min(bodyWidth/chart.SheetWidth, (bodyBottom-roomForNotice-d.y)/sheet.Gantt.Height())
	sheet.Gantt.Paint(canvas{d, d.y, scale})
	d.y += scale * sheet.Gantt.Height()
}

// canvas puts a chart's pixels on the page.
type canvas struct {
	*document
	top, scale float64
}

func (c canvas) place(b chart.Box) (x, y, width, height float64) {
	return margin + c.scale*b.X, c.top + c.scale*b.Y, c.scale * b.Width, c.scale * b.Height
}

func (c canvas) pen(colour string, pixels float64) {
	c.file.SetDrawColor(rgb(colour))
	c.file.SetLineWidth(c.scale * pixels)
}

func (c canvas) Fill(area chart.Box, colour string) {
	x, y, width, height := c.place(area)
	c.fill(x, y, width, height, colour)
}

func (c canvas) Outline(area chart.Box, colour string) {
	x, y, width, height := c.place(area)
	c.pen(colour, 2)
	c.file.Rect(x, y, width, height, "D")
}

func (c canvas) Hatch(area chart.Box) {
	x, y, width, height := c.place(area)
	c.pen(mutedInk, 1.2)
	c.file.ClipRect(x, y, width, height, false)
	for left := x - height; left < x+width; left += 5 * c.scale {
		c.file.Line(left, y+height, left+height, y)
	}
	c.file.ClipEnd()
}

func (c canvas) Polygon(corners []chart.Point, colour string) {
	points := make([]fpdf.PointType, len(corners))
	for i, corner := range corners {
		points[i].X, points[i].Y, _, _ = c.place(chart.Box{X: corner.X, Y: corner.Y})
	}
	c.file.SetFillColor(rgb(colour))
	c.file.Polygon(points, "F")
}

func (c canvas) Write(label chart.Label) {
	x, y, _, _ := c.place(chart.Box{X: label.X, Y: label.Y})
	c.write(label.Text, style{c.scale * chart.FontSize, label.Bold, label.Colour}, x, y, label.Anchor)
}
