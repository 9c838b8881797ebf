package study

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	// MaxRuns is the most runs in one study.
	MaxRuns = 50_000
	// maxVariants bounds the pairwise tests, whose number is quadratic in it.
	maxVariants = 100
	longestName = 200
)

type faults struct{ shop.FaultError }

func (f *faults) require(ok bool, pointer, message string) {
	if !ok {
		f.Add(shop.Fault{Pointer: pointer, Message: message})
	}
}

// adopt adds the solver's objections to some options.
func (f *faults) adopt(options solver.Options, pointer, place string) {
	if wrong, found := errors.AsType[*shop.FaultError](options.Validate()); found {
		for _, fault := range wrong.Faults {
			f.Add(shop.Fault{Pointer: pointer + fault.Pointer, Message: place + fault.Message})
		}
	}
}

// Validate returns a *shop.FaultError that lists what is wrong, each with a
// pointer such as /runs or /variants/1/genetic/mutation_rate, or nil. The other
// methods need a valid design.
func (d *Design) Validate() error {
	var f faults
	f.require(utf8.RuneCountInString(d.Name) <= longestName, "/name", fmt.Sprintf("the name can have at most %d characters", longestName))
	f.require(d.Runs >= 1 && d.Runs <= MaxRuns, "/runs", fmt.Sprintf("the number of runs must be from 1 to %d", MaxRuns))
	f.adopt(solver.Options{TimeLimit: d.TimeLimit, Generations: d.Generations, Seed: d.Seed}, "", "")
	d.validateInstances(&f)
	d.validateVariants(&f)
	if f.Err() != nil {
		return f.Err()
	}
	var total, seeds int64
	for _, in := range d.Instances {
		total += int64(d.runsOf(in) * len(d.Variants))
		seeds = max(seeds, int64(d.runsOf(in)))
	}
	f.require(total <= MaxRuns, "/runs",
		fmt.Sprintf("that makes %d runs, and a study can have %d: choose fewer runs, instances or algorithms", total, MaxRuns))
	f.require(d.Seed+seeds-1 <= solver.MaxSeed, "/seed",
		fmt.Sprintf("the seeds would count up past %d: start from a lower one", int64(solver.MaxSeed)))
	return f.Err()
}

func (d *Design) validateInstances(f *faults) {
	f.require(len(d.Instances) > 0, "/instances", "choose at least one instance")
	type origin struct {
		id, file string
		revision int
	}
	seen := map[origin]bool{}
	for i, in := range d.Instances {
		pointer, from := fmt.Sprintf("/instances/%d", i), origin{in.ID, in.File, in.Revision}
		f.require(in.Runs >= 0 && in.Runs <= MaxRuns, pointer+"/runs",
			fmt.Sprintf("the number of runs of %.80q must be from 1 to %d", in.Name, MaxRuns))
		f.require(from == origin{} || !seen[from], pointer, fmt.Sprintf("the instance %.80q is chosen twice: remove one", in.Name))
		seen[from] = true
	}
}

func (d *Design) validateVariants(f *faults) {
	f.require(len(d.Variants) > 0, "/variants", "choose at least one algorithm")
	f.require(len(d.Variants) <= maxVariants, "/variants",
		fmt.Sprintf("that makes %d algorithms, and a study can compare %d: choose fewer", len(d.Variants), maxVariants))
	seen := map[string]bool{}
	for v, variant := range d.Variants {
		pointer, label := fmt.Sprintf("/variants/%d", v), variant.Label()
		f.adopt(solver.Options{Algorithm: variant.Algorithm, Genetic: variant.Genetic}, pointer, fmt.Sprintf("%.80s: ", label))
		f.require(!seen[label], pointer, fmt.Sprintf("the algorithm %.80s is chosen twice: remove one", label))
		seen[label] = true
	}
}
