package chart

import (
	"context"
	"strings"
)

const (
	// strokesPerBar is about how many bars of a sketch take the bytes of one with all its details.
	strokesPerBar = 8
	// longestRoute bounds the operations of a highlighted job that keep their details in a sketch.
	longestRoute = 100
)

// sketch draws the bars of a crowded window as one path per colour, without
// labels or tooltips. A bar then costs a dozen bytes and no element of its own.
type sketch struct {
	jobs                         []pen
	crowd, late, fixed, critical pen
	// height is that of a bar.
	height float64
}

// pen collects level strokes, and joins those that touch.
type pen struct {
	drawn strings.Builder
	last  stretch
	y     float64
}

func (p *pen) stroke(s stretch, y float64) {
	const touching = 0.5
	if y == p.y && s.left <= p.last.right+touching {
		p.last.right = max(p.last.right, s.right)
		return
	}
	p.drawn.WriteString(p.lastStroke())
	p.last, p.y = s, y
}

func (p *pen) lastStroke() string {
	if p.y == 0 {
		return ""
	}
	return "M" + px(p.last.left) + " " + px(p.y) + "h" + px(max(1, p.last.width()))
}

func (p *pen) path() string { return p.drawn.String() + p.lastStroke() }

// fitted keeps a large plan's chart within the window's MaxBytes: in detail if
// that fits, and otherwise as a sketch that is ever coarser.
func (p *Plan) fitted(w Window) *Gantt {
	g := p.frame(w)
	if g.tasksInView() <= w.MaxBars {
		if g.addRows(w); g.size() <= w.MaxBytes {
			return g
		}
	}
	for ; ; w.MaxBars /= 2 {
		g = p.frame(w)
		g.sketch = &sketch{jobs: make([]pen, len(palette))}
		if g.addRows(w); w.MaxBars <= 1 || g.size() <= w.MaxBytes {
			return g
		}
	}
}

type byteCount int

func (c *byteCount) Write(data []byte) (int, error) {
	*c += byteCount(len(data))
	return len(data), nil
}

func (g *Gantt) size() int {
	var size byteCount
	_ = g.SVG("").Render(context.Background(), &size) // counting cannot fail
	return int(size)
}

// addStrokes sketches a sub-row. Tasks under the thinnest width are grey, and so run together.
func (g *Gantt) addStrokes(top, height float64, tasks []*Task, thinnest float64) {
	s, middle := g.sketch, top+height/2
	s.height = height - 2*barInset
	for i, task := range tasks {
		if task.Index+1 == g.chosen || g.isFound(task) && len(g.found.Tasks) <= longestRoute {
			g.addBars(top, height, tasks[i:i+1], 0)
			continue
		}
		if task.Start > g.time.to {
			continue // only its changeover is in view
		}
		whole := stretch{g.clipped(task.Start), g.clipped(task.End)}
		if whole.width() < thinnest {
			s.crowd.bridge(whole, middle, thinnest)
			s.mark(task, whole, middle, thinnest)
			continue
		}
		for _, piece := range g.workOf(task, stretch{whole.left, whole.right - barSeam}) {
			s.jobs[task.JobIndex%len(palette)].stroke(piece, middle)
			s.mark(task, piece, middle, thinnest)
		}
	}
}

func (s *sketch) mark(task *Task, piece stretch, middle, thinnest float64) {
	if task.Late() {
		s.late.bridge(piece, middle+s.height/2, thinnest)
	}
	if task.state() != planned {
		s.fixed.bridge(piece, middle-s.height/2, thinnest)
	}
	if task.Critical {
		s.critical.bridge(piece, middle, thinnest)
	}
}

// bridge also joins strokes across a gap that is too narrow to be worth its bytes.
func (p *pen) bridge(s stretch, y, narrowest float64) {
	if y == p.y && s.left-p.last.right < narrowest/2 {
		s.left = p.last.left
	}
	p.stroke(s, y)
}

func (g *Gantt) workOf(task *Task, whole stretch) []stretch {
	if !task.paused {
		return []stretch{whole}
	}
	return whole.without(g.closed(task.hours, task.Start, task.End))
}
