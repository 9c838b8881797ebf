// Package queue hands runs to workers, here or on other machines, over NATS
// JetStream, and brings their progress back.
//
// A message on the queue only names a run. A worker claims it at the server's
// Desk, and takes it off the queue only when the Desk says that the run is over.
// So a message may come twice, and the queue may be lost and filled again,
// without a run being lost or recorded twice.
package queue

import (
	"context"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Patience is how long a worker may be silent before its runs go to others.
const Patience = 10 * time.Second

// Job is a run on the queue.
type Job struct {
	Run string `json:"run"`
	// Study is empty for a single solve, which goes before the runs of all studies.
	Study string `json:"study,omitempty"`
	// Threads is the most cores that the run can use. Zero is all.
	Threads int `json:"threads,omitempty"`
}

// Desk is the server, as workers see it. Its methods are called concurrently.
type Desk interface {
	Greet(context.Context, Greeting)
	Claim(context.Context, Claim) (Assignment, error)
	Report(context.Context, Report) (Verdict, error)
}

// Identity describes a worker.
type Identity struct {
	// ID is new with each start of the worker.
	ID       string `json:"id"`
	Name     string `json:"name"`
	Cores    int    `json:"cores"`
	Hardware string `json:"hardware"`
	// Local says that it is part of the server.
	Local bool `json:"local"`
}

// Greeting is a worker's sign of life, sent every second.
type Greeting struct {
	Worker   Identity  `json:"worker"`
	Attempts []Attempt `json:"attempts"`
	Leaving  bool      `json:"leaving"`
}

// Attempt is one worker's one try at a run.
type Attempt struct {
	Run string `json:"run"`
	ID  string `json:"id"`
}

// Claim asks for a run that the queue delivered.
type Claim struct {
	Attempt Attempt  `json:"attempt"`
	Worker  Identity `json:"worker"`
	Threads int      `json:"threads"`
}

// Verdict tells a worker what to do with a run.
type Verdict string

// The verdicts.
const (
	Continue Verdict = "continue"
	// Stop ends the search, whose result is still wanted.
	Stop Verdict = "stop"
	// Drop takes a run that is over off the queue.
	Drop Verdict = "drop"
	// Return leaves the run on the queue, for another attempt.
	Return Verdict = "return"
)

// Assignment answers a claim. Only with Continue does it have more than its verdict.
type Assignment struct {
	Verdict  Verdict        `json:"verdict"`
	Instance *shop.Instance `json:"instance,omitempty"`
	Options  solver.Options `json:"options"`
	// From and Near are those of the options, which leave them out of their JSON.
	From *shop.Schedule `json:"from,omitempty"`
	Near *shop.Schedule `json:"near,omitempty"`
	// Earlier, if it has a schedule, is where an attempt that was cut off had come to.
	Earlier Findings `json:"earlier"`
}

// Findings are what a search has come to. A report of progress leaves out what has not changed.
type Findings struct {
	Schedule *shop.Schedule      `json:"schedule,omitempty"`
	Trace    []solver.Generation `json:"trace,omitempty"`
	// Spent is the part of the run's time that is used.
	Spent time.Duration `json:"spent_nanoseconds"`
}

// Stage is where an attempt stands.
type Stage string

// The stages. All but the first end the attempt.
const (
	Searching Stage = "searching"
	Finished  Stage = "finished"
	// Released is no failure: the run was stopped, the worker is shutting down, or a single solve needs the core.
	Released Stage = "released"
	// Crashed may go better the next time, and Refused cannot.
	Crashed Stage = "crashed"
	Refused Stage = "refused"
)

// Report tells the server of an attempt.
type Report struct {
	Attempt  Attempt  `json:"attempt"`
	Stage    Stage    `json:"stage"`
	Findings Findings `json:"findings"`
	// Failure is the cause of Crashed or Refused.
	Failure string `json:"failure,omitempty"`
	// Infeasible says that the run is Refused because no schedule exists or was found.
	Infeasible bool `json:"infeasible,omitempty"`
}

// TimeBudget is how long a search lasts if time alone bounds it, and 0 otherwise.
// Only such a search can go on from where it was cut off: any other is repeatable,
// and stays so by starting again.
func TimeBudget(options solver.Options) time.Duration {
	switch {
	case options.Generations > 0:
		return 0
	case options.TimeLimit == 0 && options.Algorithm == solver.DefaultAlgorithm:
		return solver.DefaultTimeLimit
	}
	return options.TimeLimit
}
