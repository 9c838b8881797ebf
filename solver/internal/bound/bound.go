// Package bound proves how good a schedule can be at best.
package bound

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Proof is a lower bound, and what was learnt about the machines in finding it.
type Proof struct {
	// Score has an objective and a makespan that no schedule is below.
	problem.Score
	// Scarcity says how much each machine's time is worth. It sums to 1.
	Scarcity []float64
}

// Prove bounds a problem that board.Prepare has accepted. The makespan is the
// largest of four bounds, and the other metrics are those of each job having the
// shop to itself. Its effort is capped at a fraction of a second.
func Prove(p *problem.Problem) Proof {
	alone, _ := board.Earliest(p)
	spans, completions := spansOf(p, alone), make([]problem.Time, p.Jobs())
	var makespan problem.Time
	for op, s := range spans {
		makespan = max(makespan, alone.End[op]+s.tail) // the longest job
		completions[p.JobOf[op]] = max(completions[p.JobOf[op]], alone.End[op])
	}
	makespan = max(makespan, singleMachines(p, spans))
	makespan = max(makespan, machineSets(p, spans))
	weighted, scarcity := weightedLoad(p, spans, makespan)
	makespan = max(makespan, weighted)
	return Proof{problem.Score{Objective: p.Objective(completions, makespan, 0), Makespan: makespan}, scarcity}
}

// span is the least time that an operation takes, and the least that must pass
// before and after it.
type span struct{ head, duration, tail problem.Time }

func spansOf(p *problem.Problem, alone *problem.Solution) []span {
	spans := make([]span, p.Operations())
	for _, op := range slices.Backward(p.Topological) {
		s := span{head: alone.Start[op], duration: p.Shortest(op)}
		for _, next := range p.After(op) {
			s.tail = max(s.tail, p.Tasks[op].Lag+spans[next].duration+spans[next].tail)
		}
		spans[op] = s
	}
	return spans
}
