package chart

import (
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	axisHeight   = 26.0
	dateHeight   = 18.0 // of the line that names the days
	dueHeight    = 8.0  // of the strip of due marks
	footHeight   = 24.0
	shareWidth   = 44.0 // of the column of utilisations
	labelPadding = 4.0
	// shortestSpan is the resolution of times, past which zooming shows nothing.
	shortestSpan = 0.001
)

// Window is the part of a plan that a Gantt chart shows.
type Window struct {
	By Rows
	// From and To are times. Unless From is before To, all of the plan is shown.
	From, To float64
	// Horizon, if past the makespan, is where the time axis ends.
	Horizon float64
	// FirstLane and Lanes select rows.
	FirstLane, Lanes int
	// Width is in pixels.
	Width float64
	// MaxBars is about how many bars to draw at most. Thin ones merge to keep to it.
	MaxBars int
	// Movable adds what a script needs to drag a bar.
	Movable bool
	// Now, if set, is marked with a line.
	Now *float64

	// axis, if set, is shared with another chart.
	axis *scale
}

// Gantt is a laid-out Gantt chart.
type Gantt struct {
	plan          *Plan
	by            Rows
	width, height float64
	// top and bottom enclose the rows, and tickLine is the baseline of the ticks' labels.
	top, bottom, tickLine float64
	time                  scale
	horizon               float64
	movable               bool
	now                   *float64
	// gapsPerPixel bounds the closed times and pauses that a row shows.
	gapsPerPixel float64
	ticks, dates []tick
	rows         []row
	bars         []bar
	dues         []dueMark
	legend       []legendEntry
}

type row struct {
	top, height        float64
	name, label, share string
	late               bool
	lane               int
	closed             []stretch
}

// Gantt lays out a window of the plan.
func (p *Plan) Gantt(w Window) *Gantt {
	g := &Gantt{plan: p, by: p.Shown(w.By), width: w.Width, now: w.Now, movable: w.Movable, horizon: max(w.Horizon, p.Makespan, shortestSpan)}
	if p.Makespan == 0 {
		g.horizon = 1
	}
	lanes := p.Lanes(g.by)
	lanes = lanes[min(w.FirstLane, len(lanes)):min(w.FirstLane+w.Lanes, len(lanes))]
	var names float64
	var subRows int
	for _, lane := range lanes {
		names = max(names, min(textWidth(lane.label()), w.Width/4))
		subRows += lane.subRows()
	}
	g.layOutAxis(w, names)
	g.gapsPerPixel = 2 * float64(w.MaxBars) / (float64(max(1, subRows)) * w.Width)

	thinnest, height := g.thinnestBar(lanes, subRows, w.MaxBars), rowHeight(subRows)
	g.bottom = g.top
	for _, lane := range lanes {
		r := row{
			lane: lane.Index, top: g.bottom, height: height * float64(lane.subRows()), name: legible(lane.Name), label: p.rowLabel(lane.label(), names),
			share: Percent(p.Utilisation(lane)), late: lane.Lateness > 0, closed: g.closed(lane.hours, g.time.from, g.time.to),
		}
		if g.showsLateness() {
			r.share = ""
			if r.late {
				r.share = "late"
			}
		}
		for i, track := range lane.tracks {
			g.addBars(r.top+float64(i)*height, height, g.visible(track), thinnest)
		}
		if g.by == ByJob {
			g.addDue(&lane, r.top, r.height)
		}
		g.rows, g.bottom = append(g.rows, r), g.bottom+r.height
	}
	if g.by != ByJob {
		g.addDueStrip()
	}
	g.height = g.bottom + footHeight
	g.addLegend()
	return g
}

func (g *Gantt) layOutAxis(w Window, names float64) {
	g.time = scale{0, g.horizon, names + 4*labelPadding, w.Width - shareWidth}
	if from, to := max(w.From, 0), min(w.To, g.horizon); to-from >= shortestSpan {
		g.time.from, g.time.to = from, to
	}
	if w.axis != nil {
		g.time = *w.axis
	}
	g.top = axisHeight
	if g.plan.Dated() {
		g.top += dateHeight
		g.ticks, g.dates = g.plan.dateTicks(g.time)
	} else {
		g.ticks = g.time.ticks(textWidth(shop.FormatNumber(g.horizon))+44, shortestSpan)
	}
	g.tickLine = g.top - 10
	if g.plan.hasDues && g.by != ByJob {
		g.top += dueHeight
	}
}

func (l *Lane) label() string {
	if l.Lateness > 0 {
		return lateSign + legible(l.Name)
	}
	return legible(l.Name)
}

func rowHeight(rows int) float64 {
	const lowest, highest, comfortableTotal = 20, 44, 460
	return float64(min(highest, max(lowest, comfortableTotal/max(rows, 1))))
}

// showsLateness gives the last column to what matters more of a job than how busy it is.
func (g *Gantt) showsLateness() bool { return g.by == ByJob && g.plan.hasDues }

func (g *Gantt) makespanLabel() string {
	if g.plan.Dated() {
		return "Ends " + g.plan.Instant(g.plan.Makespan)
	}
	return "Makespan " + g.plan.Duration(g.plan.Makespan)
}

// makespanLabelEnd puts the label left of its line, unless it would be cut off there.
func (g *Gantt) makespanLabelEnd() float64 {
	const gap = 6
	line, width := g.time.pixel(g.plan.Makespan), textWidth(g.makespanLabel())
	if line-gap < width {
		return line + gap + width
	}
	return line - gap
}

func (g *Gantt) shows(time float64) bool { return time >= g.time.from && time <= g.time.to }

// clipped is the pixel of a time, or of the nearer end of the axis.
func (g *Gantt) clipped(time float64) float64 {
	return g.time.pixel(min(max(time, g.time.from), g.time.to))
}
