package chart

// Canvas is white paper to paint a chart on. Lengths are the chart's pixels,
// and colours are written #rrggbb.
type Canvas interface {
	Fill(area Box, colour string)
	Outline(area Box, colour string)
	Hatch(area Box)
	Polygon(corners []Point, colour string)
	Write(label Label)
}

// Point is a place on a canvas.
type Point struct{ X, Y float64 }

// Box is a rectangle from its top left corner.
type Box struct{ X, Y, Width, Height float64 }

// Label is a line of text. Y is its baseline, and Anchor the share of its width that lies left of X.
type Label struct {
	Text, Colour string
	X, Y, Anchor float64
	Bold         bool
}

// FontSize is that of all labels, in pixels.
const FontSize = 11.5

const (
	mutedInk, ruleColour, closedColour = "#5a6374", "#d5d8de", "#e9eaed"
	centred, flushRight                = 0.5, 1
	// toBaseline is from the middle of a line of text.
	toBaseline = 0.35 * FontSize
)

func (s stretch) box(top, height float64) Box { return Box{s.left, top, s.width(), height} }

// Height is in pixels.
func (g *Gantt) Height() float64 { return g.height }

// Paint draws a sheet's chart as SVG does, for a medium that has no SVG.
func (g *Gantt) Paint(c Canvas) {
	right, foot := g.width-2*labelPadding, g.bottom+footHeight-7
	for _, r := range g.rows {
		for _, gap := range r.closed {
			c.Fill(gap.box(r.top, r.height), closedColour)
		}
		c.Fill(Box{0, r.top + r.height - 0.5, g.width, 0.7}, ruleColour)
		line := r.top + r.height/2 + toBaseline
		c.Write(Label{Text: r.label, Colour: darkInk, X: 2 * labelPadding, Y: line})
		c.Write(Label{Text: r.share, Colour: mutedInk, X: right, Y: line, Anchor: flushRight})
	}
	c.Write(Label{Text: "busy", Colour: mutedInk, X: right, Y: foot, Anchor: flushRight})
	g.paintAxis(c)
	for _, b := range g.bars {
		b.paint(c)
	}
	for _, mark := range g.dues {
		paintDue(c, mark.x, mark.y, mark.job.Lateness > 0)
	}
	if g.shows(g.plan.Makespan) {
		c.Fill(Box{g.time.pixel(g.plan.Makespan), g.top, 1.5, g.bottom + footHeight - g.top - 4}, darkInk)
		c.Write(Label{Text: g.makespanLabel(), Colour: darkInk, X: g.makespanLabelEnd(), Y: foot, Anchor: flushRight, Bold: true})
	}
	if g.showsNow() {
		c.Fill(Box{g.time.pixel(*g.now) - 1, g.top - 8, 2, g.bottom - g.top + 12}, nowColour)
	}
	for _, entry := range g.legend {
		entry.paint(c)
	}
}

func (g *Gantt) paintAxis(c Canvas) {
	for _, t := range g.ticks {
		c.Fill(Box{t.at, g.top - 4, 0.7, g.bottom - g.top + 4}, ruleColour)
		label := Label{Text: t.label, Colour: mutedInk, X: t.at, Y: g.tickLine, Anchor: centred}
		if t.opens {
			c.Fill(Box{t.at, g.tickLine - 10, 0.7, 14}, ruleColour)
			label.X, label.Anchor = t.at+labelPadding+1, 0
		}
		c.Write(label)
	}
	for _, t := range g.dates {
		c.Fill(Box{t.at, 6, 0.7, 14}, mutedInk)
		c.Write(Label{Text: t.label, Colour: darkInk, X: t.at + labelPadding + 1, Y: dateHeight - 1, Bold: true})
	}
}

func (b bar) paint(c Canvas) {
	for _, piece := range b.setup {
		c.Hatch(piece.box(b.y, b.height))
	}
	if b.paused {
		c.Fill(Box{b.x, b.y + b.height/2 - 1.5, b.width, 3}, b.colour.fill)
	}
	for _, piece := range b.pieces {
		c.Fill(piece.box(b.y, b.height), b.colour.fill)
		if b.outlines(piece) {
			c.Outline(Box{piece.left + 1, b.y, piece.width() - 2, b.height}, lateColour)
		}
		if b.late {
			c.Fill(piece.box(b.y+b.height-2, 4), lateColour)
		}
		if b.state != planned {
			c.Fill(piece.box(b.y-capHeight/2, capHeight), darkInk)
		}
	}
	if b.hasGlyph() {
		c.Polygon(b.glyph(), b.colour.ink)
	}
	c.Write(Label{Text: b.label, Colour: b.colour.ink, X: b.labelAt, Y: b.y + b.height/2 + toBaseline, Anchor: centred})
}

func paintDue(c Canvas, x, y float64, late bool) {
	colour := darkInk
	if late {
		colour = lateColour
	}
	b := dueBox(x, y, late)
	c.Polygon([]Point{{b.X, b.Y}, {b.X + b.Width, b.Y}, {b.X + b.Width/2, b.Y + b.Height}}, colour)
}

func (e legendEntry) paint(c Canvas) {
	key := Box{e.x, e.y, 22, 12}
	switch e.symbol {
	case closedSymbol:
		c.Fill(key, closedColour)
	case pauseSymbol:
		for _, part := range []Box{{e.x, e.y, 6, 12}, {e.x, e.y + 4.5, 22, 3}, {e.x + 16, e.y, 6, 12}} {
			c.Fill(part, crowdColour.fill)
		}
	case setupSymbol:
		c.Hatch(key)
	case dueSymbol:
		paintDue(c, e.x+17, e.y+1, false)
	case lateSymbol:
		c.Outline(key, lateColour)
		c.Write(Label{Text: "!", Colour: darkInk, X: e.x + 11, Y: e.y + 10, Anchor: centred, Bold: true})
	case nowSymbol:
		c.Fill(Box{e.x + 18, e.y - 1, 2, 14}, nowColour)
	case noSymbol:
	default:
		c.Fill(Box{e.x, e.y, 22, 13}, palette[0].fill)
		c.Fill(Box{e.x, e.y - 2, 22, capHeight}, darkInk)
		c.Polygon(e.state().glyphAt(e.x+4.5, e.y+6.5), darkInk)
	}
	c.Write(Label{Text: e.text, Colour: mutedInk, X: e.x + e.textOffset(), Y: e.y + 10})
}
