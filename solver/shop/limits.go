package shop

import "fmt"

// The largest instance that is accepted.
const (
	MaxOperations = 200_000
	MaxOptions    = 2_000_000
	MaxMachines   = 5_000
	// MaxHorizon is in ticks, and holds for instances with a time unit.
	MaxHorizon = maxYears * 36525 * secondsPerDay / 100
)

const (
	// maxWork bounds the sum of all durations, so that every time in a
	// schedule is exact to a tick as a float64.
	maxWork = 1e11
	// maxNameBytes keeps ids short, since every row of a schedule repeats them.
	maxNameBytes = 1000
	maxYears     = 20
	// maxLinks bounds the arcs from the branches of one job to those of the next.
	maxLinks = 20_000_000
	// maxShifts is per calendar, and maxNeeds per operation.
	maxShifts = 200
	maxNeeds  = 16
)

// LimitError reports input that is larger than a limit allows.
type LimitError struct {
	What  string // in the plural, such as "machines"
	Limit int
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("too many %s: the limit is %d", e.What, e.Limit)
}

// CheckLimits returns a *LimitError if an instance of this size is too large.
func (s Size) CheckLimits() error {
	switch {
	case s.Machines > MaxMachines:
		return &LimitError{"machines", MaxMachines}
	case s.Jobs > MaxOperations:
		return &LimitError{"jobs", MaxOperations}
	case s.Operations > MaxOperations:
		return &LimitError{"operations", MaxOperations}
	case s.Options > MaxOptions:
		return &LimitError{"options", MaxOptions}
	}
	return nil
}
