package api

import (
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// Choices settle what a table leaves open. They are named after the JSON fields of format.Choices,
// but for the repeatable ones, and exported because huma ignores an embedded type that is not.
type Choices struct {
	Column    []columnChoice `query:"column,explode" doc:"What a column holds. Repeatable."`
	Sheet     []string       `query:"sheet,explode" doc:"Read only this sheet, given by name or number. Repeatable."`
	Unit      string         `query:"unit" enum:"second,minute,hour,day" doc:"The unit of numbers that name none."`
	Decimal   string         `query:"decimal" enum:"point,comma" doc:"The decimal mark of a number like 1,500."`
	DateOrder string         `query:"date_order" enum:"dmy,mdy,ymd,none" doc:"The order of a date like 03/04/27. With none, no number is a date."`
	Across    string         `query:"across" enum:"either,in-turn" doc:"Whether a job needs either of a row's machines, or each in turn."`
	Encoding  string         `query:"encoding" doc:"The encoding of text that marks none, such as windows-1251."`
	TimeZone  string         `query:"time_zone" doc:"The time zone of the dates, such as Europe/Berlin. The default is the server's."`
	Start     string         `query:"start" doc:"The start of the plan. The default is today, or in an update the instance's."`
}

type columnChoice string

// Schema lists the fields, which a tag cannot take from the reader.
func (columnChoice) Schema(huma.Registry) *huma.Schema {
	var fields []string
	for _, field := range format.Fields() {
		fields = append(fields, string(field))
	}
	return &huma.Schema{Type: huma.TypeString, Description: "HEADER=FIELD, where FIELD is one of " + strings.Join(fields, ", ") + "."}
}

func (c *Choices) parse() (format.Choices, error) {
	choices := format.Choices{
		Columns: map[string]format.Field{}, Sheets: c.Sheet, Unit: shop.TimeUnit(c.Unit), Decimal: c.Decimal,
		DateOrder: c.DateOrder, Across: c.Across, Encoding: c.Encoding, TimeZone: c.TimeZone, Start: c.Start,
	}
	for _, column := range c.Column {
		at := strings.LastIndex(string(column), "=")
		if at < 0 {
			return choices, &shop.FaultError{Faults: []shop.Fault{{Message: `give a header and a field, such as "Lot=job"`, Pointer: "/choices/columns"}}}
		}
		choices.Columns[string(column[:at])] = format.Field(column[at+1:])
	}
	return choices, choices.Validate()
}

// parameterFor names the query parameter that would settle a fault, if one would.
func parameterFor(fault shop.Fault) (parameter string, ok bool) {
	choice, ok := format.ChoiceFor(fault)
	return strings.NewReplacer("columns", "column", "sheets", "sheet").Replace(choice), ok
}
