// Package bound proves how short a schedule can be at best.
package bound

import "github.com/flexshop/flexshop/solver/internal/problem"

// Proof is a lower bound, and what was learnt about the machines in finding it.
type Proof struct {
	// Makespan is a time before which no schedule can end.
	Makespan problem.Time
	// Scarcity says how much each machine's time is worth. It sums to 1.
	Scarcity []float64
}

// Prove returns the largest of four bounds. Its effort is capped, so that it
// takes a fraction of a second on any instance.
func Prove(p *problem.Problem) Proof {
	spans := spansOf(p)
	var makespan problem.Time
	for _, s := range spans {
		makespan = max(makespan, s.head+s.duration+s.tail) // the longest job
	}
	makespan = max(makespan, singleMachines(p, spans))
	makespan = max(makespan, machineSets(p, spans))
	weighted, scarcity := weightedLoad(p, spans, makespan)
	return Proof{max(makespan, weighted), scarcity}
}

// span is the least time that an operation takes, and the least that its job
// needs before and after it.
type span struct{ head, duration, tail problem.Time }

func spansOf(p *problem.Problem) []span {
	spans := make([]span, p.Operations())
	for j := range p.Jobs() {
		var length problem.Time
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			spans[op] = span{head: length, duration: p.Shortest(op)}
			length += spans[op].duration
		}
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			spans[op].tail = length - spans[op].head - spans[op].duration
		}
	}
	return spans
}
