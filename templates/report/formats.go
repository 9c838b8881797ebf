package report

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/static"
)

// Format is a file that a report can be written as.
type Format struct {
	// File is its name, which also tells it from the others.
	File, ContentType, Label string
	Write                    func(io.Writer, *study.Report) error
}

// Formats lists them in the order of the menu.
func Formats() []Format {
	return []Format{
		{"report.html", "text/html; charset=utf-8", "HTML", writeHTML},
		{"tables.csv", "text/csv; charset=utf-8", "CSV of the tables", writeTablesCSV},
		{"runs.csv", "text/csv; charset=utf-8", "CSV of the runs", writeRunsCSV},
		{"tables.tex", "application/x-tex", "LaTeX", writeLaTeX},
		{"figures.svg", "image/svg+xml", "SVG", writeSVG},
		{"report.json", "application/json", "JSON", WriteJSON},
		{"summary.txt", "text/plain; charset=utf-8", "Text", WriteText},
	}
}

// Find returns the format that has a file name.
func Find(file string) (Format, bool) {
	formats := Formats()
	if i := slices.IndexFunc(formats, func(f Format) bool { return f.File == file }); i >= 0 {
		return formats[i], true
	}
	return Format{}, false
}

// WriteJSON writes the whole report.
func WriteJSON(w io.Writer, r *study.Report) error { return json.NewEncoder(w).Encode(r) }

func writeHTML(w io.Writer, r *study.Report) error {
	var styles []byte
	for _, name := range []string{"css/base.css", "css/layout.css", "css/report.css"} {
		sheet, err := static.Read(name)
		if err != nil {
			return err
		}
		styles = append(styles, sheet...)
	}
	return document(r, string(styles)).Render(context.Background(), w)
}
