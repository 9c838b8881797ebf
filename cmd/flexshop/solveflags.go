package main

import (
	"errors"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

type searchFlags struct {
	Algorithm   string         `default:"${defaultAlgorithm}" help:"One of ${algorithms}."`
	Time        *time.Duration `placeholder:"10s" help:"Time limit. With no limit at all, memetic runs for 10s and the genetic algorithms for the paper's number of generations."`
	Generations *int           `placeholder:"N" help:"Number of generations. With a seed, it makes the result repeatable."`
	Seed        *int64         `placeholder:"N" help:"Seed of the search. The default is a random one."`
	Threads     int            `placeholder:"N" help:"Most cores to use. The default is all."`
	Target      float64        `placeholder:"VALUE" help:"Stop as soon as the objective is this low."`
	Objective   string         `placeholder:"NAME" help:"What to minimise in place of the instance's objective: makespan, tardiness, late_jobs, max_tardiness, flow_time or setup_time."`
}

// geneticFlags has the fields of solver.Genetic, so that one converts to the other.
type geneticFlags struct {
	Population     int      `placeholder:"N" help:"Chromosomes. The default is 5 x machines x jobs."`
	TournamentSize int      `placeholder:"2" help:"Members drawn for each selection."`
	CrossoverRate  *float64 `placeholder:"0.8" help:"Chance that two parents are crossed."`
	MutationRate   *float64 `placeholder:"0.1" help:"Chance that each layer of a child mutates."`
	GlobalRate     *float64 `placeholder:"0.6" help:"Share of new chromosomes with global machine selection."`
	LocalRate      *float64 `placeholder:"0.3" help:"Share with local machine selection. The rest are random."`
	VSPRate        *float64 `name:"vsp-rate" placeholder:"0.9" help:"Share of new chromosomes ordered by 6D-VSP. The rest use CRO."`
	ReinitShare    *float64 `placeholder:"0.1" help:"Share of the population that a reinitialization replaces."`
	ReinitStall    int      `placeholder:"100" help:"Generations without progress before a reinitialization."`
	ReinitAfter    *float64 `placeholder:"0.333" help:"Share of the budget before the first reinitialization."`
	AppendOnly     bool     `help:"Decode without filling the gaps on machines."`
}

func (f *searchFlags) options(genetic geneticFlags) (solver.Options, error) {
	options := solver.Options{
		Algorithm: f.Algorithm,
		Objective: shop.Metric(f.Objective),
		Seed:      solver.NewSeed(),
		Threads:   f.Threads,
		Target:    f.Target,
		Genetic:   solver.Genetic(genetic),
	}
	if f.Seed != nil {
		options.Seed = *f.Seed
	}
	if f.Time != nil {
		if options.TimeLimit = *f.Time; options.TimeLimit <= 0 {
			return options, errors.New("--time must be more than 0")
		}
	}
	if f.Generations != nil {
		if options.Generations = *f.Generations; options.Generations <= 0 {
			return options, errors.New("--generations must be at least 1")
		}
	}
	return options, options.Validate()
}

func algorithmList() string {
	var names []string
	for _, algorithm := range solver.Algorithms() {
		names = append(names, algorithm.Name)
	}
	return strings.Join(names, ", ")
}
