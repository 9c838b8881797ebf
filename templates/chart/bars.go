package chart

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
)

// lateSign marks a late job for readers who cannot tell its outline's colour.
const lateSign = "! "

// A bar keeps barInset from the edges of its sub-row, and barSeam from the next bar.
const barInset, barSeam = 3, 1

type bar struct {
	x, y, width, height float64
	colour              colour
	label, tip          string
	labelAt             float64
	// pieces are the work between pauses, and setup the changeover before it.
	pieces, setup       []stretch
	paused, late, found bool
	state               state
	task                *Task // nil for a crowd of tasks
	// eligible lists the machines that a movable task may be dragged to, by their index.
	eligible string
}

// begin is where a task's drawing starts: on a machine, at its changeover.
func (g *Gantt) begin(task *Task) float64 {
	if g.by == ByMachine && task.SetupStart != nil {
		return *task.SetupStart
	}
	return task.Start
}

// visible looks only at the tasks that start near enough for the longest to reach into the window.
func (g *Gantt) visible(tasks []*Task, longest float64) []*Task {
	startingBy := func(time float64) int {
		return sort.Search(len(tasks), func(i int) bool { return tasks[i].Start > time })
	}
	reach := longest + shortestSpan
	near := tasks[startingBy(g.time.from-reach):startingBy(g.time.to+reach)]
	return slices.DeleteFunc(slices.Clone(near), func(task *Task) bool { return task.End < g.time.from || g.begin(task) > g.time.to })
}

func (g *Gantt) tasksInView() (count int) {
	for _, lane := range g.lanes {
		count += len(g.visible(lane.Tasks, lane.longest))
	}
	return count
}

// thinnestBar is the width in pixels up to which neighbouring tasks merge.
func (g *Gantt) thinnestBar(maxBars int) float64 {
	const thinnestStroke = 2 // a pixel and its seam
	pixelsPerBar := float64(g.subRows) * g.width / float64(maxBars)
	switch {
	case g.sketch != nil:
		return max(thinnestStroke, pixelsPerBar/strokesPerBar)
	case g.tasksInView() <= maxBars:
		return 0
	}
	return max(1, 2*pixelsPerBar)
}

func (g *Gantt) addBars(top, height float64, tasks []*Task, thinnest float64) {
	const hairline = 1
	for len(tasks) > 0 {
		left, end, count := g.time.pixel(tasks[0].Start), tasks[0].End, 1
		overlap := false
		for count < len(tasks) && (tasks[count].Start < end || g.time.pixel(tasks[count].End)-left < thinnest) {
			overlap, end = overlap || tasks[count].Start < end, max(end, tasks[count].End)
			count++
		}
		left = g.clipped(tasks[0].Start)
		b := bar{x: left, y: top + barInset, width: max(hairline, g.clipped(end)-left-barSeam), height: height - 2*barInset}
		b.pieces, b.late = []stretch{{b.x, b.x + b.width}}, slices.ContainsFunc(tasks[:count], (*Task).Late)
		switch {
		case count == 1:
			g.describe(&b, tasks[0])
		case overlap:
			b.colour, b.tip = crowdColour, fmt.Sprintf("%d operations\nToo many overlap to draw them apart", count)
		default:
			b.colour, b.tip = crowdColour, fmt.Sprintf("%d operations\nZoom in to tell them apart", count)
		}
		g.bars = append(g.bars, b)
		tasks = tasks[count:]
	}
}

func (g *Gantt) describe(b *bar, task *Task) {
	b.task, b.colour, b.tip = task, jobColour(task.JobIndex), g.plan.tip(task)
	b.found, b.state = g.isFound(task), task.state()
	if g.movable && g.by == ByMachine {
		b.eligible = g.eligible(task)
	}
	if begin := g.begin(task); begin < task.Start {
		b.setup = stretch{g.clipped(begin), b.x}.without(g.closed(task.machine.hours, begin, task.Start))
	}
	if task.Start > g.time.to {
		b.pieces = nil // only its changeover is in view
	} else if task.paused {
		pauses := g.closed(task.hours, task.Start, task.End)
		b.pieces, b.paused = b.pieces[0].without(pauses), len(pauses) > 0
		if end := g.clipped(task.End); b.paused && task.End <= g.time.to && pauses[len(pauses)-1].right >= b.x+b.width {
			b.pieces = append(b.pieces, stretch{end - 1, end}) // the seam would swallow the last of the work
		}
	}
	if len(b.pieces) == 0 {
		return
	}
	widest := slices.MaxFunc(b.pieces, func(a, b stretch) int { return cmp.Compare(a.width(), b.width()) })
	if b.hasGlyph() && widest == b.pieces[0] {
		widest.left += glyphWidth
	}
	name, room := task.Job, widest.width()-labelPadding
	if g.by == ByJob {
		name = task.Machine
	} else if b.late {
		name = lateSign + name
	}
	b.labelAt = widest.left + widest.width()/2
	if b.label = legible(name + " · " + task.Operation); textWidth(b.label)+labelPadding > room {
		b.label = g.shortLabel(legible(name), room)
	}
	if b.label == "" && b.late && room >= letterWidth/2 {
		b.label = "!"
	}
}

// shortLabel keeps the number of an order, since "WO-…" would fit them all.
func (g *Gantt) shortLabel(name string, room float64) string {
	number := trailingDigits(name)
	if g.plan.Plain || g.by == ByJob || number == "" || textWidth(name) <= room {
		return shorten(name, room)
	}
	if name[0] == lateSign[0] {
		number = "!" + number
	}
	if textWidth(number) > room+labelPadding/2 {
		return ""
	}
	return number
}

func (p *Plan) tip(task *Task) string {
	tip := fmt.Sprintf("%s, operation %s\n%s", legible(Brief(task.Job)), legible(task.Title()), legible(Brief(task.Machine)))
	if len(task.Resources) > 0 {
		tip += " with " + legible(task.Operators())
	}
	if p.Dated() {
		tip += fmt.Sprintf("\n%s to %s\n%s of work", p.Instant(task.Start), p.Instant(task.End), p.Duration(task.Work))
	} else {
		tip += fmt.Sprintf(", from %s to %s (%s)", p.Instant(task.Start), p.Instant(task.End), p.Duration(task.Work))
	}
	if task.paused {
		tip += ", paused for " + p.Duration(task.End-task.Start-task.Work)
	}
	if task.Setup > 0 {
		tip += "\nAfter a changeover of " + p.Duration(task.Setup)
	}
	if task.state() != planned {
		tip += "\n" + task.stateText()
	}
	if task.job.hasDue {
		tip += "\nDue " + p.dueText(task.job)
	}
	if task.Critical {
		tip += "\nOn the critical path"
	}
	return tip
}

func (b bar) hasGlyph() bool {
	return b.state != planned && len(b.pieces) > 0 && b.pieces[0].width() >= glyphWidth
}

func (b bar) glyph() []Point { return b.state.glyphAt(b.pieces[0].left, b.y+b.height/2) }

// outlines reports whether a piece is wide enough to keep its colour inside a late job's outline.
func (b bar) outlines(piece stretch) bool { return b.late && piece.width() >= 8 }
