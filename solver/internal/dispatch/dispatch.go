package dispatch

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/board"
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
	run.Report(search.Generation{Best: solution.Score, Mean: solution.Objective})
}

// Quick is the Effort of a few tenths of a second.
const Quick = 5_000_000

// Effort is about how many slots Build tries: each placement renews the bids of
// the operations that wait for the same machine or resource.
func Effort(p *problem.Problem) int {
	effort := len(p.Options) * (1 + p.Jobs()/p.Machines)
	if p.HasSetups() {
		effort *= 1 + len(p.Options)/p.Operations()
	}
	if len(p.Resources) > 0 {
		effort += len(p.Needs) * p.Jobs() * len(p.Needs) / p.Operations() * len(p.Options) / p.Operations() / len(p.Resources)
	}
	return effort
}

// Build places all operations by a policy. If that misses a pin, it tries again
// with what the pins wait for going first. Once hurry returns true, it places
// the rest without asking the policy.
func Build(p *problem.Problem, policy Policy, hurry func() bool) *problem.Solution {
	best := build(p, policy, hurry)
	if best.Violation > 0 && len(p.Fixed) > 0 {
		return keepPins(p, policy, hurry, best)
	}
	return best
}

type builder struct {
	*board.Board
	policy   Policy
	solution *problem.Solution
	blockers []int32
	placed   []bool
	jobWork  []problem.Time
	// The ready operations whose bids depend on each machine, resource and job.
	onMachine, onResource, onJob [][]int32
	bids                         tournament
	scratch                      candidate
}

func build(p *problem.Problem, policy Policy, hurry func() bool) *problem.Solution {
	b := builder{
		Board: board.New(p), policy: policy, solution: board.Undecided(p), blockers: p.Blockers(nil),
		placed: make([]bool, p.Operations()), jobWork: make([]problem.Time, p.Jobs()), bids: newTournament(p.Operations()),
		onMachine: make([][]int32, p.Machines), onResource: make([][]int32, len(p.Resources)), onJob: make([][]int32, p.Jobs()),
	}
	b.Begin(b.solution)
	for op, j := range p.JobOf {
		b.jobWork[j] += p.Shortest(int32(op))
	}
	for op, blockers := range b.blockers {
		if blockers == 0 {
			b.admit(int32(op))
		}
	}
	// A small schedule is finished sooner than anyone could notice.
	const patience = 64
	for placed := 1; placed <= p.Operations() && (placed%patience != 0 || !hurry()); placed++ {
		b.placeNext()
	}
	for _, op := range p.Topological {
		if !b.placed[op] {
			b.Place(op)
		}
	}
	b.Finish()
	return b.solution
}

func (b *builder) admit(op int32) {
	b.onJob[b.JobOf[op]] = append(b.onJob[b.JobOf[op]], op)
	if task := &b.Tasks[op]; task.Fixing == problem.Free {
		for _, option := range b.OptionsOf(op) {
			b.onMachine[option.Machine] = append(b.onMachine[option.Machine], op)
		}
		for _, choices := range b.Needs[task.FirstNeed:task.LastNeed] {
			for _, r := range choices {
				b.onResource[r] = append(b.onResource[r], op)
			}
		}
	}
	b.bid(op)
}

func (b *builder) bid(op int32) {
	c, s := &b.scratch, b.solution
	*c = candidate{op: op, jobWork: b.jobWork[b.JobOf[op]]}
	c.ready, _ = b.Ready(op)
	if b.Tasks[op].Fixing != problem.Free {
		c.Slot = board.Slot{Start: s.Start[op], End: s.End[op], Option: s.Option[op]}
	} else {
		c.Slot = board.Slot{Start: c.ready, End: c.ready, Option: b.OptionStart[op]}
		lowest := math.Inf(1)
		for option := b.OptionStart[op]; option < b.OptionStart[op+1]; option++ {
			slot := b.Try(op, option, c.ready)
			if cost := b.policy.cost(b.Problem, slot); slot.Fits && cost < lowest {
				c.Slot, lowest = slot, cost
			}
		}
	}
	when, among := b.policy.rank(b.Problem, c)
	b.bids.enter(op, bid{when, among, c.Option})
}

func (b *builder) placeNext() {
	op, winning := b.bids.winner()
	b.bids.withdraw(op)
	b.solution.Option[op], b.placed[op] = winning.option, true
	b.Place(op)
	b.jobWork[b.JobOf[op]] -= b.Shortest(op)

	m, task := b.Options[winning.option].Machine, &b.Tasks[op]
	// Without setups a machine only gets worse, which leaves the bids for others as they are.
	b.renew(&b.onMachine[m], func(other int32) bool { return b.HasSetups() || b.Options[b.bids.of[other].option].Machine == m })
	always := func(int32) bool { return true }
	b.renew(&b.onJob[b.JobOf[op]], always)
	for _, r := range b.solution.Held[task.FirstNeed:task.LastNeed] {
		b.renew(&b.onResource[r], always)
	}
	for _, next := range b.After(op) {
		if b.blockers[next]--; b.blockers[next] == 0 {
			b.admit(next)
		}
	}
}

// renew drops the placed operations from a list, and lets those affected bid again.
func (b *builder) renew(list *[]int32, affected func(op int32) bool) {
	kept := (*list)[:0]
	for _, op := range *list {
		if b.placed[op] {
			continue
		}
		if kept = append(kept, op); affected(op) {
			b.bid(op)
		}
	}
	*list = kept
}
