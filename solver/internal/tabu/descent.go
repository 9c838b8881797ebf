package tabu

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// scoreScale lets a whole-number score hold fractions of a tick.
const scoreScale = 64

// Style is how one descent searches.
type Style struct {
	// Thrift weighs the change in an option's price against a move's estimate.
	Thrift float64
	// OrderTenure and OptionTenure are the fewest moves for which it is forbidden
	// to restore an order, or to return to a machine. The most are twice that.
	OrderTenure, OptionTenure int
}

// Descent is a tabu search. One serves one thread, and allocates nothing.
type Descent struct {
	graph
	prices  []float64
	choices []choice
	memory  memory
	style   Style
	rng     search.Random

	best *search.Plan
	cost float64
	path []int32
	// chosen is the best allowed move so far in a step, and fallback a random
	// forbidden one.
	chosen, fallback candidate
}

type candidate struct {
	move
	score int64
	ties  int
}

// NewDescent returns a search that knows what each option's machine time is worth.
func NewDescent(p *problem.Problem, prices []float64) *Descent {
	return &Descent{graph: newGraph(p), prices: prices, choices: make([]choice, len(p.Options)), path: make([]int32, p.Operations())}
}

// Begin starts from a plan, and from then on keeps the best schedule in it.
func (d *Descent) Begin(plan *search.Plan, style Style, rng search.Random) {
	d.best, d.style, d.rng, d.cost = plan, style, rng, 0
	for i, option := range d.problem.Options {
		d.choices[i] = choice{burden: option.Duration*scoreScale + int64(style.Thrift*scoreScale*d.prices[i]), option: int32(i), machine: option.Machine}
	}
	for op, option := range plan.Option {
		// An option of no length is never worse, so no move need lead to one.
		if d.problem.Shortest(int32(op)) == 0 {
			for option = d.problem.OptionStart[op]; d.problem.Options[option].Duration > 0; {
				option++
			}
			plan.Option[op] = option
		}
		d.cost += d.prices[option]
		d.putFirst(d.nodeOf[op], option)
	}
	d.memory.forget()
	d.load(plan)
	d.keep()
}

// Step makes one move. It returns false if the critical path allows none.
func (d *Descent) Step() bool {
	m, found := d.choose()
	if !found {
		return false
	}
	d.remember(m)
	d.apply(m)
	d.keepIfBest()
	return true
}

func (d *Descent) keepIfBest() {
	const drift = 1e-6 // of a cost that is updated move by move
	if d.makespan < d.best.Makespan || d.makespan == d.best.Makespan && d.cost < d.best.Cost-drift {
		d.keep()
	}
}

func (d *Descent) keep() {
	d.save(d.best)
	d.best.Cost = d.cost
}

func (d *Descent) choose() (m move, found bool) {
	d.chosen, d.fallback = candidate{score: math.MaxInt64}, candidate{}
	path := d.criticalPath()
	for first, last := 0, 0; last < len(path); last++ {
		if last+1 < len(path) && d.nodes[path[last]].after == path[last+1] {
			continue
		}
		if last > first {
			d.considerBlock(path[first : last+1])
		}
		first = last + 1
	}
	// Machine moves cost the most to estimate, and a sample of a long path serves as well.
	const sample = 20
	sampled := len(path) > sample
	if sampled {
		at := d.rng.IntN(len(path))
		d.considerMachines(path[at:min(len(path), at+sample)])
		d.considerMachines(path[:max(0, at+sample-len(path))])
	}
	if !sampled || d.chosen.ties == 0 {
		d.considerMachines(path)
	}
	if d.chosen.ties == 0 {
		return d.fallback.move, d.fallback.ties > 0
	}
	return d.chosen.move, true
}

// criticalPath returns the work on machines along a random longest path.
func (d *Descent) criticalPath() []int32 {
	nodes := d.nodes
	var v int32
	ties := 0
	for _, anchor := range d.backAnchors() {
		if nodes[anchor.before].end == d.makespan {
			if ties++; d.rng.IntN(ties) == 0 {
				v = anchor.before
			}
		}
	}
	at := len(d.path)
	coins := d.rng.Uint64()
	for n := &nodes[v]; n.end > 0; n = &nodes[v] {
		if d.machine[v] != noMachine {
			at--
			d.path[at] = v
		}
		// The later predecessor is critical, and a coin breaks a tie.
		coins = coins<<1 | coins>>63
		lead := int32((2*(nodes[n.before].end-nodes[v-1].end) - problem.Time(coins&1)) >> 63)
		v = (v-1)&lead | n.before&^lead
	}
	return d.path[at:]
}

func (d *Descent) promising(estimate problem.Time) bool { return estimate*scoreScale <= d.chosen.score }

// consider takes a move whose score is no worse than the chosen one's. A
// forbidden move is allowed if it promises a new best.
func (d *Descent) consider(m move, estimate problem.Time, score int64, forbidden bool) {
	c := &d.chosen
	switch {
	case forbidden && estimate >= d.best.Makespan:
		c = &d.fallback
	case score < c.score:
		*c = candidate{m, score, 1}
		return
	}
	if c.ties++; d.rng.IntN(c.ties) == 0 {
		c.move = m
	}
}

// remember forbids undoing a move that is about to be made.
func (d *Descent) remember(m move) {
	d.memory.now++
	v := m.node
	if left := d.option[v]; left != m.option {
		d.putFirst(v, m.option).forbiddenUntil = d.memory.now + d.tenure(d.style.OptionTenure)
		d.cost += d.prices[m.option] - d.prices[left]
		return
	}
	tenure := d.tenure(d.style.OrderTenure)
	if d.nodes[m.behind].end > d.nodes[v].end {
		for passed := v; passed != m.behind; {
			passed = d.nodes[passed].after
			d.memory.forbidOrder(v, passed, tenure)
		}
		return
	}
	for passed := d.nodes[v].before; passed != m.behind; passed = d.nodes[passed].before {
		d.memory.forbidOrder(passed, v, tenure)
	}
}

func (d *Descent) tenure(least int) int32 { return int32(least + d.rng.IntN(least+1)) }
