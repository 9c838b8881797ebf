package testshop

import (
	"cmp"
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// RealOptimum returns the lowest objective of a tiny RealShop, or false if it has
// no schedule. It tries every order of starts, machine and crew, hour by hour,
// and shares no rule with the solver.
func RealOptimum(in *shop.Instance) (objective float64, feasible bool) {
	e := exhaustive{in: in, open: openHours(in), best: math.Inf(1)}
	for j := range in.Jobs {
		for o := range in.Jobs[j].Operations {
			e.steps = append(e.steps, &step{Operation: &in.Jobs[j].Operations[o], job: &in.Jobs[j], position: o})
		}
	}
	for _, s := range e.steps {
		if s.Actual != nil && !e.record(s) {
			return 0, false
		}
	}
	e.extend(hour(in.Now))
	return e.best, !math.IsInf(e.best, 1)
}

type exhaustive struct {
	in    *shop.Instance
	open  map[string]*[lastHour]bool
	steps []*step
	best  float64
}

type step struct {
	*shop.Operation
	job      *shop.Job
	position int

	placed            bool
	machine           string
	crew              []string
	start, end, setup int
}

func (s *step) work() int {
	option, _ := s.OptionOn(s.machine)
	return int(option.Duration + option.PerPiece**s.job.Quantity)
}

func (s *step) follows(other *step) bool {
	switch {
	case s.job != other.job:
		return slices.Contains(s.job.After, other.job.ID)
	case s.After == nil:
		return other.position == s.position-1
	}
	return slices.Contains(s.After, other.ID)
}

func (e *exhaustive) record(s *step) bool {
	s.placed, s.machine, s.crew, s.start, s.end = true, s.Actual.Machine, s.Actual.Resources, hour(s.Actual.Start), hour(s.Actual.End)
	return s.Actual.End != "" || e.finish(s)
}

// extend tries each operation as the next to start, no sooner than the last did.
func (e *exhaustive) extend(latest int) {
	sofar, complete := e.objective(), true
	if sofar >= e.best {
		return
	}
	for _, s := range e.steps {
		if s.placed {
			continue
		}
		complete = false
		ready, unblocked := max(latest, hour(s.job.Release)), true
		for _, other := range e.steps {
			if s.follows(other) {
				ready, unblocked = max(ready, other.end+int(other.Lag)), unblocked && other.placed
			}
		}
		for _, option := range s.Options {
			if unblocked && (s.Pin == nil || cmp.Or(s.Pin.Machine, option.Machine) == option.Machine) {
				for _, crew := range crews(s.Needs) {
					s.machine, s.crew = option.Machine, crew
					e.tryStarts(s, ready)
				}
			}
		}
	}
	if complete {
		e.best = sofar
	}
}

// tryStarts takes the first start that fits behind each operation on the machine:
// no objective gains from waiting, but one may gain from another changeover.
func (e *exhaustive) tryStarts(s *step, ready int) {
	const longestWait = 96 // the shifts are daily, and all else is over within two days
	last := min(ready+longestWait, lastHour-1)
	if s.Pin != nil && s.Pin.Start != "" {
		ready, last = max(ready, hour(s.Pin.Start)), hour(s.Pin.Start)
	}
	tried := s
	for s.start = ready; s.start <= last; s.start++ {
		if previous, _ := e.previous(s); previous != tried && e.fits(s) {
			tried, s.placed = previous, true
			e.extend(s.start)
			if s.placed = false; !slices.ContainsFunc(e.steps, func(other *step) bool { return other.placed && other.start > s.start }) {
				return
			}
		}
	}
}

func crews(needs [][]string) (all [][]string) {
	if len(needs) == 0 {
		return [][]string{nil}
	}
	for _, rest := range crews(needs[1:]) {
		for _, id := range needs[0] {
			all = append(all, append([]string{id}, rest...))
		}
	}
	return all
}

// objective is that of the placed steps, which further ones never lower.
func (e *exhaustive) objective() float64 {
	metrics, completions := shop.Metrics{}, map[*shop.Job]int{}
	for _, s := range e.steps {
		completions[s.job] = max(completions[s.job], 0)
		if s.placed {
			completions[s.job] = max(completions[s.job], s.end)
			metrics[shop.SetupTime] += float64(s.setup)
		}
	}
	for job, completion := range completions {
		metrics[shop.Makespan] = max(metrics[shop.Makespan], float64(completion))
		metrics[shop.FlowTime] += *job.Weight * float64(completion-hour(job.Release))
		if late := float64(completion - hour(job.Due)); job.Due != "" && late > 0 {
			metrics[shop.Tardiness] += *job.Weight * late
			metrics[shop.LateJobs] += *job.Weight
			metrics[shop.MaxTardiness] = max(metrics[shop.MaxTardiness], late)
		}
	}
	return Weigh(e.in.Objective, metrics)
}

// Weigh is the objective of some metrics.
func Weigh(weights, metrics shop.Metrics) (objective float64) {
	for _, metric := range shop.AllMetrics() {
		objective += weights[metric] * metrics[metric]
	}
	return objective
}
