package format

import (
	"fmt"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// findGraphHeader looks for the layout of Birgin and others: a line that counts
// operations, arcs and machines, then a line per arc and a line per operation.
// Some collections put a line of their own above it.
func findGraphHeader(lines []numberLine) (start int, ok bool) {
	for start := range min(2, len(lines)-1) {
		header, body := lines[start].numbers, lines[start+1:]
		if len(header) != 3 || !isCount(header[0]) || !isWhole(header[1]) || !isCount(header[2]) {
			continue
		}
		arcs := leadingArcs(body)
		exact := arcs == count(header[1]) && len(body)-arcs == count(header[0])
		// Wrong counts are let through, to be refused for what they are.
		if exact || arcs > 1 && arcs < len(body) && isWholeOperation(body[arcs].numbers) {
			return start, true
		}
	}
	return 0, false
}

func leadingArcs(lines []numberLine) int {
	if end := slices.IndexFunc(lines, func(line numberLine) bool { return len(line.numbers) != 2 }); end >= 0 {
		return end
	}
	return len(lines)
}

func isWholeOperation(numbers []float64) bool { return float64(len(numbers)) == 1+2*numbers[0] }

func readGraphText(lines []numberLine, start int) (Import, error) {
	header, body := lines[start], lines[start+1:]
	size := shop.Size{Operations: count(header.numbers[0]), Machines: count(header.numbers[2])}
	if err := size.CheckLimits(); err != nil {
		return Import{}, fmt.Errorf("line %d: %w", header.line, err)
	}
	held := leadingArcs(body)
	arcLines, operationLines := body[:held], body[held:]
	if held != count(header.numbers[1]) || len(operationLines) != size.Operations {
		return Import{}, faultAt(header.line, fmt.Sprintf("the header of the precedence graph says %d operations and %d arcs, but the file holds %d and %d",
			size.Operations, count(header.numbers[1]), len(operationLines), held))
	}
	arcs, warnings, err := readArcs(arcLines, size.Operations)
	if err != nil {
		return Import{}, err
	}
	b, err := readOperationLines(&numberFile{header: header, machines: size.Machines, body: operationLines})
	if err != nil {
		return Import{}, err
	}
	jobs, firsts := jobsOfGraph(b.jobs[0].Operations, arcs)
	b.jobs, b.jobLines = jobs, nil
	for _, first := range firsts {
		b.jobLines = append(b.jobLines, operationLines[first].line)
	}
	if start > 0 {
		warnings = append(warnings, fmt.Sprintf("line %d: the numbers above the header were not used", lines[0].line))
	}
	imported, err := b.finish(0)
	imported.Warnings = slices.Concat([]string{graphWarning}, warnings, imported.Warnings)
	return imported, err
}

// readArcs counts operations from 0, unless an arc names the header's count.
func readArcs(lines []numberLine, operations int) (arcs []arc, warnings []string, err error) {
	names := func(number int) bool {
		return slices.ContainsFunc(lines, func(line numberLine) bool { return slices.Contains(line.numbers, float64(number)) })
	}
	first := 0
	switch {
	case len(lines) == 0 || names(0):
	case names(operations):
		first = 1
	default:
		warnings = []string{"the arcs do not show whether operations count from 0 or from 1: 0 was assumed"}
	}
	for _, line := range lines {
		for _, number := range line.numbers {
			if !isWhole(number) || count(number)-first >= operations {
				return nil, nil, faultAt(line.line, fmt.Sprintf("the arc names operation %g, but the operations are %d to %d", number, first, first+operations-1))
			}
		}
		arcs = append(arcs, arc{int(line.numbers[0]) - first, int(line.numbers[1]) - first})
	}
	if a, found := arcInCycle(operations, arcs); found {
		return nil, nil, faultAt(lines[a].line, fmt.Sprintf("the arc from operation %d to %d closes a cycle", arcs[a].before+first, arcs[a].after+first))
	}
	return arcs, warnings, nil
}

// readOperationLines returns a builder that holds all operations as one job.
func readOperationLines(file *numberFile) (*textBuilder, error) {
	r := flexibleReader{textBuilder: newTextBuilder(file)}
	r.ungrouped = true
	r.beginJob(file.header.line)
	for _, r.current = range file.body {
		options, _ := r.next()
		if err := r.operation(options); err != nil {
			return nil, err
		}
		if surplus := len(r.current.numbers); surplus > 0 {
			return nil, faultAt(r.current.line, fmt.Sprintf("the operation declares %g pairs of machine and time, but %d more numbers follow them", options, surplus))
		}
	}
	return r.textBuilder, nil
}
