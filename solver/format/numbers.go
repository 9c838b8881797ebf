package format

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/flexshop/flexshop/solver/shop"
)

// maxNumbers is what the largest instance needs: two per option, at most three
// more per operation, and a header.
const maxNumbers = 2*shop.MaxOptions + 3*shop.MaxOperations + 3

var (
	// instanceTitle opens each instance in OR-Library's and in Taillard's collections.
	instanceTitle = regexp.MustCompile(`(?i)^(instance\s+\S+$|(nb|number) of jobs)`)
	blockLabel    = regexp.MustCompile(`(?i)^(?:processing )?(times|machines)\s*:?$`)
)

// numberLine is a line of a research text format that holds numbers.
type numberLine struct {
	line    int
	numbers []float64
}

// numberText is research text, parted into its numbers and the words around them.
type numberText struct {
	lines []numberLine
	// labels has the position in lines of what follows "times" and "machines".
	labels   map[string]int
	warnings []string

	total int
	prose passage // since the last line of numbers
}

// passage is a run of lines in words.
type passage struct {
	line, lines int
	opening     []byte
	titleLine   int
}

func scanNumberText(text []byte) (*numberText, error) {
	t := &numberText{labels: map[string]int{}}
	line := 0
	for content := range bytes.Lines(text) {
		line++
		if content = withoutComment(content); len(content) == 0 || isRule(content) {
			continue
		}
		if err := t.addLine(line, content); err != nil {
			return nil, err
		}
	}
	switch {
	case len(t.lines) > 0:
		t.passOverProse("after")
		return t, nil
	case t.prose.lines > 0:
		return nil, faultAt(t.prose.line, "the file holds no line of numbers")
	}
	return nil, faultAt(0, "the file holds only comments")
}

func (t *numberText) addLine(line int, content []byte) error {
	var numbers []float64
	for word := range bytes.FieldsSeq(content) {
		// Only the header's average may have a decimal comma: elsewhere it could part thousands.
		if t.total+len(numbers) == 2 && (len(t.lines) == 0 || len(word) == len(content)) {
			word = bytes.Replace(word, []byte(","), []byte("."), 1)
		}
		number, ok := parseNumber(word)
		if !ok && isProse(content) {
			t.addProse(line, content)
			return nil
		} else if !ok {
			return faultAt(line, fmt.Sprintf("%.40q is not a number: expected JSON, or .fjs or .jsp text with spaces between its numbers", word))
		}
		if numbers = append(numbers, number); t.total+len(numbers) > maxNumbers {
			return fmt.Errorf("line %d: %w", line, &shop.LimitError{What: "numbers for options and setups", Limit: maxNumbers})
		}
	}
	switch {
	case len(t.lines) == 0:
		t.passOverProse("before")
	case t.prose.titleLine > 0:
		return faultAt(t.prose.titleLine, "the file holds several instances, and another begins here: save each as a file of its own")
	case t.prose.lines > 0:
		return faultAt(t.prose.line, fmt.Sprintf("%.40q stands among the numbers: remove it, or begin it with # if it is a comment", t.prose.opening))
	}
	t.total += len(numbers)
	t.lines = append(t.lines, numberLine{line, numbers})
	return nil
}

func (t *numberText) addProse(line int, content []byte) {
	if label := blockLabel.FindSubmatch(content); label != nil && len(t.lines) > 0 {
		name := strings.ToLower(string(label[1]))
		if _, repeated := t.labels[name]; !repeated {
			t.labels[name] = len(t.lines)
			return
		}
	}
	if t.prose.lines++; t.prose.lines == 1 {
		t.prose.line, t.prose.opening = line, content
	}
	if t.prose.titleLine == 0 && instanceTitle.Match(content) {
		t.prose.titleLine = line
	}
}

func (t *numberText) passOverProse(side string) {
	if t.prose.lines > 0 {
		t.warnings = append(t.warnings, fmt.Sprintf("line %d: the text %s the numbers was not used; it begins %.60q", t.prose.line, side, t.prose.opening))
	}
	t.prose = passage{}
}

// withoutComment trims a line. % and // must begin a word, so that 5% is not read as 5.
func withoutComment(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte("#"))
	for _, mark := range [...]string{"%", "//"} {
		if at := bytes.Index(line, []byte(mark)); at == 0 || at > 0 && unicode.IsSpace(rune(line[at-1])) {
			line = line[:at]
		}
	}
	return bytes.TrimSpace(line)
}

// isRule reports whether a line only parts others, as +++++ does.
func isRule(content []byte) bool {
	return len(content) >= 3 && len(bytes.TrimLeft(content, "+-=*_~")) == 0
}

// isProse tells a line of words from a line of numbers with a slip in it.
func isProse(content []byte) bool {
	numbers, words := 0, 0
	for word := range bytes.FieldsSeq(content) {
		if _, ok := parseNumber(word); ok {
			numbers++
		} else if bytes.ContainsFunc(word, unicode.IsLetter) {
			words++
		}
	}
	return words >= max(numbers, 1) || !bytes.ContainsFunc(content, unicode.IsDigit)
}

func parseNumber(word []byte) (float64, bool) {
	if len(bytes.TrimLeft(word, "0123456789.-+eE")) > 0 {
		return 0, false
	}
	number, err := strconv.ParseFloat(string(word), 64)
	return number, err == nil
}

// isBareNumbers reports whether a line holds numbers alone, of which the third may have a decimal comma.
func isBareNumbers(content []byte) bool {
	position := 0
	for word := range bytes.FieldsSeq(content) {
		if position++; position == 3 {
			word = bytes.Replace(word, []byte(","), []byte("."), 1)
		}
		if len(bytes.TrimLeft(word, "0123456789.-+eE")) > 0 {
			return false
		}
	}
	return true
}

func isWhole(number float64) bool { return number >= 0 && number == math.Trunc(number) }

func isCount(number float64) bool { return number >= 1 && isWhole(number) }

// count converts a count, saturating far past every limit.
func count(number float64) int { return int(min(number, math.MaxInt32)) }
