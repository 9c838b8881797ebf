package sheet

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/shop"
)

// worksheet is a sheet being read.
type worksheet struct {
	*workbook
	sheet  *Sheet
	row    Row
	hidden bool

	// These describe the cell being read.
	column, style int
	kind, value   string
	formula       bool
	inline        richText
}

func (w *workbook) readSheet(part string, into *Sheet) error {
	s := worksheet{workbook: w, sheet: into}
	return w.stream(part, s.open, s.shut)
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *worksheet) open(e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		number, _ := strconv.Atoi(attribute(e, "r"))
		s.row, s.column = Row{Number: max(number, s.row.Number+1), Cells: make([]Cell, 0, min(len(s.row.Cells), 16))}, 0
		s.hidden, _ = strconv.ParseBool(attribute(e, "hidden"))
		return s.spend(1, 0)
	case "c":
		s.column, s.kind, s.value, s.formula = s.column+1, attribute(e, "t"), "", false
		s.style, _ = strconv.Atoi(cmp.Or(attribute(e, "s"), "0"))
		if name := attribute(e, "r"); name != "" {
			s.column, _, err = excelize.CellNameToCoordinates(name)
		}
	case "f":
		s.formula = true
	case "mergeCell":
		return s.merge(attribute(e, "ref"))
	default:
		s.inline.open(e.Name.Local)
	}
	return err
}

func (s *worksheet) shut(name string, text []byte) error {
	switch name {
	case "v":
		s.value = string(text)
	case "c":
		cell, err := s.cell()
		if err != nil || cell.Text == "" {
			return err
		}
		return s.put(&s.row, s.column, cell)
	case "row":
		if len(s.row.Cells) > 0 {
			s.sheet.Rows = append(s.sheet.Rows, s.row)
			if s.hidden {
				s.sheet.HiddenRows++
			}
		}
	default:
		s.inline.shut(name, text)
	}
	return nil
}

func (s *worksheet) cell() (Cell, error) {
	switch inline := s.inline.take(); {
	case s.kind == "inlineStr" || s.kind == "str":
		return Cell{Text: inline + unescape(s.value)}, nil
	case s.value == "" && s.formula:
		return Cell{"#NOT CALCULATED", Failed}, nil
	case s.value == "":
		return Cell{}, nil
	case s.kind == "s":
		index, err := strconv.Atoi(s.value)
		if err != nil || index < 0 || index >= len(s.strings) {
			return Cell{}, fmt.Errorf("there is no shared text %.20q", s.value)
		}
		return Cell{Text: s.strings[index]}, nil
	case s.kind == "b":
		return Cell{Text: strings.ToUpper(strconv.FormatBool(s.value == "1"))}, nil
	case s.kind == "e":
		return Cell{s.value, Failed}, nil
	case s.kind == "d":
		return Cell{Text: strings.TrimSuffix(s.value, "T00:00:00")}, nil
	}
	return s.numeric(s.value, s.style), nil
}

// put sets a cell, whose column counts from 1.
func (s *worksheet) put(row *Row, column int, cell Cell) error {
	missing := max(0, column-len(row.Cells))
	if err := s.spend(0, max(1, missing)); err != nil {
		return err
	}
	// A shared or merged text is stored once, but read wherever it is used.
	if s.textBytes += len(cell.Text); s.textBytes > MaxUnzippedBytes {
		return &shop.LimitError{What: "megabytes of text", Limit: MaxUnzippedBytes >> 20}
	}
	row.Cells = append(row.Cells, make([]Cell, missing)...)
	row.Cells[max(1, column)-1] = cell
	return nil
}

// merge repeats a range's first cell in all of it, but for rows that are empty.
func (s *worksheet) merge(ref string) error {
	from, to, _ := strings.Cut(ref, ":")
	left, top, err := excelize.CellNameToCoordinates(from)
	if err != nil {
		return err
	}
	right, bottom, err := excelize.CellNameToCoordinates(cmp.Or(to, from))
	rows := s.sheet.Rows
	first, found := slices.BinarySearchFunc(rows, top, func(r Row, number int) int { return r.Number - number })
	if err != nil || !found || rows[first].At(left-1).Text == "" {
		return err
	}
	for i := first; i < len(rows) && rows[i].Number <= bottom; i++ {
		for column := left; column <= max(left, right); column++ {
			if err := s.put(&rows[i], column, rows[first].At(left-1)); err != nil {
				return err
			}
		}
	}
	return nil
}

// richText joins the runs of a text, without its hints on pronunciation.
type richText struct {
	text     []byte
	phonetic bool
}

func (r *richText) open(name string) { r.phonetic = r.phonetic || name == "rPh" }

func (r *richText) shut(name string, text []byte) {
	if name == "t" && !r.phonetic {
		r.text = append(r.text, text...)
	}
	r.phonetic = r.phonetic && name != "rPh"
}

func (r *richText) take() string {
	text := string(r.text)
	r.text = r.text[:0]
	return unescape(text)
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}
