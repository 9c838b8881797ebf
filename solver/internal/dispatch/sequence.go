package dispatch

import (
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// Sequence times a plain solution whose options are chosen, in O(n log n). No machine
// idles while work waits for it, and it takes what has the highest urgency,
// which is given an operation and the work left in its job, its own included.
func Sequence(p *problem.Problem, s *problem.Solution, urgency func(op int32, workLeft problem.Time) problem.Time) {
	q := sequencer{Problem: p, solution: s, urgency: urgency, waiting: make([]search.Heap, p.Machines), busy: make([]bool, p.Machines)}
	q.workLeft = make([]problem.Time, p.Operations())
	for op := int32(p.Operations() - 1); op >= 0; op-- {
		if q.workLeft[op] = p.Options[s.Option[op]].Duration; !p.EndsJob(op) {
			q.workLeft[op] += q.workLeft[op+1]
		}
	}
	for _, op := range p.JobStart[:p.Jobs()] {
		q.arrive(op)
	}
	for q.startWork(); len(q.running) > 0; q.startWork() {
		for q.now = q.running[0].Key; len(q.running) > 0 && q.running[0].Key == q.now; {
			q.finish(q.running.Pop().ID)
		}
	}
	s.Score = p.MakespanScore(q.now)
}

type sequencer struct {
	*problem.Problem
	solution *problem.Solution
	urgency  func(int32, problem.Time) problem.Time
	workLeft []problem.Time

	now     problem.Time
	running search.Heap // by end
	waiting []search.Heap
	busy    []bool
	stirred []int32 // the machines that may be able to start something now
}

func (q *sequencer) arrive(op int32) {
	option := q.Options[q.solution.Option[op]]
	if option.Duration == 0 {
		q.start(op)
		return
	}
	q.waiting[option.Machine].Push(-q.urgency(op, q.workLeft[op]), op)
	q.stirred = append(q.stirred, option.Machine)
}

func (q *sequencer) startWork() {
	for _, m := range q.stirred {
		if !q.busy[m] && len(q.waiting[m]) > 0 {
			q.busy[m] = true
			q.start(q.waiting[m].Pop().ID)
		}
	}
	q.stirred = q.stirred[:0]
}

func (q *sequencer) start(op int32) {
	q.solution.Start[op] = q.now
	q.running.Push(q.now+q.Options[q.solution.Option[op]].Duration, op)
}

func (q *sequencer) finish(op int32) {
	if option := q.Options[q.solution.Option[op]]; option.Duration > 0 {
		q.busy[option.Machine] = false
		q.stirred = append(q.stirred, option.Machine)
	}
	if !q.EndsJob(op) {
		q.arrive(op + 1)
	}
}
