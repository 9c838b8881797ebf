package board

import "github.com/flexshop/flexshop/solver/internal/problem"

// Slot is where an operation would go.
type Slot struct {
	Start, End, Setup problem.Time
	Option            int32
	// cause is who held the machine or a resource until the start, if anyone.
	cause int32
	// Fits is false if the open time runs out.
	Fits bool
}

// Try returns the earliest slot of an operation on an option. It leaves the
// board as it is, and notes the resources that the slot would take in the solution.
func (b *Board) Try(op, option int32, ready problem.Time) (slot Slot) {
	b.try(op, option, ready, &slot)
	return slot
}

// try fills a slot in place, since copying one costs as much as finding it.
func (b *Board) try(op, option int32, ready problem.Time, slot *Slot) {
	task, m, work := &b.Tasks[op], b.Options[option].Machine, b.Options[option].Duration
	if work == 0 {
		*slot = Slot{Start: ready, End: ready, Option: option, cause: nobody, Fits: true}
		return
	}
	machine, opening := &b.machines[m], b.Openings[m]
	free, last, family := machine.free, machine.last, machine.family
	for pending := machine.pending; ; pending = pending[1:] {
		slot.Option, slot.Fits = option, true
		prepared := free
		if b.HasSetups() && !b.ignoreSetups {
			slot.Setup = b.Setup(m, family, task.Family)
			prepared, slot.Fits = b.changeOver(m, free, slot.Setup)
		}
		cause := int32(nobody)
		if prepared > ready {
			cause = last
		}
		slot.Start, slot.cause = max(prepared, ready), cause
		switch {
		case !slot.Fits:
		case task.LastNeed > task.FirstNeed:
			b.staff(op, opening, work, slot)
		case opening.Hours == nil:
			slot.End = slot.Start + work
		default:
			slot.Start, slot.End, slot.Fits = opening.Hours.Place(slot.Start, work, task.MayPause)
		}
		if len(pending) == 0 || slot.Fits && b.shortfall(m, slot.End, task.Family, pending[0]) <= 0 {
			return
		}
		last = pending[0]
		free, family = max(free, b.solution.End[last]), b.Tasks[last].Family
	}
}

// changeOver returns when a machine that is free at a time has done a setup.
func (b *Board) changeOver(m int32, free, setup problem.Time) (done problem.Time, ok bool) {
	if setup == 0 {
		return free, true
	}
	_, done, ok = b.Openings[m].Hours.Place(max(free, b.Now), setup, true)
	return done, ok
}
