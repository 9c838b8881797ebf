package workbook

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/shop"
)

// page is a sheet to write: a header and the rows under it.
type page struct {
	name    string
	headers []string
	// rows may be run more than once.
	rows     iter.Seq[[]entry]
	filtered bool
	menus    []*excelize.DataValidation
}

type book struct {
	file   *excelize.File
	styles map[style]int
}

// write writes nothing unless all pages fit.
func write(w io.Writer, pages []page) (err error) {
	b := book{file: excelize.NewFile()}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	if err := errors.Join(b.addStyles(), b.file.SetSheetName(b.file.GetSheetName(0), pages[0].name)); err != nil {
		return err
	}
	for _, p := range pages {
		if err := b.add(p); err != nil {
			return err
		}
	}
	if err := b.file.SetDocProps(&excelize.DocProperties{Creator: "Flexshop"}); err != nil {
		return err
	}
	return b.file.Write(w)
}

func (b *book) add(p page) error {
	if _, err := b.file.NewSheet(p.name); err != nil {
		return err
	}
	if err := b.setUpPrinting(p); err != nil {
		return err
	}
	stream, err := b.file.NewStreamWriter(p.name)
	if err != nil {
		return err
	}
	header := make([]entry, len(p.headers))
	for i, title := range p.headers {
		header[i] = entry{style: asHeader, text: title}
	}
	if err := errors.Join(b.setUpColumns(stream, p), b.setRow(stream, 1, header)); err != nil {
		return err
	}
	last := 1
	for row := range p.rows {
		last++
		if err := b.setRow(stream, last, row); err != nil {
			return err
		}
	}
	if p.filtered {
		err = b.file.AutoFilter(p.name, fmt.Sprintf("A1:%s%d", columnLetter(len(header)-1), last), nil)
	}
	for _, menu := range p.menus {
		err = errors.Join(err, b.file.AddDataValidation(p.name, menu))
	}
	return errors.Join(err, stream.Flush())
}

func (b *book) setRow(stream *excelize.StreamWriter, row int, entries []entry) error {
	if row > excelize.TotalRows {
		return tooManyRows(stream.Sheet)
	}
	cells := make([]any, len(entries))
	for i, e := range entries {
		switch {
		case e.style == 0:
		case e.style >= asNumber:
			cells[i] = excelize.Cell{StyleID: b.styles[e.style], Value: e.number}
		case len(e.text) > excelize.TotalCellChars && len(utf16.Encode([]rune(e.text))) > excelize.TotalCellChars:
			// Excelize would cut it short without a word.
			return refuse(fmt.Sprintf("sheet %s, row %d would need a cell of more than Excel's 32,767 characters: use JSON instead", stream.Sheet, row))
		default:
			cells[i] = excelize.Cell{StyleID: b.styles[e.style], Value: e.text}
		}
	}
	return stream.SetRow(fmt.Sprint("A", row), cells, excelize.RowOpts{Height: height(entries)})
}

func tooManyRows(sheet string) error {
	return refuse("sheet " + sheet + " would need more than Excel's 1,048,576 rows: use JSON instead")
}

func refuse(message string) error {
	return &shop.FaultError{Faults: []shop.Fault{{Message: message}}}
}

// columnLetter counts from 0.
func columnLetter(column int) string {
	letter, _ := excelize.ColumnNumberToName(column + 1) // it fails past Excel's last column only
	return letter
}

// rowsOf has a row for each item.
func rowsOf[T any](items []T, row func(T) []entry) iter.Seq[[]entry] {
	return func(yield func([]entry) bool) {
		for _, item := range items {
			if !yield(row(item)) {
				return
			}
		}
	}
}
