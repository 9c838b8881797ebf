package chart

import (
	"cmp"
	"slices"
	"sort"
)

// waits finds what each task waited for.
type waits struct {
	*Plan
	// listed has the tasks in the instance's order.
	listed       []*Task
	jobs         map[string]*Lane
	predecessors map[int][][]int
	byEnd        map[*Lane][]*Task
}

func compareEnds(a, b *Task) int { return cmp.Compare(a.End, b.End) }

// markCriticalPath walks back from the last end, each time to what was waited for.
func (p *Plan) markCriticalPath(listed []*Task) {
	w := waits{p, listed, byName(p.Jobs), map[int][][]int{}, map[*Lane][]*Task{}}
	for task := slices.MaxFunc(p.Tasks, compareEnds); task != nil && !task.Critical; task = w.cause(task) {
		task.Critical = true
	}
}

// cause is the task that was the last to let another start. There is none where
// a release, a pin or a fact set the start, or where it could have been sooner.
func (w waits) cause(task *Task) (cause *Task) {
	op, job := task.operation, &w.in.Jobs[task.JobIndex]
	if op.Actual != nil || op.Pin != nil && op.Pin.Start != "" {
		return nil
	}
	start := w.in.Ticks(task.Start)
	ready := max(w.clock.Ticks(job.Release), w.clock.Ticks(w.in.Now)) - 1
	consider := func(other *Task, free int64) {
		if free > ready && free <= start {
			cause, ready = other, free
		}
	}
	for _, other := range w.before(task) {
		consider(other, w.in.Ticks(other.End)+w.in.Ticks(other.operation.Lag))
	}
	if other := task.beforeHere; other != nil {
		_, changedOver, _ := task.machine.hours.Place(w.in.Ticks(other.End), w.in.Ticks(task.Setup), true)
		consider(other, changedOver)
	}
	for _, operator := range task.operators {
		if other := w.lastToFree(operator, task.Start); other != nil && task.End > task.Start {
			consider(other, w.in.Ticks(other.End))
		}
	}
	if soonest, _, _ := task.hours.Place(ready, w.in.Ticks(task.Work), op.MayPause()); soonest < start {
		return nil
	}
	return cause
}

// before lists the tasks that precede one, in its job or in the jobs that it comes after.
func (w waits) before(task *Task) (tasks []*Task) {
	job := &w.in.Jobs[task.JobIndex]
	if w.predecessors[task.JobIndex] == nil {
		w.predecessors[task.JobIndex] = job.Predecessors()
	}
	for _, position := range w.predecessors[task.JobIndex][task.position] {
		tasks = append(tasks, w.listed[task.Index-task.position+position])
	}
	if len(tasks) == 0 {
		for _, id := range job.After {
			tasks = append(tasks, w.jobs[id].Tasks...)
		}
	}
	return tasks
}

// lastToFree is the operator's last task to end by a time, if no unit was free until then.
func (w waits) lastToFree(operator *Lane, by float64) *Task {
	if w.byEnd[operator] == nil {
		w.byEnd[operator] = slices.SortedStableFunc(slices.Values(operator.Tasks), compareEnds)
	}
	tasks := w.byEnd[operator]
	done := sort.Search(len(tasks), func(i int) bool { return tasks[i].End > by })
	if done == 0 {
		return nil
	}
	last := tasks[done-1]
	started := sort.Search(len(tasks), func(i int) bool { return operator.Tasks[i].Start >= last.End })
	ended := sort.Search(len(tasks), func(i int) bool { return tasks[i].End >= last.End })
	if started-ended < operator.units {
		return nil
	}
	return last
}
