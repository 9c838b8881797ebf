package shop

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// Validate returns nil if the instance is well formed, a *LimitError if it is
// too large, and otherwise a *FaultError that lists what is wrong with it.
func (in *Instance) Validate() error {
	if err := in.Size().CheckLimits(); err != nil {
		return err
	}
	v := validator{in: in, clock: in.Clock(), lastListedBy: make(map[string]*Operation, len(in.Machines))}
	v.header()
	v.calendars()
	v.machines()
	v.resources()
	v.setups()
	v.jobs()
	if v.work > maxWork {
		v.at("/jobs", "")("", fmt.Sprintf("the durations add up to more than %s: use a larger unit", FormatNumber(maxWork)))
	}
	if v.faults.Err() == nil && v.pastHorizon {
		return &LimitError{"years", maxYears}
	}
	if v.faults.Err() == nil && v.links > maxLinks {
		return &LimitError{"links between the branches of jobs that follow each other", maxLinks}
	}
	return v.faults.Err()
}

type validator struct {
	in          *Instance
	clock       Clock
	faults      FaultError
	work        float64
	pastHorizon bool
	links       int

	// lastListedBy has a key for each machine, and finds one listed twice.
	lastListedBy             map[string]*Operation
	calendarIDs, resourceIDs map[string]bool
}

// report records a fault in a field of one thing. An empty cause is none.
type report func(field, cause string)

func (v *validator) at(pointer, subject string) report {
	if subject != "" {
		subject += ": "
	}
	return func(field, cause string) {
		if cause != "" {
			v.faults.Add(Fault{Pointer: pointer + field, Message: subject + cause})
		}
	}
}

// amount checks a number that may not be negative, and says what is wrong with it.
func amount(name string, value float64) string {
	switch {
	case value < 0:
		return fmt.Sprintf("%s is negative (%g)", name, value)
	case math.IsNaN(value) || value > maxWork:
		return fmt.Sprintf("%s must be a number up to %s", name, FormatNumber(maxWork))
	}
	return ""
}

// duration is amount for a length of time.
func (v *validator) duration(name string, value float64) string {
	cause := amount(name, value)
	if cause == "" {
		v.withinHorizon(v.in.Ticks(value))
	}
	return cause
}

// instant checks an instant that may be absent, and says what is wrong with it.
func (v *validator) instant(name string, instant Instant) string {
	ticks, err := v.clock.Resolve(instant)
	if err != nil {
		return name + " " + err.Error()
	}
	v.withinHorizon(ticks)
	return ""
}

func (v *validator) withinHorizon(ticks int64) {
	v.pastHorizon = v.pastHorizon || v.in.TimeUnit != "" && ticks > MaxHorizon
}

func (v *validator) machineFault(id string) string {
	if _, known := v.lastListedBy[id]; !known {
		return fmt.Sprintf("machine %.80q is not among the machines", id)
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
	}
	return nameFault("the id", id)
}

func nameFault(what, name string) string {
	switch {
	case len(name) > maxNameBytes:
		return fmt.Sprintf("%s is longer than %d bytes", what, maxNameBytes)
	case !utf8.ValidString(name):
		return what + " is not valid UTF-8"
	}
	return ""
}

// describe names an operation in a message.
func describe(job, operation string) string {
	return fmt.Sprintf("job %.80q, operation %.80q", job, operation)
}
