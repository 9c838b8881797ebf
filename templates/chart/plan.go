// Package chart lays out the Gantt chart and the convergence plot as plain
// geometry, and draws them as SVG that needs no style sheet.
package chart

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/flexshop/flexshop/solver/shop"
)

// Plan is a checked schedule, indexed for drawing.
type Plan struct {
	Times
	Makespan float64
	// Plain says that the instance is the paper's problem and no more.
	Plain                     bool
	Machines, Jobs, Operators []Lane
	// Tasks are in the order of their starts.
	Tasks []*Task
	// Late has the late jobs, the latest first.
	Late []*Lane

	machines map[string]*Lane
	selected *lastSelection
	// operations counts those that a filter leaves out too.
	operations int

	hasDues, hasSetups, hasPauses, hasClosedTime bool
	hasState                                     [states]bool
}

type lastSelection = atomic.Pointer[Selection]

// Task is a placed operation.
type Task struct {
	shop.Placement
	// Index counts the operations in the instance's order.
	Index       int
	JobIndex    int
	Description string
	// Work and Setup are open time, without pauses.
	Work, Setup float64
	// Critical puts the task on the chain of waits that leads to the last end.
	Critical bool

	operation    *shop.Operation
	position     int // in its job
	job, machine *Lane
	operators    []*Lane
	// hours are those in which the machine and all operators are open.
	hours      *shop.Hours
	paused     bool
	beforeHere *Task
}

// Title is the operation's id and description, in brief.
func (t *Task) Title() string { return Brief(strings.TrimSpace(t.Operation + " " + t.Description)) }

// Operators lists the resources that the task holds, in brief.
func (t *Task) Operators() string { return Brief(strings.Join(t.Resources, ", ")) }

// Late reports whether the task's job ends after it is due.
func (t *Task) Late() bool { return t.job.Lateness > 0 }

// NewPlan indexes a schedule that has passed shop.Check.
func NewPlan(in *shop.Instance, schedule *shop.Schedule) *Plan {
	p := &Plan{Times: NewTimes(in), Plain: len(in.Extras()) == 0, selected: new(lastSelection), operations: len(schedule.Operations)}
	for _, row := range schedule.Operations {
		p.Makespan = max(p.Makespan, row.End)
	}
	p.openLanes()
	p.machines = byName(p.Machines)
	operators := byName(p.Operators)
	shared, rowOf, tasks := sharedHours{}, rowFinder(schedule), make([]Task, len(schedule.Operations))
	for j, job := range in.Jobs {
		for o := range job.Operations {
			op := &job.Operations[o]
			row, task := rowOf(len(p.Tasks), job.ID, op.ID), &tasks[len(p.Tasks)]
			*task = Task{
				Placement: row, Index: len(p.Tasks), JobIndex: j, Description: op.Name,
				operation: op, position: o, job: &p.Jobs[j], machine: p.machines[row.Machine],
			}
			for _, id := range row.Resources {
				task.operators = append(task.operators, operators[id])
			}
			p.measure(task, shared)
			p.hasState[task.state()] = true
			p.Tasks = append(p.Tasks, task)
		}
	}
	listed := slices.Clone(p.Tasks)
	slices.SortFunc(p.Tasks, func(a, b *Task) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Index-b.Index) })
	p.fillLanes()
	p.findLateJobs()
	p.markCriticalPath(listed)
	return p
}

// rowFinder looks first where the solver puts an operation's row, and indexes only a schedule in another order.
func rowFinder(schedule *shop.Schedule) func(place int, job, operation string) shop.Placement {
	var rows map[[2]string]shop.Placement
	return func(place int, job, operation string) shop.Placement {
		if row := schedule.Operations[place]; row.Job == job && row.Operation == operation {
			return row
		}
		if rows == nil {
			rows = make(map[[2]string]shop.Placement, len(schedule.Operations))
			for _, row := range schedule.Operations {
				rows[[2]string{row.Job, row.Operation}] = row
			}
		}
		return rows[[2]string{job, operation}]
	}
}

// sharedHours intersects each pair of calendars once.
type sharedHours map[[2]*shop.Hours]*shop.Hours

func (s sharedHours) and(a, b *shop.Hours) *shop.Hours {
	pair := [2]*shop.Hours{a, b}
	if s[pair] == nil {
		s[pair] = a.And(b)
	}
	return s[pair]
}

// measure finds when a task works, and for how long.
func (p *Plan) measure(t *Task, shared sharedHours) {
	t.hours = t.machine.hours
	for _, operator := range t.operators {
		t.hours = shared.and(t.hours, operator.hours)
	}
	start, end := p.in.Ticks(t.Start), p.in.Ticks(t.End)
	if actual := t.operation.Actual; actual != nil && actual.End != "" &&
		(t.hours.Between(start, start+1) == 0 || t.hours.Between(end-1, end) == 0) {
		t.hours = nil // it is a fact that this work ignored the calendar
	}
	work := t.hours.Between(start, end)
	t.Work, t.paused = p.in.Units(work), work < end-start
	if t.SetupStart != nil {
		t.Setup = p.in.Units(t.machine.hours.Between(p.in.Ticks(*t.SetupStart), start))
	}
	p.hasPauses, p.hasSetups = p.hasPauses || t.paused, p.hasSetups || t.Setup > 0
}

// HasDueDates reports whether any job is due.
func (p *Plan) HasDueDates() bool { return p.hasDues }

// HasSetups reports whether any task follows a changeover.
func (p *Plan) HasSetups() bool { return p.hasSetups }

func (p *Plan) findLateJobs() {
	for j, job := range p.in.Jobs {
		if job.Due == "" {
			continue
		}
		lane, due := &p.Jobs[j], p.clock.Ticks(job.Due)
		lane.Due, lane.hasDue, p.hasDues = p.in.Units(due), true, true
		if late := p.in.Ticks(lane.End) - due; late > 0 {
			lane.Lateness = p.in.Units(late)
			p.Late = append(p.Late, lane)
		}
	}
	slices.SortStableFunc(p.Late, func(a, b *Lane) int { return cmp.Compare(b.Lateness, a.Lateness) })
}
