package shop

import (
	"fmt"
	"strings"
)

// maxFaults keeps the report on a thoroughly wrong file readable and small.
const maxFaults = 50

// Fault is one thing that is wrong with an instance, a schedule or a file.
type Fault struct {
	// Message names the place and the cause, and stands on its own.
	Message string
	// Pointer is the place in the JSON form (RFC 6901), if there is one.
	Pointer string
	// Line is the place in the file, from 1, if there is one.
	Line int
}

func (f Fault) String() string {
	if f.Line > 0 {
		return fmt.Sprintf("line %d: %s", f.Line, f.Message)
	}
	return f.Message
}

// FaultError lists all that is wrong at once, so that it is fixed in one go.
type FaultError struct {
	Faults []Fault
	// Omitted counts the faults past the first 50, which are not listed.
	Omitted int
}

// Refuse returns a *FaultError with one fault.
func Refuse(message string) error { return &FaultError{Faults: []Fault{{Message: message}}} }

// Add records a fault.
func (e *FaultError) Add(fault Fault) {
	if len(e.Faults) == maxFaults {
		e.Omitted++
		return
	}
	e.Faults = append(e.Faults, fault)
}

// Err returns e if it holds a fault, and nil otherwise.
func (e *FaultError) Err() error {
	if len(e.Faults) == 0 {
		return nil
	}
	return e
}

// Error gives one fault per line.
func (e *FaultError) Error() string {
	lines := make([]string, 0, len(e.Faults)+1)
	for _, fault := range e.Faults {
		lines = append(lines, fault.String())
	}
	if e.Omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", e.Omitted))
	}
	return strings.Join(lines, "\n")
}

// InfeasibleError says that no schedule can exist or that none was found, and
// which operation is in the way.
type InfeasibleError struct {
	Job, Operation string
	// Reason continues a sentence that begins with the operation.
	Reason string
	// Proven is false if a schedule might exist after all.
	Proven bool
}

func (e *InfeasibleError) Error() string {
	verdict := "no schedule was found that keeps every rule"
	if e.Proven {
		verdict = "no schedule can exist"
	}
	return fmt.Sprintf("%s: %s %s", verdict, describe(e.Job, e.Operation), e.Reason)
}
