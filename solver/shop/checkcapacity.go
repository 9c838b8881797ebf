package shop

import (
	"cmp"
	"fmt"
	"slices"
)

// holders groups the tasks that take time, in the order of their starts. Work
// of no length holds nothing.
func (c *checker) holders(held func(*task) []string) map[string][]*task {
	groups := map[string][]*task{}
	for _, tasks := range c.jobs {
		for i := range tasks {
			if t := &tasks[i]; t.end > t.start {
				for _, id := range held(t) {
					groups[id] = append(groups[id], t)
				}
			}
		}
	}
	for _, tasks := range groups {
		slices.SortFunc(tasks, func(a, b *task) int { return cmp.Or(cmp.Compare(a.start, b.start), a.row-b.row) })
	}
	return groups
}

func (c *checker) machines() {
	var only [1]string
	holders := c.holders(func(t *task) []string { only[0] = t.Machine; return only[:] })
	changeovers := c.in.Changeovers()
	for _, machine := range c.in.Machines {
		var previous, holder *task // the last to start, and the last to end
		for _, t := range holders[machine.ID] {
			setup, free := changeovers.First(machine.ID, t.op.Family), c.now
			if previous != nil {
				setup, free = changeovers.Between(machine.ID, previous.op.Family, t.op.Family), max(free, holder.end)
			}
			if t.op.Actual != nil {
				setup = 0
			}
			c.setupTime += setup
			switch {
			case holder != nil && t.start < holder.end && (t.op.Actual == nil || holder.op.Actual == nil):
				c.fault(t, fmt.Sprintf("overlaps %s on %.80q", describe(holder.Job, holder.Operation), machine.ID))
			case setup > 0 && c.open.Machines[machine.ID].Between(free, t.start) < setup:
				c.fault(t, fmt.Sprintf("leaves no room for its changeover of %s on %.80q", c.text(setup), machine.ID))
			}
			if previous = t; holder == nil || t.end > holder.end {
				holder = t
			}
		}
	}
}

// resources lets actuals exceed a capacity among themselves, since they are facts.
func (c *checker) resources() {
	holders := c.holders(func(t *task) []string { return t.Resources })
	for _, resource := range c.in.Resources {
		tasks := holders[resource.ID]
		byEnd := slices.SortedFunc(slices.Values(tasks), func(a, b *task) int { return cmp.Compare(a.end, b.end) })
		ended, plannedUntil := 0, int64(0)
		for i, t := range tasks {
			for byEnd[ended].end <= t.start {
				ended++
			}
			if t.op.Actual == nil {
				plannedUntil = max(plannedUntil, t.end)
			}
			if i+1-ended > resource.Units() && plannedUntil > t.start {
				c.fault(t, fmt.Sprintf("takes %.80q past its capacity of %d at %s", resource.ID, resource.Units(), c.text(t.start)))
			}
		}
	}
}
