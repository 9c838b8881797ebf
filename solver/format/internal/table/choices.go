package table

import (
	"fmt"
	"slices"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// Choices settle what a file leaves open. Each may be empty.
type Choices struct {
	// Columns says what columns hold. A key is a header or a column's letter,
	// after a sheet's name or number and a colon if need be.
	Columns map[string]Field `json:"columns,omitempty"`
	// Sheets lists the only ones to read, by name or number.
	Sheets []string `json:"sheets,omitempty"`
	// Unit is that of the numbers for which the file names none.
	Unit shop.TimeUnit `json:"unit,omitempty"`
	// Decimal is "point" or "comma".
	Decimal string `json:"decimal,omitempty"`
	// DateOrder is "dmy", "mdy" or "ymd", or "none" if no number is a date.
	DateOrder string `json:"date_order,omitempty"`
	// Across is "either" if a row's machines are alternatives, and "in-turn" if
	// the job visits them all.
	Across string `json:"across,omitempty"`
	// Encoding is that of text that marks none, such as "windows-1251".
	Encoding string `json:"encoding,omitempty"`
	// TimeZone and Start are the plan's. They default to the local zone and to today.
	TimeZone string `json:"time_zone,omitempty"`
	Start    string `json:"start,omitempty"`
}

// ChoicePointer begins the pointer of a fault that a choice would settle. The choice's JSON name follows.
const ChoicePointer = "/choices/"

const (
	either  = "either"
	inTurn  = "in-turn"
	noDates = "none"
)

// Validate lists the choices that are none.
func (c *Choices) Validate() error {
	var faults shop.FaultError
	require := func(choice, what, given string, allowed ...string) {
		if given != "" && !slices.Contains(allowed, given) {
			faults.Add(shop.Fault{Pointer: ChoicePointer + choice, Message: fmt.Sprintf("the %s must be one of %q, not %.40q", what, allowed, given)})
		}
	}
	require("unit", "unit", string(c.Unit), string(shop.Second), string(shop.Minute), string(shop.Hour), string(shop.Day))
	require("decimal", "decimal mark", c.Decimal, string(value.Point), string(value.Comma))
	require("date_order", "date order", c.DateOrder, string(value.DayFirst), string(value.MonthFirst), string(value.YearFirst), noDates)
	require("across", "meaning of a row's machines", c.Across, either, inTurn)
	var fields []string
	for _, field := range Fields() {
		fields = append(fields, string(field))
	}
	for _, field := range c.Columns {
		require("columns", "content of a column", string(field), fields...)
	}
	if _, err := value.LoadZone(c.TimeZone); err != nil {
		faults.Add(shop.Fault{Pointer: ChoicePointer + "time_zone", Message: fmt.Sprintf("there is no time zone %.60q: name one such as Europe/Berlin", c.TimeZone)})
	}
	if _, err := htmlindex.Get(c.Encoding); c.Encoding != "" && err != nil {
		faults.Add(shop.Fault{Pointer: ChoicePointer + "encoding", Message: fmt.Sprintf("there is no encoding %.40q: name one such as utf-8, windows-1251 or shift_jis", c.Encoding)})
	}
	if _, err := value.ParseDate(c.Start, value.Order(c.DateOrder)); c.Start != "" && err != nil {
		faults.Add(shop.Fault{Pointer: ChoicePointer + "start", Message: fmt.Sprintf("the start %.40q %v", c.Start, err)})
	}
	return faults.Err()
}
