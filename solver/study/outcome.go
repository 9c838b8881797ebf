package study

import (
	"slices"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Outcome is what a report needs of a finished trial.
type Outcome struct {
	// Trial is the number of the trial, and Run the id of its run.
	Trial int    `json:"trial"`
	Run   string `json:"run"`
	// Failure is why the trial failed. It then has no figures.
	Failure string `json:"failure,omitempty"`
	// Infeasible says that it failed because no schedule exists or was found.
	Infeasible bool    `json:"infeasible,omitempty"`
	Objective  float64 `json:"objective"`
	Seconds    float64 `json:"seconds"`
	// Version and Hardware are those of the worker.
	Version  string `json:"version,omitempty"`
	Hardware string `json:"hardware,omitempty"`

	// Generations is how many the run took.
	Generations int `json:"generations,omitempty"`
	// Curve has the first best value, some of the improvements, and the last.
	Curve []Step `json:"curve,omitempty"`
	// Revived says that the run improved after its first reinitialization.
	Revived bool `json:"revived,omitempty"`
}

// Step is a new best value. Its keys are short, as a study stores a million.
type Step struct {
	Generation int     `json:"g"`
	Seconds    float64 `json:"s"`
	Best       float64 `json:"b"`
}

const maxSteps = 20

// OutcomeOf condenses a trial's schedule and its sample of generations.
func OutcomeOf(schedule *shop.Schedule, sample []solver.Generation) Outcome {
	outcome := Outcome{Objective: schedule.Objective, Seconds: schedule.Seconds, Generations: schedule.Generations}
	var steps []Step
	record := func(step Step) {
		if len(steps) == 0 || below(step.Best, steps[len(steps)-1].Best) {
			steps = append(steps, step)
		}
	}
	for _, g := range sample {
		record(Step{g.Number, g.Seconds, g.Best})
	}
	record(Step{schedule.Generations, schedule.Seconds, schedule.Objective})
	kept := min(len(steps), maxSteps)
	for i := range kept {
		outcome.Curve = append(outcome.Curve, steps[i*(len(steps)-1)/max(1, kept-1)])
	}
	if i := slices.IndexFunc(sample, func(g solver.Generation) bool { return g.Reinitialized }); i >= 0 {
		outcome.Revived = below(schedule.Objective, sample[i].Best)
	}
	return outcome
}

// steps is never empty.
func (o *Outcome) steps() []Step {
	if len(o.Curve) == 0 {
		return []Step{{o.Generations, o.Seconds, o.Objective}}
	}
	return o.Curve
}

// finished is a trial with its outcome.
type finished struct {
	*Outcome
	seed int64
}

// sorted files outcomes by instance and variant, in the order of their seeds. It
// counts a trial once, and drops an outcome that belongs to none.
func (d *Design) sorted(outcomes []Outcome) [][][]finished {
	trials := d.Trials()
	byTrial := make([]*Outcome, len(trials))
	for i, outcome := range outcomes {
		if outcome.Trial >= 0 && outcome.Trial < len(trials) {
			byTrial[outcome.Trial] = &outcomes[i]
		}
	}
	cells := make([][][]finished, len(d.Instances))
	for i := range cells {
		cells[i] = make([][]finished, len(d.Variants))
	}
	for n, trial := range trials {
		if byTrial[n] != nil {
			cell := &cells[trial.Instance][trial.Variant]
			*cell = append(*cell, finished{byTrial[n], trial.Options.Seed})
		}
	}
	return cells
}

func succeeded(runs []finished) []finished {
	return slices.DeleteFunc(slices.Clone(runs), func(run finished) bool { return run.Failure != "" })
}

// meanOf is nil for no runs.
func meanOf(runs []finished, figure func(finished) float64) *float64 {
	return mean(figures(runs, figure))
}

func figures(runs []finished, figure func(finished) float64) []float64 {
	values := make([]float64, len(runs))
	for i, run := range runs {
		values[i] = figure(run)
	}
	return values
}

func objective(run finished) float64 { return run.Objective }
func seconds(run finished) float64   { return run.Seconds }
