// Package shop describes flexible job shops and their schedules, and holds the
// one Check that every schedule passes. It knows nothing of files or searches.
package shop

import "slices"

// InstanceVersion is the version of the instance JSON format.
const InstanceVersion = 1

// Instance is a shop to be scheduled: its machines and the jobs to run on them.
type Instance struct {
	Version  int       `json:"version"`
	Name     string    `json:"name,omitempty"`
	Machines []Machine `json:"machines"`
	Jobs     []Job     `json:"jobs"`
}

// Machine does one operation at a time.
type Machine struct {
	ID string `json:"id"`
}

// Job is a chain of operations, each of which follows the one before it.
type Job struct {
	ID         string      `json:"id"`
	Operations []Operation `json:"operations"`
}

// Operation is one step of a job. It runs on exactly one of its options.
type Operation struct {
	ID      string   `json:"id"`
	Name    string   `json:"name,omitempty"`
	Options []Option `json:"options"`
}

// Option is a machine that can do an operation, and the time it would take.
type Option struct {
	Machine  string  `json:"machine"`
	Duration float64 `json:"duration"`
}

// Size counts the parts of an instance.
type Size struct {
	Jobs       int `json:"jobs"`
	Machines   int `json:"machines"`
	Operations int `json:"operations"`
	Options    int `json:"options"`
}

// Size counts the instance's parts.
func (in *Instance) Size() Size {
	size := Size{Jobs: len(in.Jobs), Machines: len(in.Machines)}
	for _, job := range in.Jobs {
		size.Operations += len(job.Operations)
		for _, op := range job.Operations {
			size.Options += len(op.Options)
		}
	}
	return size
}

// optionOn returns the operation's option on a machine, if it has one.
func (op *Operation) optionOn(machine string) (Option, bool) {
	i := slices.IndexFunc(op.Options, func(o Option) bool { return o.Machine == machine })
	if i < 0 {
		return Option{}, false
	}
	return op.Options[i], true
}
