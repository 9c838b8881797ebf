package runner

import (
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

const longestTimeLimit = 7 * 24 * time.Hour

// Request is a run as a form or a program asks for it. Nil is the default.
type Request struct {
	Algorithm        string         `json:"algorithm,omitempty" doc:"The default is the first of the algorithms."`
	Objective        shop.Metric    `json:"objective,omitempty" doc:"What to minimise in place of the instance's objective."`
	TimeLimitSeconds *float64       `json:"time_limit_seconds,omitempty" doc:"Up to a week."`
	Generations      *int           `json:"generations,omitempty" doc:"With a seed, it makes the result repeatable."`
	Seed             *int64         `json:"seed,omitempty" doc:"The default is a random one."`
	Threads          int            `json:"threads,omitempty" doc:"The default is all cores."`
	Target           float64        `json:"target,omitempty" doc:"Stop as soon as the objective is this low."`
	Genetic          solver.Genetic `json:"genetic,omitzero" doc:"Parameters of glre and its ablations."`
}

// Options returns the solver's options, or a *shop.FaultError.
func (r *Request) Options() (solver.Options, error) {
	options := solver.Options{Algorithm: r.Algorithm, Objective: r.Objective, Seed: solver.NewSeed(), Threads: r.Threads, Target: r.Target, Genetic: r.Genetic}
	var faults shop.FaultError
	if r.Seed != nil {
		options.Seed = *r.Seed
	}
	if seconds := r.TimeLimitSeconds; seconds != nil {
		if *seconds > 0 && *seconds <= longestTimeLimit.Seconds() {
			options.TimeLimit = max(1, time.Duration(*seconds*float64(time.Second)))
		} else {
			faults.Add(shop.Fault{Pointer: "/time_limit_seconds", Message: "the time limit must be more than 0 seconds and at most a week"})
		}
	}
	if r.Generations != nil {
		if options.Generations = *r.Generations; options.Generations < 1 {
			faults.Add(shop.Fault{Pointer: "/generations", Message: "the number of generations must be at least 1"})
		}
	}
	if err := faults.Err(); err != nil {
		return options, err
	}
	return options, options.Validate()
}
