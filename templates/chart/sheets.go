package chart

import (
	"fmt"
	"math"
	"slices"
	"time"
)

const (
	// SheetWidth is the width in pixels of a chart on paper.
	SheetWidth = 1160.0
	mostSheets = 60
	// sheetRows is how many sub-rows a landscape page holds.
	sheetRows = 26
	// leeway gives up a few labels for a single page or a round period.
	leeway = 1.2
	never  = math.MaxInt64
)

// Sheet is one page of the chart by machine.
type Sheet struct {
	Title string
	Gantt *Gantt
}

// Sheets pages the chart by time and by rows, so that bars have room for their
// labels. Pages without work are left out. Omitted says what did not fit, if anything.
func (p *Plan) Sheets() (sheets []Sheet, omitted string) {
	groups, span := p.rowGroups(), p.legibleSpan()
	fits := leeway*span >= p.Makespan
	if fits || len(groups) <= mostSheets/4 {
		for _, w := range groups[:min(mostSheets, len(groups))] {
			sheets = append(sheets, p.sheet("Whole schedule", w))
		}
	}
	if fits {
		if len(groups) > mostSheets {
			omitted = fmt.Sprintf("The chart is limited to %d pages, and shows only the first %d machines.", mostSheets, groups[mostSheets].FirstLane)
		}
		return sheets, omitted
	}
	for next := p.nextWork(p.Machines, 0); next != never; {
		from, to := p.windowAround(next, span)
		for _, w := range groups {
			if p.nextWork(p.Machines[w.FirstLane:][:w.Lanes], from) >= to {
				continue
			}
			w.From, w.To, w.Horizon = p.in.Units(from), p.in.Units(to), min(p.in.Units(to), LongestHold*p.Makespan)
			if len(sheets) == mostSheets {
				return sheets, fmt.Sprintf("The chart is limited to %d pages, and shows the detail in full only up to %s.", mostSheets, p.Instant(w.From))
			}
			sheets = append(sheets, p.sheet(p.Instant(w.From)+" to "+p.Instant(w.Horizon), w))
		}
		next = p.nextWork(p.Machines, to)
	}
	return sheets, ""
}

func (p *Plan) sheet(title string, w Window) Sheet {
	if w.Lanes < len(p.Machines) {
		title += fmt.Sprintf(" · machines %d–%d of %d", w.FirstLane+1, w.FirstLane+w.Lanes, len(p.Machines))
	}
	return Sheet{title, p.Gantt(w)}
}

// rowGroups shares the machines evenly among as few pages as hold them.
func (p *Plan) rowGroups() (groups []Window) {
	const mostBars = 5000
	total := 0
	for i := range p.Machines {
		total += p.Machines[i].subRows()
	}
	perPage := int(math.Ceil(float64(total) / math.Ceil(float64(total)/sheetRows)))
	used := perPage
	for i := range p.Machines {
		rows := p.Machines[i].subRows()
		if used += rows; used > perPage {
			groups, used = append(groups, Window{By: ByMachine, FirstLane: i, Width: SheetWidth, MaxBars: mostBars}), rows
		}
		groups[len(groups)-1].Lanes++
	}
	return groups
}

// legibleSpan is the longest time on a page at which 19 bars in 20 hold a short label.
func (p *Plan) legibleSpan() float64 {
	const axisWidth, longestLabel = SheetWidth - 140, 6 * letterWidth
	var spans []float64
	for _, task := range p.Tasks {
		label := task.Job
		if number := trailingDigits(label); !p.Plain && number != "" {
			label = number
		}
		if task.Late() {
			label = lateSign + label
		}
		if task.Work > 0 {
			spans = append(spans, task.Work*axisWidth/(min(textWidth(label), longestLabel)+labelPadding+1))
		}
	}
	if len(spans) == 0 {
		return p.Makespan
	}
	slices.Sort(spans)
	return spans[len(spans)/20]
}

// nextWork is the first tick, from one on, in which any of the lanes works.
func (p *Plan) nextWork(lanes []Lane, from int64) int64 {
	next := int64(never)
	for i := range lanes {
		for _, task := range lanes[i].Tasks {
			start, end := max(from, p.in.Ticks(task.Start)), p.in.Ticks(task.End)
			if start >= min(end, next) {
				continue
			}
			if resumed, _, ok := task.hours.Place(start, 1, true); ok && resumed < end {
				next = min(next, resumed)
			}
		}
	}
	return next
}

// windowAround finds the page of a tick: a round period of about the span, in ticks.
func (p *Plan) windowAround(tick int64, span float64) (from, to int64) {
	if !p.Dated() {
		even := p.Makespan / math.Ceil(p.Makespan/span)
		digit := math.Pow(10, math.Floor(math.Log10(even))-1)
		length := max(1, p.in.Ticks(math.Ceil(even/digit)*digit))
		return tick - tick%length, tick - tick%length + length
	}
	step := period{seconds: minute}
	for _, longer := range []period{
		{seconds: 5 * minute}, {seconds: 15 * minute}, {seconds: 30 * minute}, {seconds: hour}, {seconds: 2 * hour}, {seconds: 4 * hour},
		{seconds: 6 * hour}, {seconds: 8 * hour}, {seconds: 12 * hour}, {days: 1}, {days: 2}, {days: 3}, {days: 4}, {days: 7}, {days: 14},
		{months: 1}, {months: 3}, {months: 6}, {months: 12},
	} {
		if longer.length() <= leeway*float64(p.in.Ticks(span)) {
			step = longer
		}
	}
	// A clock change can skip a period's start, so look past it.
	moment, reach := p.clock.Time(tick), time.Duration(2*step.length()+hour)*time.Second
	count := 1
	if step.days > 1 {
		count, step.days = step.days, 1 // so that the days count from the first with work
	}
	for _, start := range step.starts(moment.Add(-reach), moment.Add(reach)) {
		if to = start.Unix() - p.clock.Time(0).Unix(); to <= tick {
			from = max(0, to)
		} else if count--; count == 0 {
			break
		}
	}
	return from, to
}
