// Package export is the table of files that a schedule can be written as. The
// command line, the run's page and the API all offer these.
package export

import (
	"io"
	"slices"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
	"github.com/flexshop/flexshop/templates/pdf"
)

// Source is a checked schedule with its instance.
type Source struct {
	Instance *shop.Instance
	Schedule *shop.Schedule
	// By is heeded by a format that has ChoiceOfRows. Empty means by machine.
	By chart.Rows
}

// Format is a kind of file.
type Format struct {
	// Extension has no dot.
	Extension, ContentType, Label string
	ChoiceOfRows                  bool
	Write                         func(io.Writer, Source) error
}

// Formats lists them in the order of the menu.
func Formats() []Format {
	return []Format{
		{"xlsx", format.XLSXMediaType, "Excel", false, func(w io.Writer, s Source) error { return format.WriteScheduleXLSX(w, s.Instance, s.Schedule) }},
		{"pdf", "application/pdf", "PDF", false, func(w io.Writer, s Source) error { return pdf.Write(w, s.Instance, s.Schedule) }},
		{"csv", "text/csv; charset=utf-8", "CSV", false, func(w io.Writer, s Source) error { return format.WriteScheduleCSV(w, s.Schedule) }},
		{"json", "application/json", "JSON", false, func(w io.Writer, s Source) error { return format.WriteScheduleJSON(w, s.Schedule) }},
		{"svg", "image/svg+xml", "SVG", true, func(w io.Writer, s Source) error { return chart.WriteSVG(w, s.Instance, s.Schedule, s.By) }},
	}
}

// Find returns the format that has an extension.
func Find(extension string) (Format, bool) {
	formats := Formats()
	if i := slices.IndexFunc(formats, func(f Format) bool { return f.Extension == extension }); i >= 0 {
		return formats[i], true
	}
	return Format{}, false
}
