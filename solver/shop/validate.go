package shop

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// Validate returns nil if the instance can be scheduled, a *LimitError if it is
// too large, and otherwise a *FaultError that lists what is wrong with it.
func (in *Instance) Validate() error {
	if err := in.Size().CheckLimits(); err != nil {
		return err
	}
	v := validator{lastListedBy: make(map[string]*Operation, len(in.Machines))}
	if in.Version != InstanceVersion {
		v.fault("/version", fmt.Sprintf(`"version" must be %d`, InstanceVersion))
	}
	if cause := nameFault(in.Name); cause != "" {
		v.fault("/name", "the name "+cause)
	}
	v.machines(in.Machines)
	v.jobs(in.Jobs)
	if v.work > maxWork {
		v.fault("/jobs", fmt.Sprintf("the durations add up to more than %s: use a larger unit", FormatNumber(maxWork)))
	}
	return v.faults.Err()
}

type validator struct {
	faults FaultError
	work   float64
	// lastListedBy has a key for each machine, and finds one listed twice.
	lastListedBy map[string]*Operation
}

func (v *validator) fault(pointer, message string) {
	v.faults.Add(Fault{Pointer: pointer, Message: message})
}

func (v *validator) machines(machines []Machine) {
	if len(machines) == 0 {
		v.fault("/machines", "there are no machines")
	}
	seen := make(map[string]bool, len(machines))
	for m, machine := range machines {
		if cause := idFault(machine.ID, seen); cause != "" {
			v.fault(fmt.Sprintf("/machines/%d", m), fmt.Sprintf("machine %d: %s", m+1, cause))
		}
		v.lastListedBy[machine.ID] = nil
	}
}

func (v *validator) jobs(jobs []Job) {
	if len(jobs) == 0 {
		v.fault("/jobs", "there are no jobs")
	}
	seen := make(map[string]bool, len(jobs))
	for j, job := range jobs {
		if cause := idFault(job.ID, seen); cause != "" {
			v.fault(fmt.Sprintf("/jobs/%d", j), fmt.Sprintf("job %d: %s", j+1, cause))
		}
		if len(job.Operations) == 0 {
			v.fault(fmt.Sprintf("/jobs/%d", j), fmt.Sprintf("job %.80q has no operations", job.ID))
		}
		steps := make(map[string]bool, len(job.Operations))
		for o := range job.Operations {
			op := &job.Operations[o]
			v.operation(op, steps, func(field, cause string) {
				v.fault(fmt.Sprintf("/jobs/%d/operations/%d%s", j, o, field), describe(job.ID, op.ID)+": "+cause)
			})
		}
	}
}

func (v *validator) operation(op *Operation, steps map[string]bool, report func(field, cause string)) {
	if cause := idFault(op.ID, steps); cause != "" {
		report("", cause)
	}
	if cause := nameFault(op.Name); cause != "" {
		report("/name", "the name "+cause)
	}
	if len(op.Options) == 0 {
		report("", "no machine can do it: give it at least one option")
	}
	longest := 0.0
	for i, option := range op.Options {
		if cause := v.optionFault(op, option); cause != "" {
			report(fmt.Sprintf("/options/%d", i), cause)
			continue
		}
		longest = max(longest, option.Duration)
	}
	v.work += longest
}

func (v *validator) optionFault(op *Operation, option Option) string {
	last, known := v.lastListedBy[option.Machine]
	if !known {
		return fmt.Sprintf("machine %.80q is not among the machines", option.Machine)
	}
	v.lastListedBy[option.Machine] = op
	switch {
	case last == op:
		return fmt.Sprintf("machine %.80q is listed twice", option.Machine)
	case option.Duration < 0:
		return fmt.Sprintf("the duration on %.80q is negative (%g)", option.Machine, option.Duration)
	case math.IsNaN(option.Duration) || option.Duration > maxWork:
		return fmt.Sprintf("the duration on %.80q must be a number up to %s", option.Machine, FormatNumber(maxWork))
	}
	return ""
}

// idFault says what is wrong with an id, if anything, and adds it to seen.
func idFault(id string, seen map[string]bool) string {
	taken := seen[id]
	seen[id] = true
	switch {
	case strings.TrimSpace(id) == "":
		return "the id is missing"
	case taken:
		return fmt.Sprintf("the id %.80q is used twice", id)
	case nameFault(id) != "":
		return "the id " + nameFault(id)
	}
	return ""
}

func nameFault(name string) string {
	switch {
	case len(name) > maxNameBytes:
		return fmt.Sprintf("is longer than %d bytes", maxNameBytes)
	case !utf8.ValidString(name):
		return "is not valid UTF-8"
	}
	return ""
}

// describe names an operation in a message.
func describe(job, operation string) string {
	return fmt.Sprintf("job %.80q, operation %.80q", job, operation)
}
