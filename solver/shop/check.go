package shop

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

const (
	// tolerance forgives the rounding of times to six decimals, and is well
	// below one tick.
	tolerance = 1e-4
	// metricTolerance is wider because a metric may sum many such times.
	metricTolerance = 100 * tolerance
)

// Check verifies a schedule from any source against a valid instance. It
// returns the schedule's true metrics, or a *FaultError that lists each rule
// that the schedule breaks and each metric that it misreports.
func Check(in *Instance, schedule *Schedule) (Metrics, error) {
	c := checker{in: in, rows: schedule.Operations}
	rowsByJob := c.matchRows()
	if err := c.faults.Err(); err != nil {
		return nil, err
	}
	for j := range in.Jobs {
		c.job(&in.Jobs[j], rowsByJob[j])
	}
	c.machines()
	metrics := c.measure(rowsByJob)
	c.reported(schedule.Metrics, metrics)
	if err := c.faults.Err(); err != nil {
		return nil, err
	}
	return Metrics{Makespan: metrics[Makespan]}, nil
}

type checker struct {
	in     *Instance
	rows   []Placement
	faults FaultError
}

func (c *checker) fault(row int, cause string) {
	c.faults.Add(Fault{
		Pointer: fmt.Sprintf("/operations/%d", row),
		Message: describe(c.rows[row].Job, c.rows[row].Operation) + " " + cause,
	})
}

// matchRows finds the row of each operation of each job.
func (c *checker) matchRows() [][]int {
	type key struct{ job, operation string }
	unmatched := make(map[key]int, len(c.rows))
	for i, row := range c.rows {
		if _, twice := unmatched[key{row.Job, row.Operation}]; twice {
			c.fault(i, "is listed twice")
		}
		unmatched[key{row.Job, row.Operation}] = i
	}
	rowsByJob := make([][]int, len(c.in.Jobs))
	for j, job := range c.in.Jobs {
		rowsByJob[j] = make([]int, len(job.Operations))
		for o, op := range job.Operations {
			row, found := unmatched[key{job.ID, op.ID}]
			if !found {
				c.faults.Add(Fault{Message: describe(job.ID, op.ID) + " is missing from the schedule"})
			}
			rowsByJob[j][o] = row
			delete(unmatched, key{job.ID, op.ID})
		}
	}
	for _, row := range slices.Sorted(maps.Values(unmatched)) {
		c.fault(row, "is not in the instance")
	}
	return rowsByJob
}

func (c *checker) job(job *Job, rows []int) {
	for o, i := range rows {
		row := c.rows[i]
		c.duration(&job.Operations[o], i)
		if row.Start < -tolerance {
			c.fault(i, fmt.Sprintf("starts at %s, before time 0", FormatNumber(row.Start)))
		}
		if o == 0 {
			continue
		}
		if before := c.rows[rows[o-1]]; row.Start < before.End-tolerance {
			c.fault(i, fmt.Sprintf("starts at %s, before operation %.80q ends at %s",
				FormatNumber(row.Start), before.Operation, FormatNumber(before.End)))
		}
	}
}

func (c *checker) duration(op *Operation, i int) {
	row := c.rows[i]
	option, eligible := op.optionOn(row.Machine)
	if !eligible {
		c.fault(i, fmt.Sprintf("cannot run on %.80q", row.Machine))
		return
	}
	want := c.in.Units(c.in.Ticks(option.Duration))
	if got := row.End - row.Start; math.IsNaN(got) || math.Abs(got-want) > tolerance {
		c.fault(i, fmt.Sprintf("lasts %s on %.80q, but takes %s there", FormatNumber(got), row.Machine, FormatNumber(want)))
	}
}

func (c *checker) machines() {
	busy := make(map[string][]int, len(c.in.Machines))
	for i, row := range c.rows {
		if row.End-row.Start > tolerance { // work of no length holds no machine
			busy[row.Machine] = append(busy[row.Machine], i)
		}
	}
	for _, machine := range c.in.Machines {
		rows := busy[machine.ID]
		slices.SortFunc(rows, func(a, b int) int { return cmp.Or(cmp.Compare(c.rows[a].Start, c.rows[b].Start), a-b) })
		holder := Placement{End: math.Inf(-1)}
		for _, i := range rows {
			if c.rows[i].Start < holder.End-tolerance {
				c.fault(i, fmt.Sprintf("overlaps %s on %.80q", describe(holder.Job, holder.Operation), machine.ID))
			}
			if c.rows[i].End > holder.End {
				holder = c.rows[i]
			}
		}
	}
}

// measure gives every metric that a schedule may report. Those that need due
// dates or changeovers are zero in a shop without them.
func (c *checker) measure(rowsByJob [][]int) Metrics {
	var makespan, flowTime float64
	for _, rows := range rowsByJob {
		completion := c.rows[rows[len(rows)-1]].End
		makespan = max(makespan, completion)
		flowTime += completion
	}
	return Metrics{Makespan: makespan, "flow_time": flowTime, "tardiness": 0, "late_jobs": 0, "max_tardiness": 0, "setup_time": 0}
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
