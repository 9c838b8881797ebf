package templates

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// BoardPath is the address of the visitor's draft of a run.
func BoardPath(runID string) string { return RunPath(runID) + "/board" }

// Board is a draft, as its page shows it.
type Board struct {
	// Run has the draft's schedule, and in its view's About the chosen operation.
	Run
	// Form is one that was refused.
	Form     Form
	Instance *shop.Instance
	// Latest is the revision that the draft applies to.
	Latest int
	Log    []string
	// Undone counts the edits that can be redone, and Reports those from the shop floor that the draft lacks.
	Undone, Reports int
	// FloorMarks says that this shop marks its work.
	FloorMarks bool
	// Before is without any edit, and Previous without the last.
	Before, Previous, Current Standing
	Clock                     time.Time
}

// Standing is how good a draft was at some point.
type Standing struct {
	Plan      *chart.Plan
	Objective float64
}

// difference is a change in a figure, of which less is better.
type difference struct{ text, tone string }

func differenceOf(change float64, word func(float64) string) difference {
	switch {
	case change > 1e-6:
		return difference{"+" + word(change), "worse"}
	case change < -1e-6:
		return difference{"−" + word(-change), "better"}
	}
	return difference{"no change", ""}
}

func (b Board) objectiveSince(then Standing) difference {
	return differenceOf(b.Current.Objective-then.Objective, func(value float64) string { return goalValue(b.Goal, value) })
}

func (b Board) lateSince(then Standing) difference {
	return differenceOf(float64(len(b.Plan.Late)-len(then.Plan.Late)), shop.FormatNumber)
}

// turned names the orders that are late in one plan and were not in another.
func turned(late, other *chart.Plan) string {
	const mostNamed = 4
	was := map[string]bool{}
	for _, job := range other.Late {
		was[job.Name] = true
	}
	var names []string
	for _, job := range late.Late {
		if !was[job.Name] {
			names = append(names, brief(job.Name))
		}
	}
	if len(names) > mostNamed {
		return strings.Join(names[:mostNamed], ", ") + " and " + count(len(names)-mostNamed) + " more"
	}
	return strings.Join(names, ", ")
}

func (b Board) editPath() string { return BoardPath(b.ID) + b.View.linkChoosing(b.View.About) }

func (v View) linkChoosing(operation int) string {
	return strings.TrimSuffix(v.linkAbout(operation), "#comment-form")
}

// inputTime writes a time for a form's field.
func (b Board) inputTime(units float64) string {
	if !b.Plan.Dated() {
		return shop.FormatNumber(units)
	}
	return strings.TrimSuffix(b.Plan.Time(units).Format("2006-01-02T15:04:05"), ":00")
}

// present is the clock's minute, but not before the plan's start or its own "now".
func (b Board) present() float64 {
	now := b.Instance.Units(b.Instance.Clock().Ticks(b.Instance.Now))
	return max(0, now, b.Plan.Present(b.Clock.Truncate(time.Minute)))
}

// steps are the round times to which a dragged bar snaps, for ever wider views.
func (b Board) steps() string {
	steps := []float64{0.01, 0.1, 1, 10, 100, 1000}
	if b.Plan.Unit() != "" {
		steps = []float64{b.Instance.Units(60), b.Instance.Units(300), b.Instance.Units(900), b.Instance.Units(3600)}
	}
	whole := !slices.ContainsFunc(b.Plan.Tasks, func(t *chart.Task) bool { return t.End != math.Trunc(t.End) })
	if whole && (b.Plan.Unit() == "" || b.Plan.Unit() == shop.Second) {
		steps = append([]float64{1}, slices.DeleteFunc(steps, func(step float64) bool { return step <= 1 })...)
	}
	texts := make([]string, len(steps))
	for i, step := range steps {
		texts[i] = shop.FormatNumber(step)
	}
	return strings.Join(texts, " ")
}

// choice is the chosen operation with its surroundings.
type choice struct {
	*chart.Task
	op *shop.Operation
	// earlier and later are its neighbours on its machine, if it has any.
	earlier, later *chart.Task
	// above and below are the nearest rows' machines that can do it, if any can.
	above, below string
}

func (b Board) choice() *choice {
	task := b.Task(b.View.About)
	if task == nil {
		return nil
	}
	_, o := b.Instance.Find(task.Job, task.Operation)
	c, passed := &choice{Task: task, op: &b.Instance.Jobs[task.JobIndex].Operations[o]}, false
	for _, machine := range b.Plan.Machines {
		switch _, eligible := c.op.OptionOn(machine.Name); {
		case machine.Name == task.Machine:
			passed = true
			if at := slices.Index(machine.Tasks, task); at > 0 {
				c.earlier = machine.Tasks[at-1]
			}
			if at := slices.Index(machine.Tasks, task); at >= 0 && at+1 < len(machine.Tasks) {
				c.later = machine.Tasks[at+1]
			}
		case eligible && !passed:
			c.above = machine.Name
		case eligible && c.below == "":
			c.below = machine.Name
		}
	}
	return c
}

// overtaking is the move that puts the chosen operation behind the next on its machine. That one comes
// forward if it can, which leaves no gap. If not, the chosen one is dropped on its second half.
func (b Board) overtaking(c *choice) (task *chart.Task, start float64) {
	next, in := c.later, b.Instance
	_, o := in.Find(next.Job, next.Operation)
	op := in.Jobs[next.JobIndex].Operations[o]
	waits := slices.ContainsFunc(b.Plan.Jobs[next.JobIndex].Tasks, func(t *chart.Task) bool { return t.End > c.Start && t.End <= next.Start })
	if op.Pin == nil && op.Actual == nil && !waits {
		return next, c.Start
	}
	return c.Task, in.Units((in.Ticks(next.Start) + in.Ticks(next.End) + 1) / 2)
}

// beside is the number of the operation that starts just before or after the chosen one, or of the first.
func (b Board) beside(direction int) int {
	tasks := b.Plan.Tasks
	at := slices.IndexFunc(tasks, func(t *chart.Task) bool { return t.Index+1 == b.View.About })
	return tasks[min(max(at+direction, 0), len(tasks)-1)].Index + 1
}

// typed is what a refused form of a kind had in a field, or else a default.
func (b Board) typed(kind, field, otherwise string) string {
	if b.Form.Values.Get("kind") == kind {
		return b.Form.Values.Get(field)
	}
	return otherwise
}

// checkbox is what a form sends for one.
func checkbox(checked bool) string {
	if checked {
		return "on"
	}
	return ""
}
