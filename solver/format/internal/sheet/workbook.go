package sheet

import (
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// workbook streams the parts of an .xlsx file. Excelize, which writes ours, gives
// merged cells and number formats only of a sheet that it holds whole, and a
// small file can make that any size.
type workbook struct {
	*Reader
	archive  *Archive
	strings  []string
	formats  []Kind // by cell style
	from1904 bool
}

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

type contents struct {
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

// Workbook reads the worksheets that hold anything.
func (r *Reader) Workbook(archive *Archive) ([]*Sheet, error) {
	if !archive.has("xl/workbook.xml") {
		return nil, refuse("this Office document is no workbook: give an .xlsx file")
	}
	sheets, err := (&workbook{Reader: r, archive: archive}).read()
	if _, pastLimit := errors.AsType[*shop.LimitError](err); err != nil && !pastLimit {
		return nil, damaged(err)
	}
	if err == nil && len(sheets) == 0 {
		return nil, refuse("the workbook is empty")
	}
	return sheets, err
}

func (w *workbook) read() ([]*Sheet, error) {
	var book contents
	var links relationships
	if err := errors.Join(unmarshal(w, "workbook.xml", &book), unmarshal(w, "_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	w.from1904 = book.Properties.From1904
	parts := map[string]string{} // by id for a worksheet, and otherwise by type
	for _, link := range links.List {
		if kind := path.Base(link.Type); kind == "worksheet" {
			parts[link.ID] = link.Target
		} else {
			parts[kind] = link.Target
		}
	}
	if err := errors.Join(w.readStrings(parts["sharedStrings"]), w.readStyles(parts["styles"])); err != nil {
		return nil, err
	}
	var sheets []*Sheet
	read := map[string]bool{} // a part that is listed again would get past the size limit
	for _, listed := range book.Sheets {
		part := parts[listed.ID]
		if read[partName(part)] || part == "" {
			continue
		}
		read[partName(part)] = true
		s := &Sheet{Name: listed.Name, Label: "sheet " + listed.Name, Hidden: listed.State != "" && listed.State != "visible"}
		if err := w.readSheet(part, s); err != nil {
			return nil, err
		}
		if len(s.Rows) > 0 {
			sheets = append(sheets, s)
		}
	}
	return sheets, nil
}

func partName(target string) string {
	if strings.HasPrefix(target, "/") {
		return path.Clean(target[1:])
	}
	return path.Join("xl", target)
}

func unmarshal[T contents | relationships | styles](w *workbook, target string, into *T) error {
	const largest = 16 << 20
	part, err := w.archive.zip.Open(partName(target))
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(io.LimitReader(part, largest)).Decode(into)
}

// stream passes each element's start to open, and its end, with the text just
// before it, to shut.
func (w *workbook) stream(target string, open func(xml.StartElement) error, shut func(name string, text []byte) error) error {
	part, err := w.archive.zip.Open(partName(target))
	if err != nil {
		return err
	}
	defer part.Close()
	var text []byte
	// The decoder holds a whole tag, at many times its size.
	const longestToken = 4 << 20
	limited := &io.LimitedReader{R: part}
	for tokens := xml.NewDecoder(limited); err == nil; {
		var token xml.Token
		limited.N = longestToken
		if token, err = tokens.RawToken(); limited.N == 0 {
			return &shop.LimitError{What: "megabytes in one cell or tag", Limit: longestToken >> 20}
		}
		switch t := token.(type) {
		case xml.StartElement:
			text, err = text[:0], open(t)
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			err = shut(t.Name.Local, text)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (w *workbook) readStrings(target string) error {
	if target == "" {
		return nil
	}
	var item richText
	return w.stream(target, func(e xml.StartElement) error {
		item.open(e.Name.Local)
		return nil
	}, func(name string, text []byte) error {
		if item.shut(name, text); name != "si" {
			return nil
		}
		w.strings = append(w.strings, item.take())
		if len(w.strings) > maxCells {
			return &shop.LimitError{What: "cells", Limit: maxCells}
		}
		return nil
	})
}
