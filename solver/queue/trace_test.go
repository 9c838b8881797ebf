package queue

import (
	"testing"

	"github.com/flexshop/flexshop/solver"
)

func TestATraceIsBoundedAndKeepsItsEndsAndMarks(t *testing.T) {
	const markEvery = 777
	for _, length := range []int{1, solveTracePoints, solveTracePoints + 1, solveTracePoints + 2, 1025, 100_003} {
		tr := trace{limit: solveTracePoints}
		for n := range length {
			tr.add(solver.Generation{Number: n, Reinitialized: n > 0 && n%markEvery == 0})
		}
		points := tr.sample()
		if len(points) > solveTracePoints+1 || len(points) < min(length, solveTracePoints/2) {
			t.Fatalf("%d generations gave %d points", length, len(points))
		}
		if first, last := points[0].Number, points[len(points)-1].Number; first != 0 || last != length-1 {
			t.Errorf("%d generations gave points from %d to %d", length, first, last)
		}
		for i, point := range points[1:] {
			if want := point.Number/markEvery > points[i].Number/markEvery; point.Reinitialized != want {
				t.Errorf("of %d generations, the mark of %d is not %v", length, point.Number, want)
			}
		}
	}
}
