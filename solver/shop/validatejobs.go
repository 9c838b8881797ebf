package shop

import (
	"cmp"
	"fmt"
)

func (v *validator) jobs() {
	jobs := v.in.Jobs
	if len(jobs) == 0 {
		v.at("/jobs", "")("", "there are no jobs")
	}
	seen := make(map[string]bool, len(jobs))
	positions, upstream := indexByID(jobs, func(j *Job) string { return j.ID }), make([][]int, len(jobs))
	branches := make([]int, len(jobs))
	for j := range jobs {
		branches[j] = jobs[j].mostBranches()
	}
	for j := range jobs {
		job, pointer := &jobs[j], fmt.Sprintf("/jobs/%d", j)
		v.at(pointer, fmt.Sprintf("job %d", j+1))("", idFault(job.ID, seen))
		if len(job.Operations) == 0 {
			v.at(pointer, "")("", fmt.Sprintf("job %.80q has no operations", job.ID))
		}
		fault := v.at(pointer, fmt.Sprintf("job %.80q", job.ID))
		fault("/quantity", amount("the quantity", *cmp.Or(job.Quantity, new(1.0))))
		fault("/weight", amount("the weight", job.Importance()))
		fault("/release", v.instant("the release", job.Release))
		fault("/due", v.instant("the due date", job.Due))
		for _, id := range job.After {
			if position, known := positions[id]; known {
				upstream[j] = append(upstream[j], position)
				v.links += branches[j] * branches[position]
			} else {
				fault("/after", fmt.Sprintf("it comes after %.80q, which is not among the jobs", id))
			}
		}
		v.operations(job, pointer)
		if cycle := describeCycle(job.Predecessors(), func(o int) string { return job.Operations[o].ID }); cycle != "" {
			fault("", "its operations wait for each other in a cycle: "+cycle)
		}
	}
	if cycle := describeCycle(upstream, func(j int) string { return jobs[j].ID }); cycle != "" {
		v.at("/jobs", "")("", "jobs wait for each other in a cycle: "+cycle)
	}
}

// mostBranches is at least the number of places where a job can begin, or end.
func (j *Job) mostBranches() int {
	branches := 1
	for o := range j.Operations {
		if op := &j.Operations[o]; op.After != nil || op.Actual != nil {
			branches++
		}
	}
	return branches
}

func (v *validator) operations(job *Job, pointer string) {
	steps := make(map[string]bool, len(job.Operations))
	// The wording waits for a fault, since there may be 200,000 operations without one.
	at := func(o int) report {
		return func(field, cause string) {
			if cause != "" {
				v.at(fmt.Sprintf("%s/operations/%d", pointer, o), describe(job.ID, job.Operations[o].ID))(field, cause)
			}
		}
	}
	for o := range job.Operations {
		at(o)("", idFault(job.Operations[o].ID, steps))
	}
	for o := range job.Operations {
		op, fault := &job.Operations[o], at(o)
		fault("/name", nameFault("the name", op.Name))
		fault("/family", nameFault("the family", op.Family))
		if op.Family == AnyFamily {
			fault("/family", `the family cannot be "*", which stands for any`)
		}
		if cause := v.duration("the lag", op.Lag); cause != "" {
			fault("/lag", cause)
		} else {
			v.work += op.Lag
		}
		for _, id := range op.After {
			if !steps[id] {
				fault("/after", fmt.Sprintf("it comes after %.80q, which is not in its job", id))
			}
		}
		v.options(job, op, fault)
		v.needs(op, fault)
		v.pin(op, fault)
		v.actual(op, fault)
	}
}

func (v *validator) options(job *Job, op *Operation, fault report) {
	if len(op.Options) == 0 {
		fault("", "no machine can do it: give it at least one option")
	}
	longest := 0.0
	for i, option := range op.Options {
		if cause := v.optionFault(op, option); cause != "" {
			fault(fmt.Sprintf("/options/%d", i), cause)
		} else if duration := job.Duration(option); duration > longest {
			longest = duration
		}
	}
	v.work += longest
	v.withinHorizon(v.in.Ticks(min(longest, maxWork)))
}

func (v *validator) optionFault(op *Operation, option Option) string {
	last, known := v.lastListedBy[option.Machine]
	if !known {
		return v.machineFault(option.Machine)
	}
	v.lastListedBy[option.Machine] = op
	switch {
	case last == op:
		return fmt.Sprintf("machine %.80q is listed twice", option.Machine)
	case amount("", option.Duration) != "":
		return amount(fmt.Sprintf("the duration on %.80q", option.Machine), option.Duration)
	case amount("", option.PerPiece) != "":
		return amount(fmt.Sprintf("the time per piece on %.80q", option.Machine), option.PerPiece)
	}
	return ""
}

func (v *validator) needs(op *Operation, fault report) {
	if len(op.Needs) > maxNeeds {
		fault("/needs", fmt.Sprintf("it needs more than %d resources at once", maxNeeds))
	}
	for n, choices := range op.Needs {
		if len(choices) == 0 {
			fault(fmt.Sprintf("/needs/%d", n), "one of its needs lists no resource")
		}
		v.knownResources(choices, "/needs", fault)
	}
}

func (v *validator) knownResources(ids []string, field string, fault report) {
	for _, id := range ids {
		if !v.resourceIDs[id] {
			fault(field, fmt.Sprintf("resource %.80q is not among the resources", id))
		}
	}
}

func (v *validator) pin(op *Operation, fault report) {
	if op.Pin == nil {
		return
	}
	fault("/pin/start", v.instant("the pinned start", op.Pin.Start))
	if op.Pin.Machine != "" {
		fault("/pin/machine", v.machineFault(op.Pin.Machine))
	}
}

func (v *validator) actual(op *Operation, fault report) {
	actual := op.Actual
	if actual == nil {
		return
	}
	v.knownResources(actual.Resources, "/actual/resources", fault)
	_, eligible := op.OptionOn(actual.Machine)
	start, end := v.clock.Ticks(actual.Start), v.clock.Ticks(actual.End)
	cause := cmp.Or(v.instant("the actual start", actual.Start), v.instant("the actual end", actual.End))
	switch {
	case actual.Machine == "" || actual.Start == "":
		cause = `an actual needs a "machine" and a "start"`
	case cause != "" || v.machineFault(actual.Machine) != "":
		cause = cmp.Or(cause, v.machineFault(actual.Machine))
	case start < 0:
		cause = "the actual start is before the plan's start: let the plan start earlier"
	case actual.End != "" && end < start:
		cause = "the actual end is before the actual start"
	case actual.End == "" && !eligible:
		cause = fmt.Sprintf("it is under way on %.80q, where it has no duration: give it an option there, or an end", actual.Machine)
	}
	fault("/actual", cause)
}
