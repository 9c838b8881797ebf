// Package warm builds a schedule from an earlier one: with its machines, its
// operators and its order, as far as the instance still allows them.
package warm

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Start is an earlier schedule, about to be built again. It widens its problem's horizon as needed.
type Start struct {
	*problem.Problem
	earlier *problem.Earlier
	// keys order the operations, and first, if it is one, wins a tie.
	keys  []problem.Time
	first int32
}

// New must be called before a search begins.
func New(p *problem.Problem, earlier *problem.Earlier) *Start {
	s := &Start{p, earlier, slices.Clone(earlier.Start), -1}
	s.reach(slices.Max(s.keys))
	return s
}

func (s *Start) reach(time problem.Time) {
	for s.Horizon < 2*time {
		if !s.Widen() {
			return
		}
	}
}

// list puts an operation that is new, or whose key contradicts precedence, where
// its predecessors would be done.
func (s *Start) list() []int32 {
	for _, op := range s.Topological {
		task := &s.Tasks[op]
		if task.Fixing != problem.Free {
			s.keys[op] = task.Start
		}
		isNew, contradicts, ready := s.keys[op] < 0, false, task.Release
		for _, before := range s.Before(op) {
			contradicts = contradicts || s.keys[before] > s.keys[op] || before == s.first && s.keys[before] == s.keys[op]
			ready = max(ready, s.keys[before]+s.Shortest(before)+s.Tasks[before].Lag)
		}
		if isNew || contradicts {
			s.keys[op] = ready
		}
	}
	return slices.SortedStableFunc(slices.Values(s.Topological), func(a, b int32) int {
		if s.keys[a] == s.keys[b] && a == s.first {
			return -1
		} else if s.keys[a] == s.keys[b] && b == s.first {
			return 1
		}
		return cmp.Compare(s.keys[a], s.keys[b])
	})
}

// Tight builds each operation as early as it can go.
func (s *Start) Tight() *problem.Solution { return s.build(false) }

// Held keeps the waits that nothing forces, so a valid schedule comes back as it
// was. It makes them releases, which spoils the problem for a search.
func (s *Start) Held() *problem.Solution { return s.build(true) }

func (s *Start) build(hold bool) *problem.Solution {
	b, solution, list := board.New(s.Problem), s.NewDetailedSolution(), s.list()
	copy(solution.Option, s.earlier.Option)
	copy(solution.Crew, s.earlier.Crew)
	if b.Begin(solution); solution.Violation > 0 {
		for _, op := range s.Fixed {
			solution.Option[op], solution.Crew[op] = board.AnyOption, board.AnyCrew
		}
		b.Begin(solution)
	}
	for _, op := range list {
		if task := &s.Tasks[op]; task.Fixing == problem.Free && solution.Option[op] != board.AnyOption {
			ready, _ := b.Ready(op)
			switch slot := b.Try(op, solution.Option[op], ready); {
			case !slot.Fits:
				solution.Option[op], solution.Crew[op] = board.AnyOption, board.AnyCrew
			case hold && slot.Start < s.earlier.Start[op]:
				task.Release = s.earlier.Start[op]
			}
		}
		b.Place(op)
	}
	b.Finish()
	return solution
}
