// Package study describes seeded experiments, and turns their outcomes into
// tables and statistics. It runs nothing itself.
package study

import (
	"cmp"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Design is all that decides a study's runs.
type Design struct {
	Name      string     `json:"name"`
	Instances []Instance `json:"instances"`
	Variants  []Variant  `json:"variants"`
	// Runs is the number of seeds for each instance and variant. They count up from Seed.
	Runs int   `json:"runs"`
	Seed int64 `json:"seed"`
	// TimeLimit and Generations are the budget of one run, as in solver.Options.
	TimeLimit   time.Duration `json:"time_limit_nanoseconds,omitempty"`
	Generations int           `json:"generations,omitempty"`
}

// Instance is what a report needs to know of an instance.
type Instance struct {
	// ID and Revision say where it is stored.
	ID       string `json:"id"`
	Revision int    `json:"revision"`
	Name     string `json:"name"`
	// Runs, if set, takes the place of the design's.
	Runs int `json:"runs,omitempty"`
	// File is the path that it was read from, if any, for the command that repeats the study.
	File string `json:"file,omitempty"`

	// NewInstance fills in the rest.
	Size        shop.Size `json:"size"`
	Fingerprint string    `json:"fingerprint"`
	// Weights are the objective's, unless it is the makespan alone.
	Weights shop.Metrics `json:"objective_weights,omitempty"`
	// LowerBound is the solver's own.
	LowerBound float64 `json:"lower_bound"`
	// Benchmark is the usual name of a public instance, such as mk10. It finds
	// the paper's row. BestKnown and KnownBound come from the list that Source names.
	Benchmark  string  `json:"benchmark,omitempty"`
	BestKnown  float64 `json:"best_known,omitempty"`
	KnownBound float64 `json:"known_bound,omitempty"`
	Source     string  `json:"source,omitempty"`
}

// Variant is an algorithm with its parameters: one column of the report.
type Variant struct {
	Algorithm string         `json:"algorithm"`
	Genetic   solver.Genetic `json:"genetic,omitzero"`
}

// Trial is one run of a study.
type Trial struct {
	// Instance and Variant are indexes into the design.
	Instance, Variant int
	Options           solver.Options
}

// Trials lists the runs, each on one core. A trial's number is its index. Seeds
// vary slowest, so that a study that is cut short has every cell begun.
func (d *Design) Trials() []Trial {
	var trials []Trial
	for repeat, more := 0, true; more; repeat++ {
		more = false
		for i, in := range d.Instances {
			if repeat >= d.runsOf(in) {
				continue
			}
			more = true
			for v, variant := range d.Variants {
				trials = append(trials, Trial{i, v, solver.Options{
					Algorithm: variant.Algorithm, Genetic: variant.Genetic,
					TimeLimit: d.TimeLimit, Generations: d.Generations, Seed: d.Seed + int64(repeat), Threads: 1,
				}})
			}
		}
	}
	return trials
}

func (d *Design) runsOf(in Instance) int { return cmp.Or(in.Runs, d.Runs) }
