package report

import (
	"context"
	"io"

	"github.com/a-h/templ"

	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/templates/chart"
)

const (
	sheetMargin, plotsAcross = 20.0, 3
	sheetWidth               = plotsAcross * plotWidth
	linePitch                = 18.0
)

// sheet lays all the figures out on one white page, from the top down.
type sheet struct {
	height float64
	parts  []part
}

type part struct {
	x, y    float64
	drawing templ.Component
}

func (s *sheet) add(drawing templ.Component, height float64) {
	s.parts, s.height = append(s.parts, part{0, s.height, drawing}), s.height+height
}

func (s *sheet) write(text string, bold bool) {
	s.add(caption(chart.Fit(text, 1.1*sheetWidth), bold), linePitch)
}

// flow sets drawings of one height side by side, in as many rows as they need.
func (s *sheet) flow(drawings []templ.Component, width func(i int) float64, height float64) {
	var x float64
	for i, drawing := range drawings {
		if x > 0 && x+width(i) > sheetWidth {
			x, s.height = 0, s.height+height
		}
		s.parts, x = append(s.parts, part{x, s.height, drawing}), x+width(i)
	}
	s.height += height
}

func writeSVG(w io.Writer, r *study.Report) error {
	var s sheet
	s.write(title(r), true)
	s.write(progress(r)+" "+basisNote(r), false)
	if plot, ok := newBoxes(r, sheetWidth); ok {
		s.height += linePitch
		s.write("Box plot", true)
		s.write(boxesNote(r), false)
		s.height += linePitch / 2
		s.add(plot.drawing(), plot.height)
	}
	if plots := allCurves(r); len(plots) > 0 {
		s.height += linePitch
		s.write("Convergence", true)
		s.write(curvesNote(r), false)
		var keys, drawings []templ.Component
		pens := pens(r)
		for _, pen := range pens {
			keys = append(keys, pen.key())
		}
		for _, plot := range plots {
			drawings = append(drawings, plot.drawing())
		}
		s.flow(keys, func(i int) float64 { return chart.TextWidth(pens[i].label) + 48 }, linePitch)
		s.flow(drawings, func(int) float64 { return plotWidth }, curvesHeight)
	}
	s.height += linePitch
	for _, f := range facts(r) {
		s.write(f.name+": "+f.value, false)
	}
	return s.svg(r).Render(context.Background(), w)
}
