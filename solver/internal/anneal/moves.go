package anneal

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// The shares of the moves.
const (
	jobShare    = 0.12 // move a whole job
	randomShare = 0.2  // of the others, take any operation instead of one that holds things up
	optionShare = 0.4  // change its machine
	evictShare  = 0.4  // of those, make room on the new machine
	crewShare   = 0.05 // change its resources
	homeShare   = 0.25 // take back a change to the schedule that is to be kept
)

// propose changes the list or the trial's choices, and returns the first
// position that must be timed again. That is past the list if nothing changed.
func (d *Descent) propose() (from int32) {
	if d.current.Strain > 0 && !d.roaming && d.rng.Float64() < homeShare {
		return d.sendHome()
	}
	for range 8 {
		if d.rng.Float64() < jobShare {
			return d.moveJob()
		}
		op := d.pickOperation()
		switch draw := d.rng.Float64(); {
		case d.Tasks[op].Fixing == problem.Actual:
		case draw < optionShare && len(d.OptionsOf(op)) > 1:
			return d.changeOption(op)
		case draw > 1-crewShare && d.Crews(op) > 1:
			d.trial.Crew[op] = int32(d.rng.IntN(2) * (1 + d.rng.IntN(d.Crews(op))))
			return d.affectedFrom(op, d.list.position[op])
		default:
			if from, moved := d.reorder(op); moved {
				return from
			}
		}
	}
	return int32(d.Operations())
}

// reorder lets an operation overtake what it waited for, and perhaps some more
// on its machine. One that did not wait moves either way.
func (d *Descent) reorder(op int32) (from int32, moved bool) {
	to, direction := d.list.position[op], int32(2*d.rng.IntN(2)-1)
	further := 0
	for d.rng.IntN(3) == 0 {
		further++
	}
	if blocker := d.blocker(op); blocker < 0 || d.list.position[blocker] > to {
		further++
	} else if direction < 0 {
		to = d.list.position[blocker]
	} else {
		op = blocker
	}
	options := d.current.Option
	machine := d.Options[options[op]].Machine
	for at := to + direction; further > 0 && at >= 0 && int(at) < d.Operations(); at += direction {
		if d.Options[options[d.list.ops[at]]].Machine == machine {
			to, further = at, further-1
		}
	}
	if to == d.list.position[op] {
		// Alone on its machine, it may still compete for a resource.
		first, last := d.list.room(op)
		if to = first + int32(d.rng.IntN(int(last-first+1))); len(d.Needs) == 0 || to == d.list.position[op] {
			return 0, false
		}
	}
	return d.list.carry(op, to, options), true
}

// affectedFrom allows for a pin, whose reservation all other work goes around.
func (d *Descent) affectedFrom(op, position int32) int32 {
	if d.Tasks[op].Fixing == problem.Pinned {
		return 0
	}
	return position
}

// moveJob brings a blamed job forward or puts any job back, by a distance of any
// order of magnitude. Half of the time it chooses its machines afresh.
func (d *Descent) moveJob() (from int32) {
	j := int32(d.rng.IntN(d.Jobs()))
	shift := math.Pow(float64(d.Operations()), 0.3+0.7*d.rng.Float64())
	if d.rng.IntN(2) == 0 {
		j, shift = d.JobOf[d.blamed[d.rng.IntN(len(d.blamed))]], -shift
	}
	from = d.list.shiftJob(j, int32(shift*d.rng.Float64()), int32(shift))
	if d.rng.IntN(2) == 0 {
		for op := d.JobStart[j]; op < d.JobStart[j+1]; op++ {
			if d.Tasks[op].Fixing == problem.Free {
				d.trial.Option[op], d.trial.Crew[op] = board.AnyOption, board.AnyCrew
			}
		}
	}
	return from
}
