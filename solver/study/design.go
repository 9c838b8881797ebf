// Package study describes seeded experiments, and turns their outcomes into
// tables and statistics. It runs nothing itself.
package study

import (
	"cmp"
	"time"

	"github.com/flexshop/flexshop/solver"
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
			if repeat >= cmp.Or(in.Runs, d.Runs) {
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
