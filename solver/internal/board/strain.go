package board

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// strain counts the free operations that have left their place in Problem.Near,
// as shop.Moved does: all but a longest run on each machine that keeps its order.
type strain struct {
	placed int
	// runs has for each machine the least old start that ends a run of each length.
	runs [][]problem.Time
}

func (s *strain) reset() {
	s.placed = 0
	for m := range s.runs {
		s.runs[m] = s.runs[m][:0]
	}
}

func (s *strain) note(near *problem.Earlier, op, option, machine int32) {
	start := near.Start[op]
	if start < 0 {
		return
	}
	if s.placed++; option != near.Option[op] {
		return
	}
	run := s.runs[machine]
	if len(run) == 0 || start >= run[len(run)-1] {
		s.runs[machine] = append(run, start)
		return
	}
	length, _ := slices.BinarySearch(run, start+1)
	run[length] = start
}

func (s *strain) moves() int {
	moves := s.placed
	for _, run := range s.runs {
		moves -= len(run)
	}
	return moves
}
