package chart

import "slices"

// dueMark is a triangle at a job's due date, with a line below it.
type dueMark struct {
	x, y, length float64
	// overrun is from the due date to the end of a late job, in its own row.
	overrun stretch
	job     *Lane
	inView  bool
	tip     string
}

func (p *Plan) dueText(job *Lane) string {
	if job.Lateness > 0 {
		return p.Deadline(job.Due) + ", late by " + p.Duration(job.Lateness)
	}
	return p.Deadline(job.Due) + ", on time"
}

func (g *Gantt) addDue(job *Lane, top, height float64) {
	mark := dueMark{x: g.clipped(job.Due), y: top, length: height, job: job, inView: g.shows(job.Due)}
	if g.by == ByJob && job.Lateness > 0 {
		mark.overrun = stretch{mark.x, g.clipped(job.End)}
	}
	if job.hasDue && (mark.inView || mark.overrun.width() > 0) {
		mark.tip = legible(Brief(job.Name)) + " is due " + g.plan.dueText(job)
		g.dues = append(g.dues, mark)
	}
}

// addDueStrip marks due dates under the axis. Of very many jobs it marks one
// to a place, a late one if there is any.
func (g *Gantt) addDueStrip() {
	const markWidth, few = 8, 200
	taken := map[int]bool{}
	add := func(job *Lane) {
		place := int(g.clipped(job.Due) / markWidth)
		if job.hasDue && g.shows(job.Due) && (len(g.plan.Jobs) <= few || !taken[place]) {
			taken[place] = true
			g.addDue(job, g.top-dueHeight-1, g.bottom-g.top+dueHeight+1)
		}
	}
	for _, job := range g.plan.Late {
		add(job)
	}
	for j := range g.plan.Jobs {
		if job := &g.plan.Jobs[j]; job.Lateness == 0 {
			add(job)
		}
	}
	slices.Reverse(g.dues) // so that the late ones lie on top
}

// dueBox encloses the triangle that points down at a place. A missed date's is larger, and so is told apart without colour.
func dueBox(x, y float64, late bool) Box {
	if late {
		return Box{x - 5.5, y - 1, 11, 10}
	}
	return Box{x - 3.5, y + 1, 7, 7}
}

func triangle(x, y float64, late bool) string {
	b := dueBox(x, y, late)
	return "M" + px(b.X) + " " + px(b.Y) + "h" + px(b.Width) + "l" + px(-b.Width/2) + " " + px(b.Height) + "z"
}
