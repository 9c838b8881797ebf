// Package anneal improves the schedule of a real shop by simulated annealing on
// a list of its operations. Calendars and resources make estimates unreliable,
// so every move is timed exactly, on the board.
package anneal

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// Style is how one descent searches.
type Style struct {
	// Heat is the first temperature, as a share of the usual step uphill.
	Heat float64
	// Thrift weighs the machines' mean load against the makespan.
	Thrift float64
	// Moves is how many it takes to cool down.
	Moves int
}

// Descent is one cooling. It serves one thread, and allocates nothing per move.
type Descent struct {
	*problem.Problem
	board      *board.Board
	rng        search.Random
	thermostat thermostat
	best       *search.Plan

	// list gives current, and a move turns it into the list that gives trial.
	list           list
	current, trial *problem.Solution
	energy         energy
	// blamed has the operations whose waits the moves try to shorten.
	blamed   []int32
	unsorted int // the moves taken since the list was last in the order of time
	keys     []problem.Time
	chain    []int32
	meanWork float64 // of a job
	// roaming says that moves away from Problem.Near are free for now.
	roaming bool
}

// NewDescent returns a search for a problem.
func NewDescent(p *problem.Problem) *Descent {
	n := p.Operations()
	d := &Descent{
		Problem: p, board: board.New(p), list: newList(p), current: p.NewDetailedSolution(), trial: p.NewDetailedSolution(),
		blamed: make([]int32, 0, p.Jobs()+len(p.Fixed)+1), keys: make([]problem.Time, n), chain: make([]int32, 0, n), meanWork: 1,
	}
	for op := range int32(n) {
		d.meanWork += float64(p.Shortest(op)) / float64(p.Jobs())
	}
	return d
}

// Begin starts from a plan, and from then on keeps the best schedule in it.
func (d *Descent) Begin(plan *search.Plan, style Style, rng search.Random) {
	d.best, d.rng, d.thermostat = plan, rng, thermostat{Style: style}
	d.roaming = d.setsOut()
	d.list.restart(d.Topological)
	d.trial.CopyFrom(plan.Solution)
	d.sortBy(plan.Key)
	d.time(0)
	plan.Score = problem.Worst
	d.accept()
}

// Step tries one move. There always is one, so it returns true.
func (d *Descent) Step() bool {
	const sortInterval = 16
	d.trial.CopyFrom(d.current)
	if d.roaming && d.mustTurnBack() {
		d.roaming = false
		d.time(0)
		d.accept()
		return true
	}
	sorting := d.unsorted >= sortInterval
	var from int32
	if sorting {
		// Moves find their places by position, which should be like time.
		d.unsorted = 0
		d.sortBy(d.current.Start)
	} else {
		from = d.propose()
	}
	d.thermostat.cool()
	if int(from) == d.Operations() {
		return true
	}
	if d.time(from); d.thermostat.accepts(d.energy, d.measure(), &d.rng) {
		d.accept()
	} else {
		d.list.undo()
	}
	return true
}

// sortBy orders the list by keys, raised where they contradict precedence.
func (d *Descent) sortBy(keys []problem.Time) {
	for _, op := range d.Topological {
		d.keys[op] = keys[op]
		for _, before := range d.Before(op) {
			d.keys[op] = max(d.keys[op], d.keys[before])
		}
	}
	slices.SortStableFunc(d.list.change(0, int32(d.Operations()-1)), func(a, b int32) int { return cmp.Compare(d.keys[a], d.keys[b]) })
}

// time builds the trial, whose list is unchanged before a position.
func (d *Descent) time(from int32) {
	if d.trial.Violation > 0 {
		from = 0 // only placing counts violations
	}
	d.board.Begin(d.trial)
	for _, op := range d.list.ops[:from] {
		d.board.Keep(op)
	}
	for _, op := range d.list.ops[from:] {
		d.board.Place(op)
	}
	d.board.Finish()
}

func (d *Descent) accept() {
	d.energy = d.measure()
	d.current, d.trial = d.trial, d.current
	d.list.commit()
	d.unsorted++
	d.blame()
	if s := d.current; s.Beats(d.best.Score) {
		d.best.CopyFrom(s)
		for op, start := range s.Start {
			d.best.Key[op], d.best.Critical[op] = 2*start, true
		}
	}
}
