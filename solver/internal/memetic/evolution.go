package memetic

import (
	"slices"
	"sync/atomic"

	"github.com/flexshop/flexshop/solver/internal/glre"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

type evolution struct {
	shape
	run         *search.Run
	pool        *search.Pool
	improvers   []improver // one per thread
	constructed *problem.Solution

	generation int
	// all has the parents, the best first, and then room for the children.
	all []*member
	// firstDistance is how far apart the members of generation 0 were.
	firstDistance float64
	// winner is the first child to meet the bound or the target. Those before it
	// go on, so that who wins does not depend on the threads.
	winner atomic.Int64
}

func newEvolution(run *search.Run, shape shape, constructed *problem.Solution, newImprover func() improver) *evolution {
	e := &evolution{shape: shape, run: run, constructed: constructed}
	threads := min(run.Threads, e.children)
	e.pool = search.NewPool(threads)
	for range threads {
		e.improvers = append(e.improvers, newImprover())
	}
	for range e.members + e.children {
		e.all = append(e.all, &member{Plan: search.NewPlan(run.Problem)})
	}
	e.winner.Store(int64(e.children))
	return e
}

// advance runs one generation.
func (e *evolution) advance() {
	e.pool.Each(e.children, e.raise)
	if e.run.Ended() {
		return
	}
	if winner := int(e.winner.Load()); winner < e.children {
		best := e.all[e.members+winner]
		e.run.Offer(best.Solution)
		e.run.Report(search.Generation{Number: e.run.NextGeneration(), Best: best.Score, Mean: best.Objective})
		return
	}
	// Children go first, so that they win ties and the search drifts over plateaus.
	slices.Reverse(e.all)
	var diversity float64
	if e.generation == 0 {
		diversity = survive(e.all[:e.children], e.members, 0)
		e.firstDistance = diversity
	} else {
		const closesAt = 0.95 // of the budget
		diversity = survive(e.all, e.members, e.spacing*e.firstDistance*max(0, 1-e.run.Spent()/closesAt))
	}
	var mean float64
	for _, m := range e.all[:e.members] {
		mean += m.Objective / float64(e.members)
	}
	e.run.Offer(e.all[0].Solution)
	e.run.Report(search.Generation{Number: e.run.NextGeneration(), Best: e.run.BestScore(), Mean: mean, Diversity: diversity})
}

// raise makes one child and improves it.
func (e *evolution) raise(worker, index int) {
	yieldsBelow := index
	if e.run.Generations == 0 {
		yieldsBelow = e.children // a run on the clock is not repeatable anyway
	}
	unwanted := func() bool { return e.run.Ended() || e.winner.Load() < int64(yieldsBelow) }
	if unwanted() {
		return
	}
	rng := search.NewRandom(e.run.Seed, e.generation, index)
	child, descent := e.all[e.members+index], e.improvers[worker]
	if e.generation == 0 {
		e.seed(child, index, &rng)
	} else {
		mother := index % e.members
		father := (mother + 1 + rng.IntN(max(1, e.members-1))) % e.members
		child.cross(e.run.Problem, e.all[mother], e.all[father], &rng)
	}
	descent.begin(child, e.moves, rng)
	moves := 0
	for moves < e.moves && !e.run.Suffices(child.Score) && !unwanted() && descent.Step() {
		moves++
	}
	e.run.Count(moves)
	if !e.run.Suffices(child.Score) || e.run.Ended() {
		e.run.Offer(child.Solution)
		return
	}
	for winner := e.winner.Load(); int64(index) < winner && !e.winner.CompareAndSwap(winner, int64(index)); {
		winner = e.winner.Load()
	}
}

// seed makes a member of generation 0: the first from the constructed
// schedule, and the others from the run's start or by GLRe's rules.
func (e *evolution) seed(m *member, index int, rng *search.Random) {
	p := e.run.Problem
	switch start := e.run.Start; {
	case index == 0 || e.members == 1:
		m.CopyFrom(e.constructed)
	case start != nil && (index%2 == 1 || p.Near != nil || len(p.Fixed) > 0):
		// From nothing, a member would neither be near the schedule to keep nor find its way among many pins.
		m.CopyFrom(start)
	default:
		chromosome := glre.NewChromosome(p)
		glre.NewInitializer(p, glre.Preset("glre")).Initialize(chromosome, rng)
		glre.NewDecoder(p, false).Decode(chromosome, m.Solution)
	}
	copy(m.Key, m.Start)
	m.genes = randomGenes(rng)
}
