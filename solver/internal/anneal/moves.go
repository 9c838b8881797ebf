package anneal

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

var (
	jobShare    = search.Tune("JOB", 0.1)
	randomShare = search.Tune("RND", 0.2)
	optionShare = search.Tune("OPT", 0.35)
)

// propose changes the list or the trial's choices, and returns the first
// position that must be timed again. That is past the list if nothing changed.
func (d *Descent) propose() (from int32) {
	for range 8 {
		if d.rng.Float64() < jobShare {
			return d.moveJob()
		}
		op := d.pickOperation()
		switch draw := d.rng.Float64(); {
		case d.Tasks[op].Fixing == problem.Actual:
		case draw < optionShare && len(d.OptionsOf(op)) > 1:
			return d.changeOption(op)
		case draw > 0.95 && d.Crews(op) > 1:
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

// blame finds the jobs whose earlier end would lower the objective.
func (d *Descent) blame() {
	s, w := d.current, &d.Weights
	d.blamed = d.blamed[:0]
	var latest, worst problem.Time
	for j, completion := range d.board.Completions {
		worst = max(worst, d.Orders[j].Lateness(completion))
		latest = max(latest, completion)
	}
	last := func(j int) int32 {
		op := d.JobStart[j+1] - 1
		for s.End[op] != d.board.Completions[j] && op > d.JobStart[j] {
			op--
		}
		return op
	}
	for j, completion := range d.board.Completions {
		lateness := d.Orders[j].Lateness(completion)
		if w.FlowTime > 0 || lateness > 0 && (w.Tardiness+w.LateJobs > 0 || w.MaxTardiness > 0 && lateness == worst) {
			d.blamed = append(d.blamed, last(j))
		}
	}
	if w.Makespan > 0 || len(d.blamed) == 0 {
		d.blamed = append(d.blamed, last(slices.Index(d.board.Completions, latest)))
	}
}

// pickOperation mostly draws from the chain of waits that ends in a blamed job
// or in a broken rule. Setups can be saved anywhere.
func (d *Descent) pickOperation() int32 {
	s, share := d.current, randomShare
	if d.Weights.SetupTime > 0 {
		share = 0.5
	}
	if d.rng.Float64() < share {
		return int32(d.rng.IntN(d.Operations()))
	}
	op := d.blamed[d.rng.IntN(len(d.blamed))]
	if s.Violation > 0 {
		op = s.Culprit
	}
	// A missed pin can make the causes go round in a circle.
	for d.chain = d.chain[:0]; op >= 0 && len(d.chain) < cap(d.chain); op = s.Cause[op] {
		d.chain = append(d.chain, op)
	}
	op = d.chain[d.rng.IntN(len(d.chain))]
	for tries := 2; tries > 0 && d.blocker(op) < 0 && len(d.OptionsOf(op)) == 1; tries-- {
		op = d.chain[d.rng.IntN(len(d.chain))]
	}
	return op
}

// blocker is the operation whose machine or resource an operation waited for, or -1.
func (d *Descent) blocker(op int32) int32 {
	if cause := d.current.Cause[op]; !slices.Contains(d.Before(op), cause) {
		return cause
	}
	return -1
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

var evictShare = search.Tune("EV", 0.4)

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
