package glre

import (
	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
)

// ruleDecoder decodes the chromosomes of a real shop. A job's k-th gene stands
// for its k-th operation in an order that keeps its precedence, and a gene whose
// operation still waits for another job takes effect once that is done.
type ruleDecoder struct {
	*board.Board
	solution *problem.Solution
	// steps lists each job's operations in that order, from its JobStart on.
	steps []int32

	next, owed []int32 // per job: its next step, and its genes that have had no effect yet
	blockers   []int32
	unblocked  []int32 // jobs
}

func newRuleDecoder(p *problem.Problem) *ruleDecoder {
	d := &ruleDecoder{
		Board: board.New(p), solution: p.NewDetailedSolution(), steps: make([]int32, p.Operations()),
		next: make([]int32, p.Jobs()), owed: make([]int32, p.Jobs()),
	}
	copy(d.next, p.JobStart)
	for _, op := range p.Topological {
		d.steps[d.next[p.JobOf[op]]] = op
		d.next[p.JobOf[op]]++
	}
	return d
}

func (d *ruleDecoder) decode(c Chromosome) *problem.Solution {
	for op, choice := range c.Machines {
		d.solution.Option[op] = d.OptionStart[op] + int32(choice)
	}
	copy(d.next, d.JobStart)
	d.blockers = d.Blockers(d.blockers)
	d.begin()
	for _, j := range c.Order {
		d.owed[j]++
		for d.unblocked = append(d.unblocked, j); len(d.unblocked) > 0; {
			last := len(d.unblocked) - 1
			j, d.unblocked = d.unblocked[last], d.unblocked[:last]
			d.advance(j)
		}
	}
	d.Finish()
	return d.solution
}

// begin overrules the machine genes of the pins if they make the pins collide,
// since among many pins hardly any random choice is free of that.
func (d *ruleDecoder) begin() {
	clear(d.solution.Crew) // any will do: the chromosome has no gene for it
	if d.Begin(d.solution); d.solution.Violation == 0 || len(d.Seats) == 0 {
		return
	}
	for op := range d.Seats {
		d.solution.Option[op], d.solution.Crew[op] = board.AnyOption, board.AnyCrew
	}
	d.Begin(d.solution)
}

func (d *ruleDecoder) advance(j int32) {
	for ; d.owed[j] > 0 && d.blockers[d.steps[d.next[j]]] == 0; d.owed[j], d.next[j] = d.owed[j]-1, d.next[j]+1 {
		op := d.steps[d.next[j]]
		d.Place(op)
		for _, after := range d.After(op) {
			if d.blockers[after]--; d.JobOf[after] != j {
				d.unblocked = append(d.unblocked, d.JobOf[after])
			}
		}
	}
}
