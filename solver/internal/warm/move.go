package warm

import (
	"fmt"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Move builds the schedule with a free operation on an option, from a time on.
// If that time is in the first half of other work, it takes that work's place.
// The refusal continues a sentence that begins with the operation.
func (s *Start) Move(op, option int32, start problem.Time) (moved *problem.Solution, refusal string) {
	s.reach(start)
	release := s.Tasks[op].Release
	present := s.Held()
	s.Tasks[op].Release = release
	ready, why := s.readiness(op, present)
	if start < ready && start+s.Options[option].Duration <= ready {
		return nil, fmt.Sprintf("cannot start before %s, %s", s.Moment(ready), why)
	}
	start = max(start, ready)
	for other, chosen := range present.Option {
		if int32(other) != op && s.Options[chosen].Machine == s.Options[option].Machine &&
			present.Start[other] < start && 2*start < present.Start[other]+present.End[other] {
			start = present.Start[other]
		}
	}
	// It goes before whatever starts at the same time, and after all that it follows.
	copy(s.keys, present.Start)
	s.first, s.keys[op] = op, start
	for _, before := range s.Before(op) {
		s.keys[op] = max(s.keys[op], s.keys[before]+1)
	}
	s.earlier.Option[op], s.earlier.Crew[op], s.Tasks[op].Release = option, board.AnyCrew, max(release, start)
	if moved = s.Tight(); moved.Option[op] != option {
		return nil, "finds no open time on that machine, with the resources that it needs"
	}
	return moved, ""
}

// readiness is when an operation may start at the soonest, and why.
func (s *Start) readiness(op int32, present *problem.Solution) (ready problem.Time, why string) {
	ready, why = s.Tasks[op].Release, "when its job is released"
	if ready == s.Now {
		why = "which is now"
	}
	for _, before := range s.Before(op) {
		if cleared := present.End[before] + s.Tasks[before].Lag; cleared > ready {
			ready, why = cleared, "since it waits for "+s.Describe(before)
		}
	}
	return ready, why
}
