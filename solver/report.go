package solver

import (
	"errors"
	"math"
	"sync"
	"time"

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
	// given is a schedule that the result must not be worse than, if there is one.
	given    *shop.Schedule
	baseline *shop.Baseline
}

// measureBaseline notes what a planner's usual rule achieves, if that is quick.
// A search that may use the rule's schedule is never worse than it.
func (r *reporter) measureBaseline(mayUse bool) {
	p, rule := r.run.Problem, dispatch.FirstInFirstOut
	if len(r.instance.Extras()) == 0 || dispatch.Effort(p) > dispatch.Quick {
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
	schedule, err := named(r.instance, r.run.Problem, r.run.Best(), r.run.LowerBound.Objective)
	if _, none := errors.AsType[*shop.InfeasibleError](err); r.given != nil && (none || err == nil && r.given.Objective < schedule.Objective) {
		schedule, err = new(*r.given), nil
	}
	if err != nil {
		return nil, err
	}
	schedule.Algorithm, schedule.Seed, schedule.Seconds = r.algorithm, int64(r.run.Seed), r.seconds()
	schedule.Generations, schedule.Evaluations = r.run.Counts()
	schedule.EndedBy, schedule.Warnings, schedule.Baseline = ending, r.run.Warnings(), r.baseline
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
