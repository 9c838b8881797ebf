package bound

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// singleMachines looks at each machine alone, with the operations that have no other.
func singleMachines(p *problem.Problem, spans []span) (bound problem.Time) {
	confined := make([][]span, p.Machines)
	for op, s := range spans {
		if options := p.OptionsOf(int32(op)); len(options) == 1 {
			confined[options[0].Machine] = append(confined[options[0].Machine], s)
		}
	}
	for _, work := range confined {
		bound = max(bound, preemptive(work))
	}
	return bound
}

// preemptive is the optimum if work may be interrupted, by Jackson's rule:
// always run what has the longest tail. It uses up the spans.
func preemptive(work []span) (makespan problem.Time) {
	slices.SortFunc(work, func(a, b span) int { return cmp.Compare(a.head, b.head) })
	var released search.Heap
	var now problem.Time
	for next := 0; next < len(work) || len(released) > 0; {
		if len(released) == 0 {
			now = max(now, work[next].head)
		}
		for ; next < len(work) && work[next].head <= now; next++ {
			released.Push(-work[next].tail, int32(next))
		}
		running := &work[released[0].ID]
		if next < len(work) && work[next].head < now+running.duration {
			running.duration -= work[next].head - now
			now = work[next].head
			continue
		}
		now += running.duration
		makespan = max(makespan, now+running.tail)
		released.Pop()
	}
	return makespan
}
