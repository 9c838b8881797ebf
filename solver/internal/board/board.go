// Package board places operations one by one under all of a shop's rules, each
// after the work that its machine and resources already have. Every algorithm
// builds the schedules of a real shop on it.
package board

import "github.com/flexshop/flexshop/solver/internal/problem"

// What a solution may ask for in place of a particular choice.
const (
	// AnyOption is the option that ends first.
	AnyOption = problem.Unknown
	// AnyCrew is the resources that let the work end first. A crew above it is
	// one more than a number whose digits pick from the operation's needs.
	AnyCrew = 0
)

// nobody is the cause of a start that waited for no operation.
const nobody = -1

// Board builds one schedule at a time, without allocating. It serves one thread.
type Board struct {
	*problem.Problem
	solution  *problem.Solution
	machines  []machine
	resources []resource
	// Completions has each job's latest end so far.
	Completions []problem.Time
	setupTime   problem.Time

	ignoreSetups bool
	staffing     staffing
	strain       strain
}

type machine struct {
	free         problem.Time
	last, family int32
	reservations
}

// reservations are the pinned and actual operations of a machine or a resource,
// in the order of their starts. Free work goes in between.
type reservations struct {
	all     []int32
	pending []int32 // the end of all, which the board has not reached yet
	// pinnedUntil is the latest end of a pin, while the reservations are made.
	pinnedUntil problem.Time
}

// New returns an empty board.
func New(p *problem.Problem) *Board {
	b := &Board{Problem: p, machines: make([]machine, p.Machines), resources: make([]resource, len(p.Resources)), Completions: make([]problem.Time, p.Jobs())}
	for r := range b.resources {
		b.resources[r].units = make(units, p.Resources[r].Units)
	}
	if p.Near != nil {
		b.strain.runs = make([][]problem.Time, p.Machines)
	}
	b.empty()
	return b
}

// Begin starts to build a solution that has details. Its options and crews say
// what is wanted, and the board fills in the rest.
func (b *Board) Begin(s *problem.Solution) {
	b.solution, s.Violation = s, 0
	if len(b.Fixed) > 0 {
		b.reserve()
	}
	b.empty()
	for m := range b.machines {
		b.reach(int32(m), b.Now)
	}
	for r := range b.resources {
		b.resources[r].reach(s, b.Now)
	}
}

func (b *Board) empty() {
	for m := range b.machines {
		all := b.machines[m].all
		b.machines[m] = machine{last: nobody, family: problem.NoFamily, reservations: reservations{all: all, pending: all}}
	}
	for i := range b.resources {
		r := &b.resources[i]
		r.pending, r.pinnedUntil = r.all, 0
		for u := range r.units {
			r.units[u] = unit{holder: nobody}
		}
	}
	clear(b.Completions)
	b.setupTime = 0
	b.strain.reset()
}

// Ready returns when an operation whose predecessors are placed may start, and
// the one that it waits for last.
func (b *Board) Ready(op int32) (ready problem.Time, cause int32) {
	ready, cause = b.Tasks[op].Release, nobody
	for _, before := range b.Before(op) {
		if cleared := b.solution.End[before] + b.Tasks[before].Lag; cleared >= ready {
			ready, cause = cleared, before
		}
	}
	return ready, cause
}

// Place puts an operation whose predecessors are placed as early as it can go.
func (b *Board) Place(op int32) {
	s := b.solution
	ready, cause := b.Ready(op)
	switch task := &b.Tasks[op]; task.Fixing {
	case problem.Pinned:
		s.Cause[op] = cause
		b.violate(op, ready-task.Start)
	case problem.Free:
		var slot Slot
		if b.try(op, b.option(op, ready), ready, &slot); slot.cause != nobody {
			cause = slot.cause
		}
		if !slot.Fits {
			// It stays on the board, so that the search can work its way out.
			b.violate(op, unplaceable)
			slot.Start, slot.End, slot.Setup, cause = ready, ready, 0, nobody
		}
		s.Option[op], s.Start[op], s.End[op], s.Setup[op], s.Cause[op] = slot.Option, slot.Start, slot.End, slot.Setup, cause
		if slot.End > slot.Start && task.LastNeed > task.FirstNeed {
			s.Crew[op] = b.heldCrew(op)
		}
	}
	b.Keep(op)
}

// unplaceable is the violation of work that finds no open time.
const unplaceable = 1 << 30

// option is the one that the solution asks for.
func (b *Board) option(op int32, ready problem.Time) int32 {
	if option := b.solution.Option[op]; option != AnyOption {
		return option
	}
	return b.bestOption(op, ready)
}

func (b *Board) bestOption(op int32, ready problem.Time) int32 {
	best := Slot{Option: b.OptionStart[op]}
	for option := b.OptionStart[op]; option < b.OptionStart[op+1]; option++ {
		if slot := b.Try(op, option, ready); slot.Fits && (!best.Fits || b.prefers(op, slot, best)) {
			best = slot
		}
	}
	return best.Option
}

// prefers ranks the slots of a pin by their start, since only one start will do.
func (b *Board) prefers(op int32, slot, other Slot) bool {
	if b.Tasks[op].Fixing == problem.Pinned && slot.Start != other.Start {
		return slot.Start < other.Start
	}
	return slot.End < other.End
}

// Keep puts an operation where the solution already has it. That repeats the
// unchanged beginning of a list at a fraction of the cost.
func (b *Board) Keep(op int32) {
	s, task := b.solution, &b.Tasks[op]
	start, end := s.Start[op], s.End[op]
	completion := &b.Completions[b.JobOf[op]]
	*completion = max(*completion, end)
	if end == start {
		return // work of no length holds nothing
	}
	m := b.Options[s.Option[op]].Machine
	machine := &b.machines[m]
	if len(machine.pending) > 0 {
		b.reach(m, start)
	}
	if task.Fixing != problem.Free {
		return
	}
	machine.free, machine.last, machine.family = end, op, task.Family
	b.setupTime += s.Setup[op]
	if b.Near != nil {
		b.strain.note(b.Near, op, s.Option[op], m)
	}
	for _, r := range s.Held[task.FirstNeed:task.LastNeed] {
		b.resources[r].reach(s, end-1)
		b.resources[r].units.take(op, start, end)
	}
}

// Finish scores the solution, once every operation is placed.
func (b *Board) Finish() {
	s := b.solution
	s.Makespan = 0
	for _, completion := range b.Completions {
		s.Makespan = max(s.Makespan, completion)
	}
	s.Objective = b.Objective(b.Completions, s.Makespan, b.setupTime)
	s.Strain = b.StrainPerMove * float64(b.strain.moves())
}

// Build places all operations in the order of a topological list.
func (b *Board) Build(s *problem.Solution, list []int32) {
	b.Begin(s)
	for _, op := range list {
		b.Place(op)
	}
	b.Finish()
}

func (b *Board) violate(op int32, amount problem.Time) {
	if s := b.solution; amount > 0 {
		if s.Violation == 0 {
			s.Culprit = op
		}
		s.Violation += min(amount, 1<<40) // so that no sum overflows
	}
}

// Undecided returns a solution that leaves every choice to the board.
func Undecided(p *problem.Problem) *problem.Solution {
	s := p.NewDetailedSolution()
	for op := range s.Option {
		s.Option[op] = AnyOption
	}
	return s
}
