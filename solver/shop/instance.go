// Package shop describes flexible job shops and their schedules, and holds the
// one Check that every schedule passes. It knows nothing of files or searches.
package shop

import (
	"cmp"
	"slices"
)

// InstanceVersion is the version of the instance JSON format.
const InstanceVersion = 1

// Instance is a shop to be scheduled: its machines and the jobs to run on them.
// docs/shop.md has the rules that each field stands for.
type Instance struct {
	Version int    `json:"version"`
	Name    string `json:"name,omitempty"`

	// TimeUnit is the unit of all numbers. Without one they are plain numbers.
	TimeUnit TimeUnit `json:"time_unit,omitempty"`
	// Start is the date and time of instant 0, in TimeZone, which defaults to UTC.
	Start    string `json:"start,omitempty"`
	TimeZone string `json:"time_zone,omitempty"`
	// Now is the instant before which only actuals lie.
	Now Instant `json:"now,omitempty"`
	// Objective weighs the metrics to minimise. Goal gives its default.
	Objective Metrics `json:"objective,omitempty"`

	Calendars []Calendar `json:"calendars,omitempty"`
	Machines  []Machine  `json:"machines"`
	Resources []Resource `json:"resources,omitempty"`
	Setups    []Setup    `json:"setups,omitempty"`
	Jobs      []Job      `json:"jobs"`
}

// Find returns the positions of a job and of an operation in it, each -1 if there is none.
func (in *Instance) Find(job, operation string) (j, o int) {
	if j = slices.IndexFunc(in.Jobs, func(other Job) bool { return other.ID == job }); j < 0 {
		return -1, -1
	}
	return j, slices.IndexFunc(in.Jobs[j].Operations, func(op Operation) bool { return op.ID == operation })
}

// Machine does one operation at a time.
type Machine struct {
	ID       string   `json:"id"`
	Calendar string   `json:"calendar,omitempty"`
	Downtime []Period `json:"downtime,omitempty"`
}

// Resource is what an operation holds beside its machine, such as an operator.
type Resource struct {
	ID string `json:"id"`
	// Capacity is 1 when nil.
	Capacity *int     `json:"capacity,omitempty"`
	Calendar string   `json:"calendar,omitempty"`
	Downtime []Period `json:"downtime,omitempty"`
}

// Units is how many operations can hold the resource at once.
func (r *Resource) Units() int { return *cmp.Or(r.Capacity, new(1)) }

// Job is an order: operations that by default each follow the one before.
type Job struct {
	ID string `json:"id"`
	// Quantity and Weight are 1 when nil.
	Quantity *float64 `json:"quantity,omitempty"`
	Release  Instant  `json:"release,omitempty"`
	Due      Instant  `json:"due,omitempty"`
	Weight   *float64 `json:"weight,omitempty"`
	// After lists the jobs that must be complete first.
	After      []string    `json:"after,omitempty"`
	Operations []Operation `json:"operations"`
}

// Importance is the job's weight, or its default.
func (j *Job) Importance() float64 { return *cmp.Or(j.Weight, new(1.0)) }

// Duration is the time that an option takes for the job's quantity, unrounded.
func (j *Job) Duration(option Option) float64 {
	return option.Duration + float64(option.PerPiece**cmp.Or(j.Quantity, new(1.0)))
}

// Predecessors lists for each operation those in its job that it follows, by position.
func (j *Job) Predecessors() [][]int {
	var positions map[string]int
	before := make([][]int, len(j.Operations))
	for o, op := range j.Operations {
		if op.After == nil && o > 0 {
			before[o] = []int{o - 1}
		}
		if len(op.After) > 0 && positions == nil {
			positions = indexByID(j.Operations, func(op *Operation) string { return op.ID })
		}
		for _, id := range op.After {
			if position, known := positions[id]; known {
				before[o] = append(before[o], position)
			}
		}
	}
	return before
}

// Operation is one step of a job. It runs on exactly one of its options.
type Operation struct {
	ID   string `json:"id"`
	Name string `json:"name,omitempty"`
	// Family decides the changeovers.
	Family string `json:"family,omitempty"`
	// Lag is the elapsed time after the end in which no successor starts.
	Lag float64 `json:"lag,omitzero"`
	// After lists the operations in the job that this one follows. Nil is the one
	// listed before it, and empty is none.
	After []string `json:"after,omitzero" required:"false"`
	// Needs has a choice of resources for each one that the operation holds.
	Needs [][]string `json:"needs,omitempty"`
	// Interruptible is true when nil.
	Interruptible *bool    `json:"interruptible,omitempty"`
	Pin           *Pin     `json:"pin,omitempty"`
	Actual        *Actual  `json:"actual,omitempty"`
	Options       []Option `json:"options"`
}

// MayPause reports whether the work may pause over closed time.
func (op *Operation) MayPause() bool { return op.Interruptible == nil || *op.Interruptible }

// OptionOn returns the operation's option on a machine, if it has one.
func (op *Operation) OptionOn(machine string) (Option, bool) {
	i := slices.IndexFunc(op.Options, func(o Option) bool { return o.Machine == machine })
	if i < 0 {
		return Option{}, false
	}
	return op.Options[i], true
}

// Option is a machine that can do an operation, and the time it would take.
type Option struct {
	Machine  string  `json:"machine"`
	Duration float64 `json:"duration"`
	PerPiece float64 `json:"per_piece,omitzero"`
}

// Pin fixes an operation's machine, its start or both.
type Pin struct {
	Machine string  `json:"machine,omitempty"`
	Start   Instant `json:"start,omitempty"`
}

// Actual records what happened. Without an end, the work is under way.
type Actual struct {
	Machine   string   `json:"machine"`
	Start     Instant  `json:"start"`
	End       Instant  `json:"end,omitempty"`
	Resources []string `json:"resources,omitempty"`
}

func indexByID[T any](items []T, id func(*T) string) map[string]int {
	positions := make(map[string]int, len(items))
	for i := range items {
		positions[id(&items[i])] = i
	}
	return positions
}
