package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// separators are in the order of trust: a comma may be a decimal one, and a colon part of a time.
const separators = "\t;|,，~^¦: "

var (
	declaredSeparator = regexp.MustCompile(`(?i)^"?sep=([^"\r\n])"?\r?\n`)
	paddedQuote       = regexp.MustCompile(`" +([\t;|,\r\n])`)
	alignment         = regexp.MustCompile(` {2,}`)
)

// Delimited reads decoded text with any separator.
func (r *Reader) Delimited(text []byte) (*Sheet, error) {
	s := &Sheet{}
	if declared := declaredSeparator.FindSubmatch(text); declared != nil {
		s.Separator, _ = utf8.DecodeRune(declared[1])
		text = text[len(declared[0])-1:]
	} else if s.Separator = sniff(Opening(text)); s.Separator == ' ' && isAligned(Opening(text)) {
		text, s.Separator = alignment.ReplaceAll(text, []byte("\t")), '\t'
	}
	rows := bytes.Count(text, []byte("\n")) + 1
	cells := rows + bytes.Count(text, []byte(string(s.Separator)))
	if err := r.spend(rows, cells); err != nil {
		return nil, err
	}
	if s.parse(text, cells, false) == nil {
		return s, nil
	}
	// Inch marks and padded quotes are not strictly CSV, but their meaning is clear.
	return s, s.parse(paddedQuote.ReplaceAll(text, []byte(`"$1`)), cells, true)
}

// Opening returns enough whole lines to tell what a text is.
func Opening(text []byte) []byte {
	const enough = 1 << 16
	if len(text) > enough {
		if end := bytes.LastIndexByte(text[:enough], '\n'); end > 0 {
			return text[:end+1]
		}
		return text[:enough]
	}
	return text
}

func newCSV(text []byte, separator rune, lenient bool) *csv.Reader {
	records := csv.NewReader(bytes.NewReader(text))
	records.Comma, records.FieldsPerRecord, records.LazyQuotes = separator, -1, lenient
	records.TrimLeadingSpace, records.ReuseRecord = separator != '\t', true
	return records
}

func (s *Sheet) parse(text []byte, cells int, lenient bool) error {
	records, all := newCSV(text, s.Separator, lenient), make([]Cell, 0, cells)
	s.Rows = nil
	for folded := 0; ; {
		record, err := records.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return refuse("%v", err)
		}
		line, _ := records.FieldPos(0)
		number, first := line-folded, len(all)
		for _, field := range record {
			breaks := strings.Count(field, "\n")
			if lenient && breaks > 0 {
				return refuse(`row %d: a cell opens with " and does not close: close it, or remove the mark`, number)
			}
			all, folded = append(all, Cell{Text: field}), folded+breaks
		}
		if slices.Max(record) != "" {
			s.Rows = append(s.Rows, Row{number, all[first:len(all):len(all)]})
		}
	}
}

// sniff picks the separator that cuts the most rows into equally many cells.
func sniff(sample []byte) rune {
	best, bestScore := ',', 0.0
	for rank, separator := range []rune(separators) {
		widths, split, rows := map[int]int{}, 0, 0
		records := newCSV(sample, separator, true)
		for record, err := records.Read(); err == nil && rows < 200; record, err = records.Read() {
			if rows++; len(record) > 1 {
				widths[len(record)]++
				split++
			}
		}
		even := 0
		for _, count := range widths {
			even = max(even, count)
		}
		score := float64(even+2*split) * (1 - 0.01*float64(rank))
		if separator == ':' || separator == ' ' {
			score /= 2 // they turn up in titles, names and dates
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// isAligned reports whether wide gaps alone cut all rows alike, so that names may hold single spaces.
func isAligned(sample []byte) bool {
	gaps := 0
	for line := range bytes.Lines(sample) {
		if line = bytes.TrimRight(line, " \r\n"); len(line) == 0 {
			continue
		}
		found := len(alignment.FindAllIndex(line, -1))
		if found == 0 || gaps > 0 && found != gaps {
			return false
		}
		gaps = found
	}
	return true
}
