package format

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// textBuilder assembles an instance from a text format, which numbers its
// machines from 0 or from 1 and does not say which.
type textBuilder struct {
	file     *numberFile
	jobs     []shop.Job
	jobLines []int
	size     shop.Size
	ids      []string // of the machines, by their number in the file
	zeroLine int      // the first line that uses machine 0
	lastLine int      // the first line that uses the machine numbered as the header's count
	// ungrouped is set where the file lists operations and no jobs.
	ungrouped bool
}

func newTextBuilder(file *numberFile) *textBuilder {
	b := &textBuilder{file: file, ids: make([]string, file.machines+1)}
	for number := range b.ids {
		b.ids[number] = "M" + strconv.Itoa(number)
	}
	return b
}

func (b *textBuilder) beginJob(line int) {
	b.jobLines = append(b.jobLines, line)
	b.jobs = append(b.jobs, shop.Job{ID: "J" + strconv.Itoa(len(b.jobs)+1)})
}

func (b *textBuilder) beginOperation() {
	job := &b.jobs[len(b.jobs)-1]
	job.Operations = append(job.Operations, shop.Operation{ID: strconv.Itoa(len(job.Operations) + 1)})
	b.size.Operations++
}

// place names the operation being read.
func (b *textBuilder) place() string {
	if b.ungrouped {
		return "the operation"
	}
	return fmt.Sprintf("job %d, operation %d", len(b.jobs), len(b.jobs[len(b.jobs)-1].Operations))
}

func (b *textBuilder) addOption(line int, machine, duration float64) error {
	switch {
	case !isMachineNumber(machine, b.file.machines):
		return faultAt(line, fmt.Sprintf("%s: there is no machine %s, as the header says %d machines",
			b.place(), shop.FormatNumber(machine), b.file.machines))
	case duration < 0:
		return faultAt(line, fmt.Sprintf("%s: the duration is negative (%g)", b.place(), duration))
	case machine == 0 && b.zeroLine == 0:
		b.zeroLine = line
	case int(machine) == b.file.machines && b.lastLine == 0:
		b.lastLine = line
	}
	b.size.Options++
	if err := b.size.CheckLimits(); err != nil {
		return fmt.Errorf("line %d: %w", line, err)
	}
	operations := b.jobs[len(b.jobs)-1].Operations
	op := &operations[len(operations)-1]
	op.Options = append(op.Options, shop.Option{Machine: b.ids[int(machine)], Duration: duration})
	return nil
}

// finish returns the instance. Its machines count from usualFirst unless the
// file shows otherwise.
func (b *textBuilder) finish(usualFirst int) (Import, error) {
	first := usualFirst
	switch {
	case b.zeroLine > 0 && b.lastLine > 0:
		return Import{}, faultAt(max(b.zeroLine, b.lastLine), fmt.Sprintf(
			"machine 0 (line %d) and machine %d (line %d) are both used, but the header says %[2]d machines",
			b.zeroLine, b.file.machines, b.lastLine))
	case b.zeroLine > 0:
		first = 0
	case b.lastLine > 0:
		first = 1
	}
	in := &shop.Instance{Version: shop.InstanceVersion, Jobs: b.jobs}
	for _, id := range b.ids[first : first+b.file.machines] {
		in.Machines = append(in.Machines, shop.Machine{ID: id})
	}
	warnings := mergeRepeatedMachines(in)
	if err := in.Validate(); err != nil {
		return Import{}, b.withLines(err)
	}
	return Import{Instance: in, Warnings: warnings}, nil
}

// withLines puts each fault of a job at the line where the job begins.
func (b *textBuilder) withLines(err error) error {
	if invalid, ok := errors.AsType[*shop.FaultError](err); ok {
		for i, fault := range invalid.Faults {
			var job int
			if n, _ := fmt.Sscanf(fault.Pointer, "/jobs/%d", &job); n == 1 {
				invalid.Faults[i].Line = b.jobLines[job]
			}
		}
	}
	return err
}

func isMachineNumber(number float64, machines int) bool {
	return isWhole(number) && number <= float64(machines)
}
