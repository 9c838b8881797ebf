// Package sheet turns delimited text and workbooks into rows of cells. It knows
// nothing of shops but their size.
package sheet

import (
	"fmt"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// Kind is what a workbook says that a cell holds. In delimited text all is Text.
type Kind uint8

// The kinds, and how each is written in Cell.Text.
const (
	Text    Kind = iota
	Number       // 1234.5
	Date         // 2027-03-24 or 2027-03-24T14:00:00
	Elapsed      // 36:30:00
	Failed       // #REF!
)

// Cell is empty if its text is.
type Cell struct {
	Text string
	Kind Kind
}

// Row is a row that is not empty.
type Row struct {
	// Number counts from 1, as a spreadsheet shows it.
	Number int
	Cells  []Cell
}

// At returns a cell, which is empty past the row's end or for a negative column.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Sheet is a worksheet or a delimited file.
type Sheet struct {
	// Name is the worksheet's or the file's.
	Name string
	// Label leads a message, such as "sheet Orders". A file on its own has none.
	Label string
	Rows  []Row
	// Separator is 0 in a workbook.
	Separator  rune
	Hidden     bool
	HiddenRows int
}

// Place names a row in a message, or the whole sheet for row 0.
func (s *Sheet) Place(row int) string {
	switch {
	case row == 0:
		return s.Label
	case s.Label == "":
		return "row " + strconv.Itoa(row)
	}
	return s.Label + ", row " + strconv.Itoa(row)
}

// Say puts the place before a message.
func (s *Sheet) Say(row int, message string) string {
	if place := s.Place(row); place != "" {
		return place + ": " + message
	}
	return message
}

// The limits leave room for the largest instance as a row per option.
const (
	MaxUnzippedBytes = 256 << 20
	maxRows          = shop.MaxOptions + shop.MaxOperations + 1000
	maxCells         = 12_000_000
)

// Reader reads the files of one import, which share the limits.
type Reader struct {
	// Encoding overrules the detection, for text that marks none.
	Encoding string
	// Warnings list what was assumed or left out.
	Warnings []string

	rows, cells, textBytes int
	unzipped               uint64
}

// spend is called before memory is taken.
func (r *Reader) spend(rows, cells int) error {
	r.rows, r.cells = r.rows+rows, r.cells+cells
	switch {
	case r.rows > maxRows:
		return &shop.LimitError{What: "rows", Limit: maxRows}
	case r.cells > maxCells:
		return &shop.LimitError{What: "cells", Limit: maxCells}
	}
	return nil
}

func refuse(format string, args ...any) error {
	return &shop.FaultError{Faults: []shop.Fault{{Message: fmt.Sprintf(format, args...)}}}
}
