package anneal

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

// descents begins a descent on each of some random shops that may have a schedule.
func descents(count int) (begun []*Descent) {
	for seed := uint64(0); len(begun) < count; seed++ {
		p := problem.Compile(testshop.RealShop(seed, 14))
		if board.Prepare(p) != nil {
			continue
		}
		d := NewDescent(p)
		d.Begin(&search.Plan{Solution: board.Undecided(p), Key: make([]problem.Time, p.Operations()), Critical: make([]bool, p.Operations())},
			Style{Heat: 0.5, Moves: 1000}, search.NewRandom(seed, 0, 0))
		begun = append(begun, d)
	}
	return begun
}

func TestEachMoveIsTimedAsAFullRebuildWouldBe(t *testing.T) {
	for i, d := range descents(60) {
		fresh, rebuilt := board.New(d.Problem), d.NewDetailedSolution()
		for move := range 300 {
			d.Step()
			rebuilt.CopyFrom(d.current)
			if fresh.Build(rebuilt, d.list.ops); rebuilt.Score != d.current.Score || !slices.Equal(rebuilt.Start, d.current.Start) {
				t.Fatalf("shop %d, move %d: timed as %+v, rebuilt as %+v", i, move, d.current.Score, rebuilt.Score)
			}
		}
	}
}

func TestAMoveAllocatesNothing(t *testing.T) {
	for i, d := range descents(10) {
		// The hours that a machine and a crew share are worked out once, when first asked for.
		for _, opening := range d.Openings {
			for r := range len(d.Resources) * len(d.Resources) {
				opening.With(&d.Resources[r/len(d.Resources)]).With(&d.Resources[r%len(d.Resources)])
			}
		}
		// The mean is rounded down, which leaves out the stray allocations of the runtime.
		if allocations := testing.AllocsPerRun(10, func() {
			for range 200 {
				d.Step()
			}
		}); allocations > 0 {
			t.Errorf("shop %d: %g allocations in every 200 moves", i, allocations)
		}
	}
}
