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
	// MaxBytes, if set, bounds the SVG of a plan of more than MaxBars operations.
	MaxBytes int
	// Found is a job to highlight, and Chosen an operation, counted from 1. Both keep their details in a sketch.
	Found  *Lane
	Chosen int
	// Movable adds what a script needs to drag a bar.
	Movable bool
	// Now, if set, is marked in place of the instance's own.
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
	lanes                 []Lane
	subRows               int
	names                 float64 // their width
	found                 *Lane
	chosen                int
	sketch                *sketch // nil if all bars have their details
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
	if w.MaxBytes > 0 && p.operations > w.MaxBars {
		return p.fitted(w)
	}
	g := p.frame(w)
	g.addRows(w)
	return g
}

// frame chooses the lanes and lays out the axis.
func (p *Plan) frame(w Window) *Gantt {
	g := &Gantt{
		plan: p, by: p.Shown(w.By), width: w.Width, horizon: max(w.Horizon, p.Makespan, shortestSpan),
		now: w.Now, movable: w.Movable, found: w.Found, chosen: w.Chosen,
	}
	if p.Makespan == 0 {
		g.horizon = 1
	}
	if g.now == nil && p.in.Now != "" {
		g.now = new(p.in.Units(p.clock.Ticks(p.in.Now)))
	}
	lanes := p.Lanes(g.by)
	g.lanes = lanes[min(w.FirstLane, len(lanes)):min(w.FirstLane+w.Lanes, len(lanes))]
	for _, lane := range g.lanes {
		g.names = max(g.names, min(textWidth(lane.label()), w.Width/4))
		g.subRows += lane.subRows()
	}
	g.layOutAxis(w)
	g.gapsPerPixel = 2 * float64(w.MaxBars) / (float64(max(1, g.subRows)) * w.Width)
	return g
}

func (g *Gantt) addRows(w Window) {
	p, add := g.plan, g.addBars
	if g.sketch != nil {
		add = g.addStrokes
	}
	thinnest, height := g.thinnestBar(w.MaxBars), rowHeight(g.subRows)
	g.bottom = g.top
	for _, lane := range g.lanes {
		r := row{
			lane: lane.Index, top: g.bottom, height: height * float64(lane.subRows()), name: legible(Brief(lane.Name)), label: p.rowLabel(lane.label(), g.names),
			share: Percent(p.Utilisation(lane)), late: lane.Lateness > 0, closed: g.closed(lane.hours, g.time.from, g.time.to),
		}
		if g.showsLateness() {
			r.share = ""
			if r.late {
				r.share = "late"
			}
		}
		for i, track := range lane.tracks {
			add(r.top+float64(i)*height, height, g.visible(track, lane.longest), thinnest)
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
}

func (g *Gantt) layOutAxis(w Window) {
	g.time = scale{0, g.horizon, g.names + 4*labelPadding, w.Width - shareWidth}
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

func (g *Gantt) showsNow() bool { return g.now != nil && g.shows(*g.now) }

func (g *Gantt) isFound(task *Task) bool { return g.found != nil && task.JobIndex == g.found.Index }

// clipped is the pixel of a time, or of the nearer end of the axis.
func (g *Gantt) clipped(time float64) float64 {
	return g.time.pixel(min(max(time, g.time.from), g.time.to))
}
