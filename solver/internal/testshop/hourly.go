package testshop

import (
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// lastHour is past the end of any tiny RealShop.
const lastHour = 24 * 40

func hour(instant shop.Instant) int {
	units, _ := instant.Number()
	return int(units)
}

// openHours says for each machine and resource whether it is open, hour by hour.
func openHours(in *shop.Instance) map[string]*[lastHour]bool {
	open := map[string]*[lastHour]bool{}
	add := func(id, calendar string, downtime []shop.Period) {
		open[id] = new([lastHour]bool)
		c := slices.IndexFunc(in.Calendars, func(c shop.Calendar) bool { return c.ID == calendar })
		for h := range lastHour {
			open[id][h] = !covers(downtime, h) && (c < 0 || isOpen(&in.Calendars[c], h))
		}
	}
	for _, m := range in.Machines {
		add(m.ID, m.Calendar, m.Downtime)
	}
	for _, r := range in.Resources {
		add(r.ID, r.Calendar, r.Downtime)
	}
	return open
}

func isOpen(c *shop.Calendar, h int) bool {
	from, _ := strconv.Atoi(c.Weekly[0].From[:2])
	to, _ := strconv.Atoi(c.Weekly[0].To[:2])
	return ((h+24-from)%24 < (to+24-from)%24 || covers(c.Open, h)) && !covers(c.Closed, h)
}

func covers(periods []shop.Period, h int) bool {
	return slices.ContainsFunc(periods, func(p shop.Period) bool { return hour(p.From) <= h && h < hour(p.To) })
}

func (e *exhaustive) advances(s *step, h int) bool {
	return e.open[s.machine][h] && !slices.ContainsFunc(s.crew, func(id string) bool { return !e.open[id][h] })
}

// finish gives a step its end, unless the hours run out.
func (e *exhaustive) finish(s *step) bool {
	left := s.work()
	for s.end = s.start; left > 0 && s.end < lastHour; s.end++ {
		if e.advances(s, s.end) {
			left--
		}
	}
	return left == 0
}

// previous returns the last to start before a step on its machine, and when that is free.
func (e *exhaustive) previous(s *step) (previous *step, free int) {
	free = hour(e.in.Now)
	for _, other := range e.steps {
		if other.placed && other.machine == s.machine && other.end > other.start && other.start < s.start {
			if free = max(free, other.end); previous == nil || other.start >= previous.start {
				previous = other
			}
		}
	}
	return previous, free
}

// fits reports whether a step can have its start, and gives it its end and setup.
func (e *exhaustive) fits(s *step) bool {
	if s.end, s.setup = s.start, 0; s.work() == 0 {
		return true
	}
	if !e.advances(s, s.start) || !e.finish(s) || !s.MayPause() && s.end-s.start > s.work() {
		return false
	}
	previous, free := e.previous(s)
	s.setup = e.changeover(previous, s)
	room := 0
	for h := free; h < s.start; h++ {
		if e.open[s.machine][h] {
			room++
		}
	}
	for h := s.start; h < s.end && room >= s.setup; h++ {
		if e.crowded(s, h) {
			return false
		}
	}
	return room >= s.setup
}

func (e *exhaustive) crowded(s *step, h int) bool {
	held := slices.Clone(s.crew)
	for _, other := range e.steps {
		if other.placed && other.start <= h && h < other.end {
			if other.machine == s.machine {
				return true
			}
			held = append(held, other.crew...)
		}
	}
	return slices.ContainsFunc(e.in.Resources, func(r shop.Resource) bool {
		load := 0
		for _, id := range held {
			if id == r.ID {
				load++
			}
		}
		return load > *r.Capacity && slices.Contains(s.crew, r.ID)
	})
}

func (e *exhaustive) changeover(previous, s *step) int {
	for _, rule := range e.in.Setups {
		if rule.Machines != nil && !slices.Contains(rule.Machines, s.machine) || (rule.From == nil) != (previous == nil) {
			continue
		}
		wild := previous == nil || previous.Family != s.Family
		matches := func(pattern, family string) bool { return pattern == family || wild && pattern == "*" }
		if matches(*rule.To, s.Family) && (previous == nil || matches(*rule.From, previous.Family)) {
			return int(rule.Duration)
		}
	}
	return 0
}
