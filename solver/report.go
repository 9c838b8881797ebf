package solver

import (
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/dispatch"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	improvementInterval = 100 * time.Millisecond
	// restPerWork caps the time spent on naming and checking a large schedule
	// at a twentieth of one core.
	restPerWork = 19
)

// reporter turns a run's state into what the caller of Solve sees.
type reporter struct {
	run       *search.Run
	instance  *shop.Instance
	algorithm string
	// realShop says that the instance is more than the paper's problem.
	realShop bool
	baseline *shop.Baseline
}

// measureBaseline notes what a planner's usual rule achieves, if that is quick.
// A search that may use the rule's schedule is never worse than it.
func (r *reporter) measureBaseline(mayUse bool) {
	p, rule := r.run.Problem, dispatch.FirstInFirstOut
	if !r.realShop || dispatch.Effort(p) > dispatch.Quick {
		return
	}
	if r.instance.HasDueDates() {
		rule = dispatch.EarliestDueDate
	}
	solution := dispatch.Build(p, rule, r.run.Ended)
	if solution.Violation > 0 || r.run.Ended() {
		return
	}
	if metrics, err := shop.Check(r.instance, p.Schedule(solution)); err == nil {
		r.baseline = &shop.Baseline{Algorithm: string(rule), Objective: solution.Objective, Metrics: metrics}
	}
	if mayUse {
		r.run.Offer(solution)
	}
}

// schedule returns the best schedule so far, checked.
func (r *reporter) schedule(ending shop.Ending) (*shop.Schedule, error) {
	best := r.run.Best()
	if best.Violation > 0 {
		return nil, board.Explain(r.run.Problem, best)
	}
	schedule := r.run.Problem.Schedule(best)
	schedule.Algorithm = r.algorithm
	schedule.Seed = int64(r.run.Seed)
	schedule.LowerBound = r.run.LowerBound.Objective
	schedule.Status = shop.Feasible
	if r.run.Optimal(best.Score) {
		schedule.Status = shop.Optimal
	}
	schedule.Seconds = r.seconds()
	schedule.Generations, schedule.Evaluations = r.run.Counts()
	schedule.EndedBy = ending
	schedule.Warnings = r.run.Warnings()
	metrics, err := shop.Check(r.instance, schedule)
	if err != nil {
		// Not wrapped: a *shop.FaultError would blame the caller's input.
		return nil, fmt.Errorf("%s built a schedule that breaks the rules, which is a bug in Flexshop: %s", r.algorithm, err.Error())
	}
	if r.realShop {
		schedule.Metrics, schedule.Baseline = metrics, r.baseline
	}
	if goal := r.instance.Goal(); !goal.IsMakespan() {
		schedule.Weights = goal
	}
	return schedule, nil
}

func (r *reporter) seconds() float64 {
	return float64(time.Since(r.run.Began).Microseconds()) / 1e6
}

func (r *reporter) forwardGenerations(onGeneration func(Generation)) {
	if onGeneration == nil {
		return
	}
	run := r.run
	run.OnGeneration = func(g search.Generation) {
		if g.Best.Violation > 0 {
			return // its values are those of no schedule
		}
		_, evaluations := run.Counts()
		seconds, progress := r.seconds(), run.Spent()
		if run.TimeLimit > 0 {
			progress = min(1, max(progress, seconds/run.TimeLimit.Seconds()))
		}
		onGeneration(Generation{
			Number:        g.Number,
			Best:          g.Best.Objective,
			Mean:          sixDecimals(g.Mean),
			Diversity:     sixDecimals(g.Diversity),
			Reinitialized: g.Reinitialized,
			Progress:      sixDecimals(progress),
			Seconds:       seconds,
			Evaluations:   evaluations,
		})
	}
}

// forwardImprovements passes on better schedules from a goroutine of its own,
// until the returned function is called.
func (r *reporter) forwardImprovements(onImprovement func(*shop.Schedule)) (stop func()) {
	if onImprovement == nil {
		return func() {}
	}
	done := make(chan struct{})
	var forwarding sync.WaitGroup
	forwarding.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-r.run.Improved():
			}
			began := time.Now()
			schedule, err := r.schedule("")
			rest := max(improvementInterval, restPerWork*time.Since(began))
			if err == nil {
				onImprovement(schedule)
			}
			select {
			case <-done:
				return
			case <-time.After(rest):
			}
		}
	})
	return func() {
		close(done)
		forwarding.Wait()
	}
}

func sixDecimals(value float64) float64 { return math.Round(value*1e6) / 1e6 }
