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
	if len(numbers) != 2*machines || !isJobShopRoute(numbers, machines) {
		return false
	}
	visited := make(map[float64]bool, machines)
	for i := 0; i < len(numbers); i += 2 {
		visited[numbers[i]] = true
	}
	return len(visited) == machines
}
