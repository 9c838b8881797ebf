package format

import "fmt"

// readJobShop reads the classic layout: a line per job, as pairs of machine and
// time, which may end in -1 -1.
func readJobShop(file *numberFile) (Import, error) {
	b := newTextBuilder(file)
	for job, line := range file.body {
		if job == file.jobs {
			return Import{}, file.surplusAt(line.line)
		}
		route := withoutTerminator(line.numbers)
		if len(route) == 0 || len(route)%2 != 0 {
			return Import{}, faultAt(line.line, fmt.Sprintf("job %d holds %d numbers, but needs pairs of machine and time", job+1, len(route)))
		}
		b.beginJob(line.line)
		for i := 0; i < len(route); i += 2 {
			b.beginOperation()
			if err := b.addOption(line.line, route[i], route[i+1]); err != nil {
				return Import{}, err
			}
		}
	}
	if len(file.body) < file.jobs {
		return Import{}, file.tooFewJobs(len(file.body))
	}
	return b.finish(0)
}

func withoutTerminator(numbers []float64) []float64 {
	if n := len(numbers); n >= 2 && numbers[n-2] == -1 && numbers[n-1] == -1 {
		return numbers[:n-2]
	}
	return numbers
}

// isJobShopRoute reports whether a line can be read as pairs of machine and time.
func isJobShopRoute(numbers []float64, machines int) bool {
	route := withoutTerminator(numbers)
	for i := 0; i < len(route); i += 2 {
		if !isMachineNumber(route[i], machines) {
			return false
		}
	}
	return len(route)%2 == 0
}

// isTelltaleRoute reports whether a line bears a mark of job shop text: it ends
// in -1 -1, or it visits every machine exactly once.
func isTelltaleRoute(numbers []float64, machines int) bool {
	if len(withoutTerminator(numbers)) < len(numbers) {
		return true
	}
	return len(numbers) == 2*machines && visitsEachOnce(numbers, 2)
}

// visitsEachOnce reports whether the numbers at every stride are those of all
// machines, counted from 0 or from 1.
func visitsEachOnce(numbers []float64, stride int) bool {
	machines := len(numbers) / stride
	visited := make([]bool, machines+1)
	for i := 0; i < len(numbers); i += stride {
		if !isMachineNumber(numbers[i], machines) || visited[int(numbers[i])] {
			return false
		}
		visited[int(numbers[i])] = true
	}
	return !visited[0] || !visited[machines]
}

// isHeaderlessJobShop demands that each line visit each machine once. With only two
// machines, a table of job, operation, machine and time could do so by chance.
func isHeaderlessJobShop(lines []numberLine) bool {
	width := len(withoutTerminator(lines[0].numbers))
	if len(lines) < 2 || width < 6 || width%2 != 0 {
		return false
	}
	for _, line := range lines {
		if route := withoutTerminator(line.numbers); len(route) != width || !visitsEachOnce(route, 2) {
			return false
		}
	}
	return true
}

func readHeaderlessJobShop(lines []numberLine) (Import, error) {
	jobs, machines := len(lines), len(withoutTerminator(lines[0].numbers))/2
	file, err := newNumberFile(numberLine{lines[0].line, []float64{float64(jobs), float64(machines)}}, lines)
	if err != nil {
		return Import{}, err
	}
	imported, err := readJobShop(file)
	imported.Warnings = append(imported.Warnings, fmt.Sprintf(
		"read as job shop text without a header: %d jobs on %d machines, each line as pairs of machine and time", jobs, machines))
	return imported, err
}
