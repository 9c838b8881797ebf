package main

import (
	"errors"
	"strings"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// importFlags are named after the JSON fields of format.Choices, but for the repeatable ones.
type importFlags struct {
	With      []string `placeholder:"FILE" sep:"none" help:"Another table of the same shop, such as its routings. Repeatable."`
	Column    []string `placeholder:"HEADER=FIELD" sep:"none" help:"What a column holds: ${fields}. Repeatable."`
	Sheet     []string `placeholder:"NAME" sep:"none" help:"Read only this sheet. Repeatable."`
	Unit      string   `placeholder:"minute" help:"Unit of numbers that name none: second, minute, hour or day."`
	Decimal   string   `placeholder:"MARK" help:"Decimal mark of a number like 1,500: point or comma."`
	DateOrder string   `placeholder:"ORDER" help:"Order of a date like 03/04/27: dmy, mdy or ymd. With none, no number is a date."`
	Across    string   `placeholder:"MEANING" help:"Whether a job needs either of a row's machines, or each in-turn."`
	Encoding  string   `placeholder:"NAME" help:"Encoding of text that marks none, such as windows-1251."`
	TimeZone  string   `placeholder:"ZONE" help:"Time zone of the dates. The default is the local one."`
	Start     string   `placeholder:"DATE" help:"Start of the plan. The default is today."`
}

func (f importFlags) choices() (format.Choices, error) {
	choices := format.Choices{
		Columns: map[string]format.Field{}, Sheets: f.Sheet, Unit: shop.TimeUnit(f.Unit), Decimal: f.Decimal,
		DateOrder: f.DateOrder, Across: f.Across, Encoding: f.Encoding, TimeZone: f.TimeZone, Start: f.Start,
	}
	for _, column := range f.Column {
		at := strings.LastIndex(column, "=")
		if at < 0 {
			return choices, errors.New(`--column takes a header and a field, such as "Lot=job"`)
		}
		choices.Columns[column[:at]] = format.Field(column[at+1:])
	}
	return choices, nameFlags(choices.Validate())
}

// nameFlags ends each fault that a choice would settle with its flag.
func nameFlags(err error) error {
	if wrong, ok := errors.AsType[*shop.FaultError](err); ok {
		for i, fault := range wrong.Faults {
			if choice, ok := format.ChoiceFor(fault); ok {
				flag := strings.NewReplacer("_", "-", "columns", "column", "sheets", "sheet").Replace(choice)
				wrong.Faults[i].Message += " (--" + flag + ")"
			}
		}
	}
	return err
}

func fieldList() string {
	var names []string
	for _, field := range format.Fields() {
		names = append(names, string(field))
	}
	return strings.Join(names, ", ")
}

// instanceReader is format.Read, or an update.
type instanceReader func([]format.File, format.Choices) (format.Import, error)

func (c *console) readInstance(path string, flags importFlags, read instanceReader) (*shop.Instance, error) {
	choices, err := flags.choices()
	if err != nil {
		return nil, usageError{err}
	}
	var files []format.File
	for _, path := range append([]string{path}, flags.With...) {
		file, err := c.load(path)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	imported, err := read(files, choices)
	if err = nameFlags(err); err != nil && len(files) == 1 {
		return nil, inFile(path, err)
	}
	c.warn(imported.Warnings...)
	return imported.Instance, err
}

func (c *console) load(path string) (format.File, error) {
	content, err := c.open(path)
	if err != nil {
		return format.File{}, err
	}
	defer content.Close()
	file, err := format.Load(content, displayName(path))
	if err != nil {
		return file, inFile(path, err)
	}
	return file, nil
}
