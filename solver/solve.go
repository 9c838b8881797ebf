// Package solver schedules flexible job shops. Solve is its front door; package
// shop has the types, and package format reads and writes their files.
package solver

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/bound"
	"github.com/flexshop/flexshop/solver/internal/dispatch"
	"github.com/flexshop/flexshop/solver/internal/glre"
	"github.com/flexshop/flexshop/solver/internal/memetic"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/warm"
	"github.com/flexshop/flexshop/solver/shop"
)

// Solve searches for the schedule with the lowest objective, and returns the
// best one found, which has passed shop.Check. Cancelling ctx is no error: it
// ends the search with its best schedule so far. Wrong options or a wrong
// instance give a *shop.FaultError or a *shop.LimitError, and the lack of any
// schedule that keeps the rules a *shop.InfeasibleError.
func Solve(ctx context.Context, in *shop.Instance, options Options) (*shop.Schedule, error) {
	began := time.Now()
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	algorithm, _ := findAlgorithm(options.Algorithm)
	in = options.Posed(in)
	compiled := problem.Compile(in)
	if err := board.Prepare(compiled); err != nil {
		return nil, err
	}
	proof := bound.Prove(compiled)
	start, given := warmStart(in, compiled, options)
	run := search.NewRun(search.Settings{
		Problem:     compiled,
		Seed:        uint64(options.Seed),
		Threads:     min(cmp.Or(options.Threads, maxThreads), runtime.GOMAXPROCS(0)),
		Began:       began,
		Generations: options.Generations,
		TimeLimit:   options.TimeLimit,
		Target:      options.Target,
		LowerBound:  proof.Score,
		Start:       start,
		Patience:    patience[algorithm.Kind],
	})
	if run.Generations == 0 && run.TimeLimit == 0 {
		setDefaultBudget(run, algorithm.Kind)
	}
	out := reporter{run: run, instance: in, algorithm: algorithm.Name, given: given}
	out.forwardGenerations(options.OnGeneration)
	func() {
		defer endOnStopOrTime(ctx, run)()
		if start != nil {
			run.Offer(start)
		}
		if algorithm.Kind != KindRule {
			out.measureBaseline(algorithm.Kind == KindMemetic)
		}
		defer out.forwardImprovements(options.OnImprovement)()
		switch algorithm.Kind {
		case KindMemetic:
			memetic.Search(run, proof.Scarcity)
		case KindGenetic:
			glre.Search(run, options.Genetic.parameters(algorithm.Name))
		case KindRule:
			dispatch.Search(run, dispatch.Rule(algorithm.Name))
		}
	}()
	return out.schedule(run.Ending())
}

// warmStart rebuilds the schedule to start from, if there is one. Given is that
// schedule itself where it is valid and better, as a changeover or a pin can make it.
func warmStart(in *shop.Instance, p *problem.Problem, options Options) (start *problem.Solution, given *shop.Schedule) {
	from := cmp.Or(options.From, options.Near)
	if from == nil {
		return nil, nil
	}
	if options.Near != nil {
		p.StayNear(options.Near)
	}
	start = warm.New(p, p.Recall(from)).Tight()
	if !p.Plain {
		if repaired, err := Repair(in, from); err == nil && (start.Violation > 0 || repaired.Objective < start.Objective) {
			given = repaired
		}
	}
	return start, given
}

// patience is in generations, of which a genetic algorithm has many short ones.
var patience = map[Kind]int{KindMemetic: 10, KindGenetic: 100}

func setDefaultBudget(run *search.Run, kind Kind) {
	switch kind {
	case KindMemetic:
		run.TimeLimit = DefaultTimeLimit
	case KindGenetic:
		run.Generations = glre.PaperGenerations(run.Problem)
	}
}

// endOnStopOrTime ends the run when ctx is done or its time is up, until the
// returned function is called.
func endOnStopOrTime(ctx context.Context, run *search.Run) (release func()) {
	cancel := context.CancelFunc(func() {})
	limited := ctx
	if run.TimeLimit > 0 {
		limited, cancel = context.WithDeadline(ctx, run.Began.Add(run.TimeLimit))
	}
	end := func() {
		if ctx.Err() != nil {
			run.End(shop.EndedByStop)
		}
		run.End(shop.EndedByTime)
	}
	if limited.Err() != nil {
		end()
	}
	stop := context.AfterFunc(limited, end)
	return func() {
		stop()
		cancel()
	}
}
