package shop

import (
	"fmt"
	"slices"
)

// precedence checks that nothing planned starts before it may.
func (c *checker) precedence() {
	// lastToClear is the task whose end and lag hold up the jobs that come after its job.
	lastToClear := make(map[string]*task, len(c.jobs))
	for _, tasks := range c.jobs {
		for i := range tasks {
			if last := lastToClear[tasks[i].Job]; last == nil || c.cleared(&tasks[i]) > c.cleared(last) {
				lastToClear[tasks[i].Job] = &tasks[i]
			}
		}
	}
	for j, tasks := range c.jobs {
		job := &c.in.Jobs[j]
		release := c.clock.Ticks(job.Release)
		for o, before := range job.Predecessors() {
			t := &tasks[o]
			if t.op.Actual != nil {
				continue
			}
			c.notBefore(t, release)
			for _, other := range before {
				c.follows(t, &tasks[other])
			}
			for _, id := range job.After {
				c.follows(t, lastToClear[id])
			}
		}
	}
}

func (c *checker) cleared(t *task) int64 { return t.end + c.in.Ticks(t.op.Lag) }

func (c *checker) notBefore(t *task, release int64) {
	switch {
	case t.start < 0:
		c.fault(t, fmt.Sprintf("starts at %s, before time 0", c.text(t.start)))
	case t.start < c.now:
		c.fault(t, fmt.Sprintf("starts at %s, before now (%s)", c.text(t.start), c.text(c.now)))
	case t.start < release:
		c.fault(t, fmt.Sprintf("starts at %s, before its job is released at %s", c.text(t.start), c.text(release)))
	}
}

func (c *checker) follows(t, other *task) {
	if t.start >= c.cleared(other) {
		return
	}
	name := fmt.Sprintf("operation %.80q", other.Operation)
	if other.job != t.job {
		name = describe(other.Job, other.Operation)
	}
	if t.start >= other.end {
		c.fault(t, fmt.Sprintf("starts at %s, before the lag after %s ends at %s", c.text(t.start), name, c.text(c.cleared(other))))
		return
	}
	c.fault(t, fmt.Sprintf("starts at %s, before %s ends at %s", c.text(t.start), name, c.text(other.end)))
}

// placement checks one operation's machine, resources and length.
func (c *checker) placement(t *task) {
	if t.op.Actual != nil {
		c.actual(t)
		return
	}
	if pin := t.op.Pin; pin != nil {
		if pin.Machine != "" && pin.Machine != t.Machine {
			c.fault(t, fmt.Sprintf("runs on %.80q, but is pinned to %.80q", t.Machine, pin.Machine))
		}
		if pin.Start != "" && c.clock.Ticks(pin.Start) != t.start {
			c.fault(t, fmt.Sprintf("starts at %s, but is pinned to %s", c.text(t.start), c.text(c.clock.Ticks(pin.Start))))
		}
	}
	if t.end > t.start && !meetsNeeds(t.Resources, t.op.Needs) {
		c.fault(t, fmt.Sprintf("holds %.80q, but needs one of each of %.80q", t.Resources, t.op.Needs))
		return
	}
	hours, work, ok := c.workingTime(t)
	if !ok {
		return
	}
	switch start, end, _ := hours.Place(t.start, work, true); {
	case t.start >= 0 && (start != t.start || end != t.end):
		c.fault(t, "starts or ends in closed time")
	case !t.op.MayPause() && t.end-t.start > work:
		c.fault(t, "pauses over closed time, but may not be interrupted")
	}
}

func meetsNeeds(held []string, needs [][]string) bool {
	return slices.EqualFunc(held, needs, func(id string, choices []string) bool { return slices.Contains(choices, id) })
}

// workingTime checks that a task gets its duration of open time.
func (c *checker) workingTime(t *task) (hours *Hours, work int64, ok bool) {
	option, eligible := t.op.OptionOn(t.Machine)
	if !eligible {
		c.fault(t, fmt.Sprintf("cannot run on %.80q", t.Machine))
		return nil, 0, false
	}
	hours, work = c.open.Machines[t.Machine], c.in.Ticks(t.job.Duration(option))
	for _, id := range t.Resources {
		hours = c.both(hours, c.open.Resources[id])
	}
	got := hours.Between(t.start, t.end)
	switch {
	case got == work && t.end >= t.start:
		return hours, work, true
	case hours == nil || t.end < t.start:
		c.fault(t, fmt.Sprintf("lasts %s on %.80q, but takes %s there", c.text(t.end-t.start), t.Machine, c.text(work)))
	default:
		c.fault(t, fmt.Sprintf("gets %s of open time on %.80q, but takes %s there", c.text(got), t.Machine, c.text(work)))
	}
	return nil, 0, false
}

func (c *checker) both(a, b *Hours) *Hours {
	if c.together == nil {
		c.together = map[[2]*Hours]*Hours{}
	}
	pair := [2]*Hours{a, b}
	if _, known := c.together[pair]; !known {
		c.together[pair] = a.And(b)
	}
	return c.together[pair]
}

func (c *checker) actual(t *task) {
	actual := t.op.Actual
	switch {
	case t.Machine != actual.Machine || t.start != c.clock.Ticks(actual.Start) || !slices.Equal(t.Resources, actual.Resources),
		actual.End != "" && t.end != c.clock.Ticks(actual.End):
		c.fault(t, "does not keep its actual machine, times and resources")
	case actual.End == "":
		c.workingTime(t)
	}
}
