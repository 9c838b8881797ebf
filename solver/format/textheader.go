package format

import (
	"fmt"

	"github.com/flexshop/flexshop/solver/shop"
)

// numberFile is the part that the research text formats have in common: a
// header that counts jobs and machines, and then lines of numbers.
type numberFile struct {
	header   numberLine
	jobs     int
	machines int
	body     []numberLine
}

func newNumberFile(header numberLine, body []numberLine) (*numberFile, error) {
	if len(header.numbers) < 2 || !isCount(header.numbers[0]) || !isCount(header.numbers[1]) {
		return nil, missingHeader(header.line)
	}
	file := &numberFile{header: header, jobs: count(header.numbers[0]), machines: count(header.numbers[1]), body: body}
	if err := (shop.Size{Jobs: file.jobs, Machines: file.machines}).CheckLimits(); err != nil {
		return nil, fmt.Errorf("line %d: %w", header.line, err)
	}
	return file, nil
}

// cutHeader takes a header of so many numbers off the lines. It ends with a
// line, unless the file has only one.
func cutHeader(lines []numberLine, size int) (header numberLine, body []numberLine, ok bool) {
	header.line = lines[0].line
	if all := lines[0].numbers; len(lines) == 1 && len(all) > 3 {
		return numberLine{header.line, all[:size]}, []numberLine{{header.line, all[size:]}}, true
	}
	for body = lines; len(body) > 0 && len(header.numbers)+len(body[0].numbers) <= size; body = body[1:] {
		header.numbers = append(header.numbers, body[0].numbers...)
	}
	return header, body, len(header.numbers) == size
}

func missingHeader(line int) error {
	return faultAt(line, `the first line must count the jobs and the machines, such as "10 6", or a table's first row must name its columns`)
}

// unusedHeader warns of the header's numbers past the two counts.
func (f *numberFile) unusedHeader() []string {
	if len(f.header.numbers) == 2 {
		return nil
	}
	return []string{fmt.Sprintf("line %d: only the counts of jobs and machines were used of the header", f.header.line)}
}

func (f *numberFile) tooFewJobs(held int) error {
	return faultAt(f.header.line, fmt.Sprintf("the header says %d jobs, but the file holds %d", f.jobs, held))
}

func (f *numberFile) surplusAt(line int) error {
	return faultAt(line, fmt.Sprintf(
		"numbers follow the last of the header's %d jobs: remove them, or correct the header; a file holds one instance", f.jobs))
}
