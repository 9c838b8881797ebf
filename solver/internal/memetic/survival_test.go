package memetic

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

func withOptions(makespan problem.Time, options ...int32) *member {
	return &member{Plan: &search.Plan{Solution: &problem.Solution{Option: options, Score: problem.Score{Objective: float64(makespan), Makespan: makespan}}, Key: make([]problem.Time, len(options)), Critical: slices.Repeat([]bool{true}, len(options))}}
}

func TestANearCopyOfTheBestYieldsToAWorseStrangerUntilTheSpacingShrinks(t *testing.T) {
	best, nearCopy, stranger := withOptions(10, 0, 0, 0, 0), withOptions(11, 0, 0, 0, 1), withOptions(12, 1, 1, 1, 1)
	near, far := distance(best, nearCopy), distance(best, stranger)
	for _, c := range []struct {
		spacing float64
		second  *member
	}{{2 * far, stranger}, {(near + far) / 2, stranger}, {near / 2, nearCopy}} {
		all := []*member{stranger, nearCopy, best}
		if survive(all, 2, c.spacing); !slices.Equal(all[:2], []*member{best, c.second}) {
			t.Errorf("with spacing %g the survivors have makespans %d and %d", c.spacing, all[0].Makespan, all[1].Makespan)
		}
	}
}
