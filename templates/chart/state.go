package chart

import (
	"slices"
	"strings"
)

// state is what keeps a task where it is, if anything does.
type state int

const (
	planned state = iota
	pinned
	started
	done
	states // their number
)

const (
	// glyphWidth is the room that a state's glyph takes at the start of a bar.
	glyphWidth = 12.0
	// capHeight is that of the line on top of a bar with a state, which shows however thin the bar.
	capHeight = 2.5
)

var stateNames = [states]string{pinned: "Pinned", started: "Started", done: "Done"}

// glyphs are a pushpin, a "play" sign and a tick, from the middle of a bar's left edge.
var glyphs = [states][]Point{
	pinned:  {{4, -4.5}, {9, -4.5}, {8.3, -1}, {10.2, 1.2}, {7.2, 1.2}, {6.5, 5.5}, {5.8, 1.2}, {2.8, 1.2}, {4.7, -1}},
	started: {{3.5, -4}, {10.5, 0}, {3.5, 4}},
	done:    {{2, 0.6}, {3.4, -0.8}, {5.2, 1}, {9.6, -3.8}, {11, -2.4}, {5.2, 3.8}},
}

// HasActuals reports whether any work has started.
func (p *Plan) HasActuals() bool {
	return slices.ContainsFunc(p.Tasks, func(t *Task) bool { return t.operation.Actual != nil })
}

func (t *Task) state() state {
	switch op := t.operation; {
	case op.Actual != nil && op.Actual.End != "":
		return done
	case op.Actual != nil:
		return started
	case op.Pin != nil:
		return pinned
	}
	return planned
}

// stateText is a tooltip's line.
func (t *Task) stateText() string {
	switch pin := t.operation.Pin; {
	case t.state() != pinned:
		return stateNames[t.state()]
	case pin.Start == "":
		return "Pinned to its machine"
	case pin.Machine == "":
		return "Pinned to its start"
	}
	return "Pinned to its machine and start"
}

func (s state) glyphAt(x, y float64) []Point {
	corners := make([]Point, len(glyphs[s]))
	for i, corner := range glyphs[s] {
		corners[i] = Point{x + corner.X, y + corner.Y}
	}
	return corners
}

func polygon(corners []Point) string {
	points := make([]string, len(corners))
	for i, corner := range corners {
		points[i] = px(corner.X) + " " + px(corner.Y)
	}
	return "M" + strings.Join(points, " ") + "z"
}
