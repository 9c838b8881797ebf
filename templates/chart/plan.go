// Package chart lays out the Gantt chart and the convergence plot as plain
// geometry, and draws them as SVG that needs no style sheet.
package chart

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// Plan is a checked schedule, indexed for drawing.
type Plan struct {
	Makespan       float64
	Machines, Jobs []Lane
	// Tasks are in the order of their starts.
	Tasks []*Task
}

// Lane is a machine or a job, with its tasks in the order of their starts.
type Lane struct {
	Name  string
	Tasks []*Task
	Busy  float64
}

// Task is a placed operation.
type Task struct {
	shop.Placement
	// Index counts the operations in the instance's order.
	Index       int
	JobIndex    int
	Description string
	// Critical puts the task on a chain without idle time that spans the plan.
	Critical bool

	machineIndex            int
	beforeInJob, beforeHere *Task
}

// Title is the operation's id and description, in brief.
func (t *Task) Title() string { return Brief(strings.TrimSpace(t.Operation + " " + t.Description)) }

// NewPlan indexes a schedule that has passed shop.Check.
func NewPlan(in *shop.Instance, schedule *shop.Schedule) *Plan {
	p := &Plan{Machines: make([]Lane, len(in.Machines)), Jobs: make([]Lane, len(in.Jobs))}
	machines := make(map[string]int, len(in.Machines))
	for m, machine := range in.Machines {
		machines[machine.ID], p.Machines[m].Name = m, machine.ID
	}
	rows := make(map[[2]string]shop.Placement, len(schedule.Operations))
	for _, row := range schedule.Operations {
		rows[[2]string{row.Job, row.Operation}] = row
	}
	for j, job := range in.Jobs {
		p.Jobs[j].Name = job.ID
		for _, op := range job.Operations {
			row := rows[[2]string{job.ID, op.ID}]
			task := &Task{Placement: row, Index: len(p.Tasks), JobIndex: j, Description: op.Name, machineIndex: machines[row.Machine]}
			task.beforeInJob = p.Jobs[j].add(task)
			p.Tasks = append(p.Tasks, task)
			p.Makespan = max(p.Makespan, row.End)
		}
	}
	slices.SortFunc(p.Tasks, func(a, b *Task) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Index-b.Index) })
	for _, task := range p.Tasks {
		if task.End > task.Start { // work of no length holds no machine
			task.beforeHere = p.Machines[task.machineIndex].add(task)
		}
	}
	p.markCriticalPath()
	return p
}

// Utilisation is the share of the makespan in which a lane is busy.
func (p *Plan) Utilisation(lane Lane) float64 {
	if p.Makespan == 0 {
		return 0
	}
	return lane.Busy / p.Makespan
}

func (l *Lane) add(task *Task) (before *Task) {
	if len(l.Tasks) > 0 {
		before = l.Tasks[len(l.Tasks)-1]
	}
	l.Tasks = append(l.Tasks, task)
	l.Busy += task.End - task.Start
	return before
}

// markCriticalPath walks back from the last end, each time to what was waited for.
func (p *Plan) markCriticalPath() {
	task := slices.MaxFunc(p.Tasks, func(a, b *Task) int { return cmp.Compare(a.End, b.End) })
	for task != nil {
		task.Critical = true
		switch {
		case task.beforeInJob != nil && task.beforeInJob.End == task.Start:
			task = task.beforeInJob
		case task.beforeHere != nil && task.beforeHere.End == task.Start:
			task = task.beforeHere
		default:
			task = nil
		}
	}
}
