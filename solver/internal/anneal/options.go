package anneal

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// changeOption moves an operation to another machine, at about its present time or earlier.
func (d *Descent) changeOption(op int32) (from int32) {
	d.trial.Option[op], d.trial.Crew[op] = d.otherOption(op), board.AnyCrew
	at := d.list.position[op]
	first, last := d.list.room(op)
	last = min(last, at+int32(2*d.Machines))
	to := first + int32(d.rng.IntN(int(last-first+1)))
	from = int32(d.Operations())
	if d.rng.Float64() < evictShare {
		from, to = d.evict(op, to, first, last)
	}
	return min(from, d.affectedFrom(op, d.list.carry(op, to, d.trial.Option)))
}

// evict makes room for an operation on its new machine: a neighbour there goes
// elsewhere, if it can to the machine just left. It returns the first position
// to time again, and the position for the operation within its room.
func (d *Descent) evict(op, near, first, last int32) (from, to int32) {
	machineOf := func(option int32) int32 { return d.Options[option].Machine }
	left, entered := machineOf(d.current.Option[op]), machineOf(d.trial.Option[op])
	direction := int32(2*d.rng.IntN(2) - 1)
	for at := near; at >= 0 && int(at) < d.Operations(); at += direction {
		other := d.list.ops[at]
		options := d.OptionsOf(other)
		if machineOf(d.current.Option[other]) != entered || len(options) == 1 || d.Tasks[other].Fixing != problem.Free || d.rng.IntN(4) == 0 {
			continue
		}
		d.trial.Option[other], d.trial.Crew[other] = d.otherOption(other), board.AnyCrew
		if i := slices.IndexFunc(options, func(o problem.Option) bool { return o.Machine == left }); i >= 0 && d.rng.IntN(4) > 0 {
			d.trial.Option[other] = d.OptionStart[other] + int32(i)
		}
		return at, min(max(at, first), last)
	}
	return int32(d.Operations()), near
}

// otherOption leans to the short ones.
func (d *Descent) otherOption(op int32) int32 {
	count := int32(len(d.OptionsOf(op)))
	draw := func() int32 {
		return d.OptionStart[op] + (d.current.Option[op]-d.OptionStart[op]+1+int32(d.rng.IntN(int(count-1))))%count
	}
	a, b := draw(), draw()
	if d.Options[b].Duration < d.Options[a].Duration {
		return b
	}
	return a
}
