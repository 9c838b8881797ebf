package format

import (
	"fmt"
	"slices"
)

// isBlocks reports whether the lines have Taillard's shape: a header of up to six
// numbers, then two blocks with a row per job and a column per machine.
func isBlocks(lines []numberLine) bool {
	header, body := lines[0].numbers, lines[1:]
	return len(header) >= 2 && len(header) <= 6 && float64(len(body)) == 2*header[0] && len(body)%2 == 0 &&
		!slices.ContainsFunc(body, func(row numberLine) bool { return float64(len(row.numbers)) != header[1] }) &&
		slices.ContainsFunc(body, isMachineRow)
}

func isMachineRow(row numberLine) bool { return visitsEachOnce(row.numbers, 1) }

// readBareBlocks knows the block of machines by its rows, which visit each machine once.
func readBareBlocks(lines []numberLine) (Import, error) {
	file, err := newNumberFile(lines[0], lines[1:])
	if err != nil {
		return Import{}, err
	}
	firstStray := func(block []numberLine) int {
		return slices.IndexFunc(block, func(row numberLine) bool { return !isMachineRow(row) })
	}
	times, machines := file.body[:file.jobs], file.body[file.jobs:]
	if stray := firstStray(machines); stray >= 0 {
		if firstStray(times) >= 0 {
			return Import{}, faultAt(machines[stray].line, fmt.Sprintf(
				"the file looks like a block of times and a block of machines, but job %d does not visit each machine once", stray+1))
		}
		times, machines = machines, times
	}
	return readBlocks(file, times, machines)
}

func readLabelledBlocks(text *numberText) (Import, error) {
	timesAt, machinesAt := text.labels["times"], text.labels["machines"]
	if min(timesAt, machinesAt) != 1 {
		return Import{}, faultAt(text.lines[0].line,
			`Taillard's layout needs one header line, then a block under "Times" and a block under "Machines"`)
	}
	file, err := newNumberFile(text.lines[0], text.lines[1:])
	if err != nil {
		return Import{}, err
	}
	if timesAt < machinesAt {
		return readBlocks(file, text.lines[1:machinesAt], text.lines[machinesAt:])
	}
	return readBlocks(file, text.lines[timesAt:], text.lines[1:timesAt])
}

func readBlocks(file *numberFile, times, machines []numberLine) (Import, error) {
	if len(times) != file.jobs || len(machines) != file.jobs {
		return Import{}, faultAt(file.header.line, fmt.Sprintf(
			"the header says %d jobs, but there are %d rows of times and %d of machines", file.jobs, len(times), len(machines)))
	}
	for _, row := range file.body {
		if len(row.numbers) != file.machines {
			return Import{}, faultAt(row.line, fmt.Sprintf("the row holds %d numbers, but the header says %d machines", len(row.numbers), file.machines))
		}
	}
	b := newTextBuilder(file)
	for job, route := range machines {
		b.beginJob(times[job].line)
		for step, machine := range route.numbers {
			b.beginOperation()
			duration, line := times[job].numbers[step], route.line
			if duration < 0 {
				line = times[job].line
			}
			if err := b.addOption(line, machine, duration); err != nil {
				return Import{}, err
			}
		}
	}
	imported, err := b.finish(1)
	imported.Warnings = append(file.unusedHeader(), fmt.Sprintf(
		"read as Taillard's layout: a row per job, with its times from line %d and its machines from line %d", times[0].line, machines[0].line))
	return imported, err
}
