// Package search holds what all algorithms share while they run: the budget,
// the best solution so far, and a way to spread work over the cores.
package search

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/shop"
)

// Settings are the parts of a run that are fixed before it starts.
type Settings struct {
	Problem *problem.Problem
	Seed    uint64
	Threads int
	Began   time.Time
	// Generations and TimeLimit are the budget. Zero is no limit.
	Generations int
	TimeLimit   time.Duration
	// Target ends the run when reached, in the instance's unit. Zero is none.
	Target float64
	// LowerBound ends the run when reached, since nothing better exists.
	LowerBound problem.Score
	// Patience is how many generations a run whose objective has met its bound
	// goes on without a shorter makespan.
	Patience int
	// Start, if set, is the schedule to improve on.
	Start *problem.Solution
	// OnGeneration is called at the end of each generation.
	OnGeneration func(Generation)
}

// Generation describes a population. Number 0 is the initial one.
type Generation struct {
	Number        int
	Best          problem.Score
	Mean          float64 // of the objective
	Diversity     float64
	Reinitialized bool
}

// Run is one search in progress. Its methods are, but for Report and
// NextGeneration, safe for concurrent use.
type Run struct {
	Settings

	ending      atomic.Pointer[shop.Ending]
	generation  atomic.Int64
	evaluations atomic.Int64
	improved    chan struct{}
	next        int
	record      Generation // the last that was better than the one before

	mu       sync.Mutex
	best     *problem.Solution
	warnings []string
}

// NewRun returns a run that has found nothing yet.
func NewRun(settings Settings) *Run {
	return &Run{Settings: settings, improved: make(chan struct{}, 1)}
}

// End tells the algorithm to return. The first reason given stands.
func (r *Run) End(reason shop.Ending) { r.ending.CompareAndSwap(nil, &reason) }

// Ended is cheap enough to call for every move.
func (r *Run) Ended() bool { return r.ending.Load() != nil }

// Ending is why the run ended, or empty while it goes on.
func (r *Run) Ending() shop.Ending {
	if reason := r.ending.Load(); reason != nil {
		return *reason
	}
	return ""
}

// Suffices reports whether a score meets the lower bound or the target.
func (r *Run) Suffices(score problem.Score) bool {
	return !r.LowerBound.Beats(score) || score.Violation == 0 && r.Target > 0 && score.Objective <= r.Target
}

// Optimal reports whether no schedule has a lower objective.
func (r *Run) Optimal(score problem.Score) bool {
	return score.Violation == 0 && score.Objective <= r.LowerBound.Objective
}

// Spent is the share of the budget that is used. A number of generations takes
// precedence over the clock, so that a search steered by it stays repeatable.
func (r *Run) Spent() float64 {
	switch {
	case r.Generations > 0:
		return float64(r.generation.Load()) / float64(r.Generations)
	case r.TimeLimit > 0:
		return min(1, float64(time.Since(r.Began))/float64(r.TimeLimit))
	}
	return 0
}

// Count adds to the number of evaluations.
func (r *Run) Count(evaluations int) { r.evaluations.Add(int64(evaluations)) }

// Report closes a generation, and ends the run if that was its last.
func (r *Run) Report(g Generation) {
	r.generation.Store(int64(g.Number))
	r.next = g.Number + 1
	if g.Number == 0 || g.Best.Beats(r.record.Best) {
		r.record = g
	}
	switch {
	case !r.LowerBound.Beats(g.Best), r.Optimal(g.Best) && g.Number-r.record.Number >= r.Patience:
		r.End(shop.EndedByBound)
	case r.Suffices(g.Best):
		r.End(shop.EndedByTarget)
	case r.Generations > 0 && g.Number >= r.Generations:
		r.End(shop.EndedByGenerations)
	}
	if r.OnGeneration != nil {
		r.OnGeneration(g)
	}
}

// NextGeneration is the number that follows the last one reported.
func (r *Run) NextGeneration() int { return r.next }

// Counts returns the generations finished and the evaluations made so far.
func (r *Run) Counts() (generations int, evaluations int64) {
	return int(r.generation.Load()), r.evaluations.Load()
}

// Offer keeps a copy of a solution, unless a better one is already kept.
func (r *Run) Offer(s *problem.Solution) {
	r.mu.Lock()
	defer r.mu.Unlock()
	better := r.best == nil || s.Beats(r.best.Score)
	if r.best == nil {
		r.best = r.Problem.NewSolution()
	}
	if better || s.Score == r.best.Score {
		r.best.CopyFrom(s)
	}
	if !better {
		return
	}
	select {
	case r.improved <- struct{}{}:
	default:
	}
}

// Improved signals that Best has got better since the last signal was taken.
func (r *Run) Improved() <-chan struct{} { return r.improved }

// Best returns a copy of the best solution offered, or nil before the first.
func (r *Run) Best() *problem.Solution {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.best == nil {
		return nil
	}
	best := r.Problem.NewSolution()
	best.CopyFrom(r.best)
	return best
}

// BestScore is that of Best without the copy, or the worst before the first offer.
func (r *Run) BestScore() problem.Score {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.best == nil {
		return problem.Worst
	}
	return r.best.Score
}

// Warn tells the user where the algorithm departs from what was asked.
func (r *Run) Warn(warning string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.warnings = append(r.warnings, warning)
}

// Warnings returns the warnings so far.
func (r *Run) Warnings() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clip(r.warnings)
}
