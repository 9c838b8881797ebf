package format

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"unicode"

	"github.com/flexshop/flexshop/solver/shop"
)

// maxNumbers is what the largest instance needs: two per option, at most three
// more per operation, and a header.
const maxNumbers = 2*shop.MaxOptions + 3*shop.MaxOperations + 3

// numberLine is a line of a research text format that holds numbers.
type numberLine struct {
	line    int
	numbers []float64
}

// numberFile is the part that the research text formats have in common: a
// header that counts jobs and machines, and then lines of numbers.
type numberFile struct {
	header   numberLine
	jobs     int
	machines int
	body     []numberLine
}

func scanNumberFile(text []byte) (*numberFile, error) {
	lines, err := scanNumberLines(text)
	if err != nil {
		return nil, err
	}
	if len(lines) == 0 {
		return nil, faultAt(0, "the file holds only comments")
	}
	header := lines[0]
	if n := len(header.numbers); n < 2 || n > 3 || !isCount(header.numbers[0]) || !isCount(header.numbers[1]) {
		return nil, faultAt(header.line, `the first line must count the jobs and the machines, such as "10 6"`)
	}
	file := &numberFile{header: header, jobs: count(header.numbers[0]), machines: count(header.numbers[1]), body: lines[1:]}
	if err := (shop.Size{Jobs: file.jobs, Machines: file.machines}).CheckLimits(); err != nil {
		return nil, fmt.Errorf("line %d: %w", header.line, err)
	}
	return file, nil
}

func scanNumberLines(text []byte) ([]numberLine, error) {
	var lines []numberLine
	line, total := 0, 0
	for content := range bytes.Lines(text) {
		line++
		content, _, _ = bytes.Cut(content, []byte("#"))
		var numbers []float64
		for word := range bytes.FieldsFuncSeq(content, unicode.IsSpace) {
			number, err := strconv.ParseFloat(string(word), 64)
			if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
				return nil, faultAt(line, fmt.Sprintf("%.40q is not a number: expected JSON, or .fjs or .jsp text with spaces between its numbers", word))
			}
			if total++; total > maxNumbers {
				return nil, fmt.Errorf("line %d: %w", line, &shop.LimitError{What: "options", Limit: shop.MaxOptions})
			}
			numbers = append(numbers, number)
		}
		if len(numbers) > 0 {
			lines = append(lines, numberLine{line, numbers})
		}
	}
	return lines, nil
}

func (f *numberFile) tooFewJobs(held int) error {
	return faultAt(f.header.line, fmt.Sprintf("the header says %d jobs, but the file holds %d", f.jobs, held))
}

func (f *numberFile) surplusAt(line int) error {
	return faultAt(line, fmt.Sprintf("numbers follow the last of the header's %d jobs: remove them, or correct the header", f.jobs))
}

func isCount(number float64) bool { return number >= 1 && number == math.Trunc(number) }

// count converts a count, saturating far past every limit.
func count(number float64) int { return int(min(number, math.MaxInt32)) }
