package chart

import (
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// stretch is a range of pixels along the time axis.
type stretch struct{ left, right float64 }

func (s stretch) width() float64 { return s.right - s.left }

// without cuts out gaps, which are in order.
func (s stretch) without(gaps []stretch) (rest []stretch) {
	for _, gap := range gaps {
		if gap.left > s.left {
			rest = append(rest, stretch{s.left, gap.left})
		}
		s.left = max(s.left, gap.right)
	}
	if s.width() > 0 {
		rest = append(rest, s)
	}
	return rest
}

// closed finds the closed time in view between two times. Where there is too
// much to draw, the short breaks go first, then the nights.
func (g *Gantt) closed(hours *shop.Hours, from, to float64) []stretch {
	from, to = max(from, g.time.from), min(to, g.time.to)
	if hours == nil || from >= to {
		return nil
	}
	in := g.plan.in
	var open []stretch
	for _, span := range hours.Spans(in.Ticks(from)-1, in.Ticks(to)+1) {
		open = append(open, stretch{g.clipped(in.Units(span.From)), g.clipped(in.Units(span.To))})
	}
	whole := stretch{g.time.pixel(from), g.time.pixel(to)}
	gaps := whole.without(open)
	for thinnest := 1.0; ; thinnest *= 2 {
		gaps = slices.DeleteFunc(gaps, func(gap stretch) bool { return gap.width() < thinnest })
		if float64(len(gaps)) <= 1+g.gapsPerPixel*whole.width() {
			return gaps
		}
	}
}

// boxes is the outline of a rectangle per stretch, as one path.
func boxes(stretches []stretch, top, height float64) string {
	var path strings.Builder
	for _, s := range stretches {
		path.WriteString("M" + px(s.left) + " " + px(top) + "H" + px(s.right) + "v" + px(height) + "H" + px(s.left) + "z")
	}
	return path.String()
}
