// Package format reads and writes the files that hold instances and schedules.
// The pages, the API and the command line all read through it.
package format

import (
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/table"
	"github.com/flexshop/flexshop/solver/format/internal/workbook"
	"github.com/flexshop/flexshop/solver/shop"
)

// MaxFileBytes is the size of the largest file that is read, or of all that are read together.
const MaxFileBytes = 64 << 20

type (
	// Choices settle what a table leaves open. docs/import.md lists them.
	Choices = table.Choices
	// Field is what a column holds.
	Field = table.Field
	// Preview shows how tables were understood.
	Preview = table.Preview
	// SheetPreview is one of its sheets.
	SheetPreview = table.SheetPreview
	// ColumnPreview is one of a sheet's columns.
	ColumnPreview = table.ColumnPreview
)

// Fields lists what a column can hold, in the order of a menu.
func Fields() []Field { return table.Fields() }

// ChoiceFor returns the JSON name of the choice that would settle a fault, if one would.
func ChoiceFor(fault shop.Fault) (choice string, ok bool) {
	return strings.CutPrefix(fault.Pointer, table.ChoicePointer)
}

// Import is an instance read from files.
type Import struct {
	// Instance is valid. It is named after the file unless it names itself.
	Instance *shop.Instance
	// Warnings list all that was assumed or left out.
	Warnings []string
	// Preview is given for tables, also beside a *shop.FaultError.
	Preview *Preview
}

// File is a file's content. Its name, which may be empty, only breaks a tie between formats.
type File struct {
	Name string
	Data []byte
}

// Load reads a whole file, unless it is too large.
func Load(r io.Reader, name string) (File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileBytes+1))
	if err != nil {
		return File{}, fmt.Errorf("read the file: %w", err)
	}
	if len(data) > MaxFileBytes {
		return File{}, errTooLarge
	}
	return File{name, data}, nil
}

var errTooLarge = &shop.LimitError{What: "megabytes", Limit: MaxFileBytes >> 20}

// ReadInstance is Read for one file, with no choices.
func ReadInstance(r io.Reader, filename string) (Import, error) {
	file, err := Load(r, filename)
	if err != nil {
		return Import{}, err
	}
	return Read([]File{file}, Choices{})
}

// Read reads one file of any format, or several tables as the sheets of one
// shop. Wrong files give a *shop.FaultError, and too large ones a *shop.LimitError.
func Read(files []File, choices Choices) (Import, error) {
	imported, err := read(files, choices, nil)
	if err == nil && strings.TrimSpace(imported.Instance.Name) == "" {
		imported.Instance.Name, _ = splitName(files[0].Name)
	}
	return imported, err
}

// read leaves the validation of tables to Update if there is an instance to update.
func read(files []File, choices Choices, into *shop.Instance) (Import, error) {
	if err := choices.Validate(); err != nil {
		return Import{}, err
	}
	found, err := gather(files, choices.Encoding)
	if err != nil {
		return Import{}, err
	}
	var imported Import
	switch {
	case found.text != nil:
		imported, err = readText(found, choices, into)
	case workbook.Recognises(found.sheets):
		imported.Instance, imported.Warnings, err = workbook.Read(found.sheets, choices, into)
	default:
		imported, err = readTables(found.sheets, choices, into)
	}
	if err != nil {
		return Import{Preview: imported.Preview}, err
	}
	imported.Warnings = append(found.Warnings, imported.Warnings...)
	return imported, nil
}

func readText(found *content, choices Choices, into *shop.Instance) (imported Import, err error) {
	if looksLikeJSON(found.text) {
		imported, err = readInstanceJSON(found.text)
	} else {
		imported, err = readNumbers(found.text, found.extension)
	}
	if err != nil {
		return imported, err
	}
	imported.Warnings = append(imported.Warnings, chooseClock(imported.Instance, choices, into)...)
	if choices.Unit != "" || choices.Start != "" {
		err = imported.Instance.Validate()
	}
	return imported, err
}

func readTables(sheets []*sheet.Sheet, choices Choices, into *shop.Instance) (Import, error) {
	result, err := table.Read(sheets, choices, into)
	imported := Import(result)
	if err != nil {
		return imported, err
	}
	if imported.Warnings = append(imported.Warnings, mergeRepeatedMachines(imported.Instance)...); into != nil {
		return imported, nil
	}
	return imported, imported.Instance.Validate()
}

// splitName splits a file name from any system into a stem that is fit to name
// an instance, and a lower-case extension.
func splitName(filename string) (stem, extension string) {
	base := baseName(filename)
	extension = path.Ext(base)
	stem = strings.TrimSpace(strings.TrimSuffix(base, extension))
	if stem == "" {
		stem = "Untitled"
	}
	return fmt.Sprintf("%.200s", stem), strings.ToLower(extension)
}

// faultAt returns a single fault at a line, or in the whole file if line is 0.
func faultAt(line int, message string) error {
	return &shop.FaultError{Faults: []shop.Fault{{Line: line, Message: message}}}
}
