package chart

import (
	"fmt"
	"sort"

	"github.com/flexshop/flexshop/solver/shop"
)

const (
	axisHeight   = 26.0
	footHeight   = 24.0
	shareWidth   = 44.0 // of the column of utilisations
	labelPadding = 4.0
	// shortestSpan is the resolution of times, past which zooming shows nothing.
	shortestSpan = 0.001
)

// Window is the part of a plan that a Gantt chart shows.
type Window struct {
	ByJob bool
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
}

// Gantt is a laid-out Gantt chart.
type Gantt struct {
	width, height float64
	time          scale
	horizon       float64
	makespan      float64
	rowHeight     float64
	ticks         []tick
	rows          []row
	bars          []bar
}

type row struct {
	top                float64
	name, label, share string
}

type bar struct {
	x, y, width, height float64
	colour              colour
	label, tip          string
	task                *Task // nil for a crowd of tasks
}

// Lanes returns the rows that a chart has: the jobs or the machines.
func (p *Plan) Lanes(byJob bool) []Lane {
	if byJob {
		return p.Jobs
	}
	return p.Machines
}

// Gantt lays out a window of the plan.
func (p *Plan) Gantt(w Window) *Gantt {
	lanes := p.Lanes(w.ByJob)
	lanes = lanes[min(w.FirstLane, len(lanes)):min(w.FirstLane+w.Lanes, len(lanes))]
	g := &Gantt{width: w.Width, horizon: max(w.Horizon, p.Makespan, shortestSpan), makespan: p.Makespan, rowHeight: rowHeight(len(lanes))}
	if g.makespan == 0 {
		g.horizon = 1
	}
	g.height = axisHeight + float64(len(lanes))*g.rowHeight + footHeight
	var names float64
	for _, lane := range lanes {
		names = max(names, min(textWidth(lane.Name), w.Width/4))
	}
	g.time = scale{0, g.horizon, names + 4*labelPadding, w.Width - shareWidth}
	if from, to := max(w.From, 0), min(w.To, g.horizon); to-from >= shortestSpan {
		g.time.from, g.time.to = from, to
	}
	g.ticks = g.time.ticks(textWidth(shop.FormatNumber(g.horizon))+44, shortestSpan)

	thinnest := g.thinnestBar(lanes, w.MaxBars)
	for i, lane := range lanes {
		r := row{top: axisHeight + float64(i)*g.rowHeight, name: legible(lane.Name), share: Percent(p.Utilisation(lane))}
		r.label = shorten(r.name, names)
		g.rows = append(g.rows, r)
		g.addBars(r.top, g.visible(lane), thinnest, w.ByJob)
	}
	return g
}

func rowHeight(rows int) float64 {
	const lowest, highest, comfortableTotal = 20, 44, 460
	return float64(min(highest, max(lowest, comfortableTotal/max(rows, 1))))
}

// visible relies on a lane's tasks not overlapping, so that their ends are in order too.
func (g *Gantt) visible(lane Lane) []*Task {
	tasks := lane.Tasks
	tasks = tasks[sort.Search(len(tasks), func(i int) bool { return tasks[i].End >= g.time.from }):]
	return tasks[:sort.Search(len(tasks), func(i int) bool { return tasks[i].Start > g.time.to })]
}

// thinnestBar is the width in pixels up to which neighbouring tasks merge.
func (g *Gantt) thinnestBar(lanes []Lane, maxBars int) float64 {
	tasks := 0
	for _, lane := range lanes {
		tasks += len(g.visible(lane))
	}
	if tasks <= maxBars {
		return 0
	}
	return max(1, 2*float64(len(lanes))*g.width/float64(maxBars))
}

func (g *Gantt) addBars(top float64, tasks []*Task, thinnest float64, byJob bool) {
	const inset, seam, hairline = 3, 1, 1
	for len(tasks) > 0 {
		left, count := g.time.pixel(tasks[0].Start), 1
		for count < len(tasks) && g.time.pixel(tasks[count].End)-left < thinnest {
			count++
		}
		left = max(left, g.time.fromPixel)
		right := min(g.time.pixel(tasks[count-1].End), g.time.toPixel)
		b := bar{x: left, y: top + inset, width: max(hairline, right-left-seam), height: g.rowHeight - 2*inset}
		if count == 1 {
			b.describe(tasks[0], byJob)
		} else {
			b.colour, b.tip = crowdColour, fmt.Sprintf("%d operations\nZoom in to tell them apart", count)
		}
		g.bars = append(g.bars, b)
		tasks = tasks[count:]
	}
}

func (b *bar) describe(task *Task, byJob bool) {
	b.task, b.colour = task, jobColour(task.JobIndex)
	b.tip = fmt.Sprintf("%s, operation %s\n%s, from %s to %s (%s)", legible(Brief(task.Job)), legible(task.Title()),
		legible(Brief(task.Machine)), shop.FormatNumber(task.Start), shop.FormatNumber(task.End), shop.FormatNumber(task.End-task.Start))
	if task.Critical {
		b.tip += "\nOn the critical path"
	}
	name, room := task.Job, b.width-labelPadding
	if byJob {
		name = task.Machine
	}
	if b.label = legible(name + " · " + task.Operation); textWidth(b.label)+labelPadding > room {
		b.label = shorten(legible(name), room)
	}
}

func (g *Gantt) makespanLabel() string { return "Makespan " + shop.FormatNumber(g.makespan) }

// makespanLabelEnd puts the label left of its line, unless it would be cut off there.
func (g *Gantt) makespanLabelEnd() float64 {
	const gap = 6
	line, width := g.time.pixel(g.makespan), textWidth(g.makespanLabel())
	if line-gap < width {
		return line + gap + width
	}
	return line - gap
}

func (g *Gantt) showsMakespan() bool { return g.makespan >= g.time.from && g.makespan <= g.time.to }
