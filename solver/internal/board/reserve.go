package board

import "github.com/flexshop/flexshop/solver/internal/problem"

// reserve gives the pinned and actual operations their machines and resources
// before any other work, and counts where they collide.
func (b *Board) reserve() {
	for m := range b.machines {
		b.machines[m].all = b.machines[m].all[:0]
	}
	for r := range b.resources {
		b.resources[r].all = b.resources[r].all[:0]
	}
	b.empty()
	// Which setup a pin needs depends on the free work before it.
	b.ignoreSetups = true
	s := b.solution
	for _, op := range b.Fixed {
		task := &b.Tasks[op]
		s.Start[op], s.Setup[op], s.Cause[op] = task.Start, 0, nobody
		if task.Fixing == problem.Actual {
			s.Option[op], s.End[op] = b.OptionStart[op], task.End
			for need := task.FirstNeed; need < task.LastNeed; need++ {
				s.Held[need] = b.Needs[need][0]
			}
		} else if slot := b.seat(op); slot.Fits {
			s.Option[op], s.End[op] = slot.Option, task.Start+slot.End-slot.Start
			b.violate(op, slot.Start-task.Start)
		} else {
			s.Option[op], s.End[op] = slot.Option, task.Start
			b.violate(op, unplaceable)
		}
		if s.End[op] > task.Start {
			b.book(op)
		}
	}
	b.ignoreSetups = false
}

// seat lets a pin's seat stand for the choices that the solution leaves open.
func (b *Board) seat(op int32) Slot {
	s := b.solution
	if seat, seated := b.Seats[op]; seated && s.Crew[op] == AnyCrew && (s.Option[op] == AnyOption || s.Option[op] == seat.Option) {
		s.Option[op], s.Crew[op] = seat.Option, seat.Crew
	}
	return b.Try(op, b.option(op, b.Tasks[op].Start), b.Tasks[op].Start)
}

func (b *Board) book(op int32) {
	s, task := b.solution, &b.Tasks[op]
	start, end := s.Start[op], s.End[op]
	// Actuals may overlap each other, but not a pin.
	add := func(r *reservations, taken bool) {
		if task.Fixing == problem.Pinned {
			r.pinnedUntil = max(r.pinnedUntil, end)
		} else if taken && r.pinnedUntil > start {
			b.violate(b.pinBefore(r.all, op), r.pinnedUntil-start)
		}
		r.all = append(r.all, op)
	}
	m := &b.machines[b.Options[s.Option[op]].Machine]
	add(&m.reservations, m.free > start)
	m.free = max(m.free, end)
	for _, held := range s.Held[task.FirstNeed:task.LastNeed] {
		r := &b.resources[held]
		add(&r.reservations, len(r.units) == 0 || r.units[0].free > start)
		r.units.take(op, start, end)
	}
}

// pinBefore returns the last pin among some reservations, or failing that another operation.
func (b *Board) pinBefore(reserved []int32, otherwise int32) int32 {
	for _, op := range reserved {
		if b.Tasks[op].Fixing == problem.Pinned {
			otherwise = op
		}
	}
	return otherwise
}

// reach moves a machine past its reservations that start by a time.
func (b *Board) reach(m int32, time problem.Time) {
	machine, s := &b.machines[m], b.solution
	for len(machine.pending) > 0 && s.Start[machine.pending[0]] <= time {
		op := machine.pending[0]
		if task := &b.Tasks[op]; task.Fixing == problem.Pinned {
			s.Setup[op] = b.Setup(m, machine.family, task.Family)
			b.setupTime += s.Setup[op]
			b.violate(op, b.shortfall(m, machine.free, machine.family, op))
		}
		machine.free, machine.last, machine.family = max(machine.free, s.End[op]), op, b.Tasks[op].Family
		machine.pending = machine.pending[1:]
	}
}

// shortfall is by how much a machine that is free at a time would be late for a reservation.
func (b *Board) shortfall(m int32, free problem.Time, family, reserved int32) problem.Time {
	task := &b.Tasks[reserved]
	if task.Fixing == problem.Actual {
		return free - task.Start
	}
	prepared, ok := b.changeOver(m, free, b.Setup(m, family, task.Family))
	if !ok {
		return unplaceable
	}
	return prepared - task.Start
}
