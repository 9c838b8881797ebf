package study

import (
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Outcome is what a report needs of a finished trial.
type Outcome struct {
	// Trial is the number of the trial, and Run the id of its run.
	Trial int    `json:"trial"`
	Run   string `json:"run"`
	// Failure is why the trial failed. It then has no figures.
	Failure   string  `json:"failure,omitempty"`
	Objective float64 `json:"objective"`
	Seconds   float64 `json:"seconds"`
	// Version and Hardware are those of the worker.
	Version  string `json:"version,omitempty"`
	Hardware string `json:"hardware,omitempty"`
}

// OutcomeOf condenses a trial's schedule and its sample of generations.
func OutcomeOf(schedule *shop.Schedule, _ []solver.Generation) Outcome {
	return Outcome{Objective: schedule.Objective, Seconds: schedule.Seconds}
}
