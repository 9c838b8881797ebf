package templates

import (
	"math"
	"net/url"
	"slices"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

// ComparePath is the address at which run b is measured against run a. Without b it offers runs to choose from.
func ComparePath(a, b string) string {
	if b == "" {
		return "/compare?a=" + url.QueryEscape(a)
	}
	return "/compare?" + url.Values{"a": {a}, "b": {b}}.Encode()
}

func runTitle(run store.Run) string { return brief(run.InstanceName) + ", run " + count(run.Number) }

// Comparison is two runs with their schedules. A's view is that of both.
type Comparison struct {
	A, B Run
	analysis.Comparison
}

func (c Comparison) link(by chart.Rows, page int) string {
	view := c.A.View
	view.By, view.LanePage = by, page
	return ComparePath(c.A.ID, c.B.ID) + "&" + view.link()[1:] + "#charts"
}

// rows are operators only if both shops have some.
func (c Comparison) rows() chart.Rows { return c.B.Plan.Shown(c.A.rows()) }

func (c Comparison) kindsOfRows() []chart.Rows {
	return Run{HasOperators: c.A.HasOperators && c.B.HasOperators}.kindsOfRows()
}

// charts share their time axis if they can, and the note says how it is.
func (c Comparison) charts() (a, b *chart.Gantt, note string) {
	first, second := c.A.Plan, c.B.Plan
	w := chart.Window{By: c.rows(), Width: c.A.View.Width, FirstLane: (c.A.View.LanePage - 1) * lanesPerPage, Lanes: lanesPerPage, MaxBars: maxLiveBars}
	if c.Offset == nil {
		return first.Gantt(w), second.Gantt(w), "The charts cannot share a time axis: " + timeKind(first) + " in A, but " + timeKind(second) + " in B."
	}
	in := first.Instance()
	later, longest := in.Ticks(*c.Offset), max(in.Ticks(first.Makespan), second.Instance().Ticks(second.Makespan))
	if max(later, -later) > (chart.LongestHold-1)*longest {
		return first.Gantt(w), second.Gantt(w), "The plans lie too far apart to share a time axis: B starts " + c.shift(*c.Offset) + "."
	}
	note = "Both charts have the same time axis."
	if later != 0 {
		note += " B starts " + c.shift(*c.Offset) + "."
	}
	if first.Dated() && first.Zone() != second.Zone() {
		note += " Its labels are in " + first.Zone() + " for A and in " + second.Zone() + " for B."
	} else if !first.Dated() && first.Unit() != second.Unit() {
		note += " It counts " + string(first.Unit()) + "s for A and " + string(second.Unit()) + "s for B."
	}
	a, b = chart.Pair(first, second, later, w)
	return a, b, note
}

func timeKind(plan *chart.Plan) string {
	switch {
	case plan.Dated():
		return "dates"
	case plan.Unit() == "":
		return "plain numbers"
	}
	return string(plan.Unit()) + "s without a date"
}

func (c Comparison) shift(by float64) string {
	if by < 0 {
		return c.A.Plan.Duration(-by) + " earlier"
	}
	return c.A.Plan.Duration(by) + " later"
}

func figureName(f analysis.Figure) string {
	switch f.Name {
	case analysis.LateCount:
		return "Late jobs"
	case analysis.Objective:
		return "Score"
	}
	return capitalised(MetricText(f.Name))
}

func figureValue(f analysis.Figure, plan *chart.Plan, value float64) string {
	if f.IsTime() {
		return plan.Duration(value)
	}
	return objectiveText(&value)
}

// difference has a sign, so that it does not depend on its colour.
func (c Comparison) difference(f analysis.Figure) (text, class string) {
	switch {
	case f.Difference == nil:
		return "not comparable", "muted"
	case *f.Difference == 0:
		return "the same", "muted"
	case *f.Difference < 0:
		return "−" + figureValue(f, c.A.Plan, math.Abs(*f.Difference)), "better"
	}
	return "+" + figureValue(f, c.A.Plan, *f.Difference), "worse"
}

// RunChoice asks which run to compare with the first, or for the first.
type RunChoice struct {
	First  *store.Run
	groups []runGroup
}

type runGroup struct {
	title string
	runs  []store.Run
}

// Offer adds the runs that have a schedule and are not on offer yet.
func (c *RunChoice) Offer(title string, runs ...store.Run) {
	runs = slices.DeleteFunc(runs, func(run store.Run) bool {
		same := func(other store.Run) bool { return other.ID == run.ID }
		return run.Objective == nil || c.First != nil && same(*c.First) ||
			slices.ContainsFunc(c.groups, func(group runGroup) bool { return slices.ContainsFunc(group.runs, same) })
	})
	if len(runs) > 0 {
		c.groups = append(c.groups, runGroup{title, runs})
	}
}

// link measures from the older run, so that the differences are what changed since.
func (c RunChoice) link(run store.Run) string {
	switch {
	case c.First == nil:
		return ComparePath(run.ID, "")
	case run.ID == c.First.ParentID || run.CreatedAt.Before(c.First.CreatedAt):
		return ComparePath(run.ID, c.First.ID)
	}
	return ComparePath(c.First.ID, run.ID)
}
