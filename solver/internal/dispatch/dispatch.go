package dispatch

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/shop"
)

// Search offers the rule's schedule as the run's only generation.
func Search(run *search.Run, rule Rule) {
	solution := Build(run.Problem, rule, run.Ended)
	run.Count(1)
	run.Offer(solution)
	run.End(shop.EndedByRule)
	run.Report(search.Generation{Best: solution.Makespan, Mean: float64(solution.Makespan)})
}

// Build puts each ready operation on the option where it would end first, and
// of those that can start soonest places the one that the rule prefers. Once
// hurry returns true, it places the rest job by job.
func Build(p *problem.Problem, rule Rule, hurry func() bool) *problem.Solution {
	b := builder{
		Problem: p, rule: rule, solution: p.NewSolution(), workLeft: workLeft(p, p.Shortest),
		free: make([]problem.Time, p.Machines+1), queues: make([][]bid, p.Machines+1), leaders: newTournament(p.Machines + 1),
	}
	for _, op := range p.JobStart[:p.Jobs()] {
		b.enqueue(b.bidFor(op, 0))
	}
	for placed := 0; placed < p.Operations(); placed++ {
		// A small schedule is finished sooner than anyone could notice.
		const patience = 1024
		if placed%patience == patience-1 && hurry() {
			b.placeTheRest()
			break
		}
		b.placeNext()
	}
	return b.solution
}

// bid is a ready operation on its best option.
type bid struct {
	start, rank, ready problem.Time
	op, option         int32
	// queue is the machine, or one past the machines for work that holds none.
	queue int32
}

var noBid = bid{start: math.MaxInt64}

func (a bid) beats(b bid) bool {
	if a.start != b.start {
		return a.start < b.start
	}
	return a.rank < b.rank || a.rank == b.rank && a.op < b.op
}

type builder struct {
	*problem.Problem
	rule     Rule
	solution *problem.Solution
	workLeft []problem.Time
	free     []problem.Time
	queues   [][]bid
	leaders  tournament
}

func (b *builder) bidFor(op int32, ready problem.Time) bid {
	best, end := bid{op: op, ready: ready}, problem.Time(math.MaxInt64)
	for i, option := range b.OptionsOf(op) {
		start, queue := max(ready, b.free[option.Machine]), option.Machine
		if option.Duration == 0 {
			start, queue = ready, int32(b.Machines)
		}
		if start+option.Duration < end {
			end, best.start, best.option, best.queue = start+option.Duration, start, b.OptionStart[op]+int32(i), queue
		}
	}
	best.rank = b.rule.rank(ready, end-best.start, b.workLeft[op])
	return best
}

func (b *builder) enqueue(entry bid) {
	b.queues[entry.queue] = append(b.queues[entry.queue], entry)
	if entry.beats(b.leaders.leaf(entry.queue)) {
		b.leaders.set(entry.queue, entry)
	}
}

// placeNext renews only the bids for the machine that it fills: no other
// operation's best option has changed.
func (b *builder) placeNext() {
	winner := b.leaders.winner()
	end := b.place(winner)
	waiting := b.queues[winner.queue]
	b.queues[winner.queue] = waiting[:0]
	b.leaders.set(winner.queue, noBid)
	for _, entry := range waiting {
		if entry.op != winner.op {
			b.enqueue(b.bidFor(entry.op, entry.ready))
		}
	}
	if !b.EndsJob(winner.op) {
		b.enqueue(b.bidFor(winner.op+1, end))
	}
}

func (b *builder) place(entry bid) (end problem.Time) {
	end = entry.start + b.Options[entry.option].Duration
	b.solution.Option[entry.op], b.solution.Start[entry.op] = entry.option, entry.start
	b.solution.Makespan = max(b.solution.Makespan, end)
	b.free[entry.queue] = end
	return end
}

func (b *builder) placeTheRest() {
	for _, queue := range b.queues {
		for _, entry := range queue {
			for op, ready := entry.op, entry.ready; op < b.JobStart[b.JobOf[entry.op]+1]; op++ {
				ready = b.place(b.bidFor(op, ready))
			}
		}
	}
}
