package shop

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

// metricTolerance forgives the rounding of the many times that a metric sums.
const metricTolerance = 0.01

// Check verifies a schedule from any source against a valid instance, with its
// times rounded to ticks. It returns the schedule's true metrics, or a
// *FaultError that lists each rule that the schedule breaks and each metric
// that it misreports.
func Check(in *Instance, schedule *Schedule) (Metrics, error) {
	c := checker{in: in, clock: in.Clock()}
	c.now = max(0, c.clock.Ticks(in.Now))
	c.matchRows(schedule.Operations)
	if err := c.faults.Err(); err != nil {
		return nil, err
	}
	c.open = in.OpeningHours(c.lastEnd)
	c.precedence()
	for _, tasks := range c.jobs {
		for i := range tasks {
			c.placement(&tasks[i])
		}
	}
	c.machines()
	c.resources()
	metrics := c.measure()
	c.reported(schedule.Metrics, metrics)
	if err := c.faults.Err(); err != nil {
		return nil, err
	}
	return metrics, nil
}

type checker struct {
	in     *Instance
	clock  Clock
	open   OpeningHours
	now    int64
	faults FaultError

	// jobs has a task for each operation, in the instance's order.
	jobs      [][]task
	lastEnd   int64
	setupTime int64
	together  map[[2]*Hours]*Hours
}

// task is an operation with its row.
type task struct {
	*Placement
	job        *Job
	op         *Operation
	row        int
	start, end int64
}

func (c *checker) fault(t *task, cause string) {
	c.faults.Add(Fault{Pointer: fmt.Sprintf("/operations/%d", t.row), Message: describe(t.Job, t.Operation) + " " + cause})
}

func (c *checker) text(ticks int64) string { return FormatNumber(c.in.Units(ticks)) }

// matchRows finds the row of each operation of each job.
func (c *checker) matchRows(rows []Placement) {
	type key struct{ job, operation string }
	unmatched := make(map[key]int, len(rows))
	for i, row := range rows {
		if _, twice := unmatched[key{row.Job, row.Operation}]; twice {
			c.fault(&task{Placement: &rows[i], row: i}, "is listed twice")
		}
		unmatched[key{row.Job, row.Operation}] = i
	}
	c.jobs = make([][]task, len(c.in.Jobs))
	for j := range c.in.Jobs {
		job := &c.in.Jobs[j]
		c.jobs[j] = make([]task, len(job.Operations))
		for o := range job.Operations {
			id := key{job.ID, job.Operations[o].ID}
			if i, found := unmatched[id]; found {
				c.jobs[j][o] = c.newTask(task{Placement: &rows[i], job: job, op: &job.Operations[o], row: i})
			} else {
				c.faults.Add(Fault{Message: describe(id.job, id.operation) + " is missing from the schedule"})
			}
			delete(unmatched, id)
		}
	}
	for _, i := range slices.Sorted(maps.Values(unmatched)) {
		c.fault(&task{Placement: &rows[i], row: i}, "is not in the instance")
	}
}

func (c *checker) newTask(t task) task {
	const beyondAnySchedule = 100 * maxWork
	if magnitude := math.Abs(t.Start) + math.Abs(t.End); math.IsNaN(magnitude) || magnitude > beyondAnySchedule {
		c.fault(&t, fmt.Sprintf("lasts from %g to %g, which are no times", t.Start, t.End))
		return t
	}
	t.start, t.end = c.in.Ticks(t.Start), c.in.Ticks(t.End)
	c.lastEnd = max(c.lastEnd, t.end)
	return t
}

func (c *checker) measure() Metrics {
	var tardiness, lateJobs, flowTime float64
	var maxTardiness int64
	for j, tasks := range c.jobs {
		job := &c.in.Jobs[j]
		var completion int64
		for _, t := range tasks {
			completion = max(completion, t.end)
		}
		flowTime += job.Importance() * float64(completion-c.clock.Ticks(job.Release))
		if lateness := completion - c.clock.Ticks(job.Due); job.Due != "" && lateness > 0 {
			tardiness += job.Importance() * float64(lateness)
			lateJobs += job.Importance()
			maxTardiness = max(maxTardiness, lateness)
		}
	}
	perUnit := c.in.TimeUnit.ticks()
	return Metrics{
		Makespan: c.in.Units(c.lastEnd), Tardiness: sixDecimals(tardiness / perUnit), LateJobs: sixDecimals(lateJobs),
		MaxTardiness: c.in.Units(maxTardiness), FlowTime: sixDecimals(flowTime / perUnit), SetupTime: c.in.Units(c.setupTime),
	}
}

func (c *checker) reported(reported, measured Metrics) {
	for _, name := range slices.Sorted(maps.Keys(reported)) {
		if value, known := measured[name]; known && math.Abs(value-reported[name]) > metricTolerance {
			c.faults.Add(Fault{
				Pointer: "/metrics/" + string(name),
				Message: fmt.Sprintf("the schedule reports %s %s, but it is %s", name, FormatNumber(reported[name]), FormatNumber(value)),
			})
		}
	}
}
