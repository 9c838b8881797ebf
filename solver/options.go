package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

const (
	// MaxSeed is the largest seed. JSON numbers are exact up to it.
	MaxSeed = 1<<53 - 1
	// maxThreads keeps a typing mistake from taking a thread's memory a million times.
	maxThreads = 1024
)

// Options say how to solve. The zero value is the default algorithm with its
// default budget, on all cores, with seed 0.
type Options struct {
	// Algorithm is the name of one of Algorithms.
	Algorithm string `json:"algorithm,omitempty"`
	// Objective, if set, takes the place of the instance's own.
	Objective shop.Metric `json:"objective,omitempty"`
	// TimeLimit and Generations are the budget: the first to run out ends the
	// search. With neither, the algorithm's own default applies.
	TimeLimit   time.Duration `json:"time_limit_nanoseconds,omitempty"`
	Generations int           `json:"generations,omitempty"`
	// Seed, with a number of generations, makes a result repeatable on any
	// number of threads.
	Seed int64 `json:"seed"`
	// Threads is the most cores to use. Zero is all.
	Threads int `json:"threads,omitempty"`
	// Target ends the search as soon as the objective is this low.
	Target float64 `json:"target,omitempty"`
	// Genetic changes the parameters of a genetic algorithm.
	Genetic Genetic `json:"genetic,omitzero"`

	// From is a schedule to start from, which is repaired if it no longer fits. The
	// result is never worse than a valid one, unless Near trades that for fewer moves.
	From *shop.Schedule `json:"-"`
	// Near keeps changes small: each operation that leaves its machine or its place
	// in this schedule must pay for itself. It is also the default of From.
	Near *shop.Schedule `json:"-"`

	// OnGeneration is called at the end of every generation. The search waits
	// for it, so it must be quick.
	OnGeneration func(Generation) `json:"-"`
	// OnImprovement is given the best schedule so far, checked: the first at
	// once, and later ones at most ten times a second. The search does not wait
	// for it, so it may run beside OnGeneration. Neither is called after Solve
	// has returned.
	OnImprovement func(*shop.Schedule) `json:"-"`
}

// Posed returns the instance as these options have it solved: a copy with their
// objective, if they name one.
func (o *Options) Posed(in *shop.Instance) *shop.Instance {
	if o.Objective == "" {
		return in
	}
	overruled := *in
	overruled.Objective = shop.Metrics{o.Objective: 1}
	return &overruled
}

// Generation describes the population at the end of a generation.
type Generation struct {
	// Number is 0 for the initial population.
	Number int `json:"generation"`
	// Best and Mean are objective values, in the instance's unit.
	Best float64 `json:"best"`
	Mean float64 `json:"mean"`
	// Diversity runs from 0, when all members equal the best, to 1.
	Diversity float64 `json:"diversity"`
	// Reinitialized says that part of the population was replaced by new members.
	Reinitialized bool `json:"reinitialized"`
	// Progress is the share of the budget that is used, from 0 to 1.
	Progress    float64 `json:"progress"`
	Seconds     float64 `json:"seconds"`
	Evaluations int64   `json:"evaluations"`
}

// NewSeed returns a random seed that is short enough to read out and retype.
func NewSeed() int64 {
	const sixDigits = 1_000_000
	return rand.Int64N(sixDigits)
}

// Validate returns a *shop.FaultError that lists the wrong options, each with a
// pointer such as /generations or /genetic/mutation_rate, or nil.
func (o *Options) Validate() error {
	var faults shop.FaultError
	require := func(ok bool, field, message string) {
		if !ok {
			faults.Add(shop.Fault{Pointer: "/" + field, Message: message})
		}
	}
	algorithm, known := findAlgorithm(o.Algorithm)
	require(known, "algorithm", fmt.Sprintf("there is no algorithm %.40q: choose from %s", o.Algorithm, strings.Join(algorithmNames(), ", ")))
	require(o.Objective == "" || o.Objective.Fault() == "", "objective", o.Objective.Fault())
	require(o.TimeLimit >= 0, "time_limit", "the time limit cannot be negative")
	require(o.Generations >= 0, "generations", "the number of generations cannot be negative")
	require(o.Seed >= 0 && o.Seed <= MaxSeed, "seed", fmt.Sprintf("the seed must be from 0 to %d", int64(MaxSeed)))
	require(o.Threads >= 0 && o.Threads <= maxThreads, "threads", fmt.Sprintf("the number of threads must be from 1 to %d", maxThreads))
	require(o.Target >= 0 && !math.IsInf(o.Target, 0), "target", "the target must be a number, 0 or more")
	switch {
	case algorithm.Kind == KindGenetic:
		o.Genetic.validate(algorithm.Name, require)
	case known:
		require(o.Genetic == Genetic{}, "genetic", fmt.Sprintf("%s has no genetic parameters: they are for glre and its ablations", algorithm.Name))
	}
	return faults.Err()
}
