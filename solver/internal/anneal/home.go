package anneal

import (
	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// setsOut decides whether a descent roams at first. A search that is always pulled
// home never leaves the valley of the kept schedule, but only a long one finds its way back.
func (d *Descent) setsOut() bool {
	const movesPerOperation, share = 50, 0.75
	return d.Near != nil && d.thermostat.Moves >= movesPerOperation*d.Operations() && d.rng.Float64() < share
}

func (d *Descent) mustTurnBack() bool {
	const share = 0.6
	return float64(d.thermostat.moves) > share*float64(d.thermostat.Moves)
}

// sendHome puts an operation that has moved back on its machine in Problem.Near,
// and in its order there. Half of the time a stranger there goes home too.
func (d *Descent) sendHome() (from int32) {
	near := d.Near
	for range 30 {
		op := int32(d.rng.IntN(d.Operations()))
		if d.Tasks[op].Fixing != problem.Free || near.Option[op] == problem.Unknown {
			continue
		}
		at, to := d.list.position[op], d.homePosition(op)
		if to == at && d.current.Option[op] == near.Option[op] {
			continue
		}
		from = int32(d.Operations())
		if d.current.Option[op] != near.Option[op] && d.rng.IntN(2) == 0 {
			from = d.sendGuestHome(op, to)
		}
		d.trial.Option[op], d.trial.Crew[op] = near.Option[op], board.AnyCrew
		return min(from, d.list.carry(op, to, d.trial.Option))
	}
	return int32(d.Operations())
}

// homePosition is the nearest position between an operation's old neighbours on its old machine.
func (d *Descent) homePosition(op int32) int32 {
	near, before, after := d.Near, int32(-1), int32(-1)
	home := d.Options[near.Option[op]].Machine
	for other, option := range d.current.Option {
		if option != near.Option[other] || d.Options[option].Machine != home || d.Tasks[other].Fixing != problem.Free {
			continue
		}
		if start := near.Start[other]; start < near.Start[op] && (before < 0 || start > near.Start[before]) {
			before = int32(other)
		} else if start > near.Start[op] && (after < 0 || start < near.Start[after]) {
			after = int32(other)
		}
	}
	at := d.list.position[op]
	if before >= 0 && d.list.position[before] > at {
		return d.list.position[before]
	} else if after >= 0 && d.list.position[after] < at {
		return d.list.position[after]
	}
	return at
}

// sendGuestHome gives its own machine back to the nearest stranger on an operation's
// old one. It returns the first position to time again.
func (d *Descent) sendGuestHome(op, around int32) (from int32) {
	near, direction := d.Near, int32(2*d.rng.IntN(2)-1)
	for at := around; at >= 0 && int(at) < d.Operations(); at += direction {
		guest := d.list.ops[at]
		option := d.current.Option[guest]
		if d.Options[option].Machine == d.Options[near.Option[op]].Machine && option != near.Option[guest] &&
			near.Option[guest] != problem.Unknown && d.Tasks[guest].Fixing == problem.Free {
			d.trial.Option[guest], d.trial.Crew[guest] = near.Option[guest], board.AnyCrew
			return at
		}
	}
	return int32(d.Operations())
}
