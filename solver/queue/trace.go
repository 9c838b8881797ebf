package queue

import (
	"slices"

	"github.com/flexshop/flexshop/solver"
)

// trace keeps an even sample of any number of generations in bounded memory.
// A point stands for those left out before it, and inherits their
// reinitialization mark.
type trace struct {
	limit   int // of the points, an even number
	points  []solver.Generation
	halving int // the sample holds every 2^halving-th generation
	added   int
	// provisional says that the last point is kept only for being the latest.
	provisional bool
}

func (t *trace) add(g solver.Generation) {
	if t.provisional {
		last := len(t.points) - 1
		g.Reinitialized = g.Reinitialized || t.points[last].Reinitialized
		t.points = t.points[:last]
	}
	t.points = append(t.points, g)
	t.provisional = t.added%(1<<t.halving) != 0
	t.added++
	if !t.provisional && len(t.points) > t.limit {
		t.halve()
	}
}

func (t *trace) halve() {
	kept := t.points[:1]
	for i := 2; i < len(t.points); i += 2 {
		point := t.points[i]
		point.Reinitialized = point.Reinitialized || t.points[i-1].Reinitialized
		kept = append(kept, point)
	}
	t.points = kept
	t.halving++
}

func (t *trace) sample() []solver.Generation { return slices.Clone(t.points) }
