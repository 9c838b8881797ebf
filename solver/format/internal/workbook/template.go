package workbook

import (
	"io"

	"github.com/flexshop/flexshop/solver/shop"
)

const instructionsSheet = "Instructions"

var instructionHeaders = []string{"Sheet", "Column", "What to enter", "Example"}

// WriteTemplate writes an instance's sheets without rows, behind a sheet of instructions.
func WriteTemplate(w io.Writer) error {
	guide := page{name: instructionsSheet, headers: instructionHeaders, rows: rowsOf(instructions, func(line [4]string) (row []entry) {
		for _, words := range line {
			row = append(row, entry{style: asParagraph, text: words})
		}
		return row
	})}
	return write(w, append([]page{guide}, instancePages(&shop.Instance{TimeUnit: shop.Minute})...))
}

var instructions = [][4]string{
	{"First", "", "Fill in sheet Operations, save the file and give it to Flexshop. Every other sheet may stay empty. Leave the headers as they are.", ""},
	{"", "Durations", "A number in the time unit of sheet Plan, or with a unit of its own.", "90 or 1.5h or 1:30"},
	{"", "Dates", "A date and a time, or a number of units after the start. A date alone is 00:00, but under Due the end of that day. Dates and shifts need a Start on sheet Plan.", "2027-03-24 14:00"},
	{"", "Lists", "Names with commas between them. Put a name that holds a comma in double quotes.", `Saw, "Mill, large"`},

	{"Plan", setName, "What the plan is called. Empty: the file's name.", "Week 12"},
	{"", setUnit, "What plain numbers count: second, minute, hour or day.", "minute"},
	{"", setStart, "When the plan begins.", "2027-03-22 06:00"},
	{"", setZone, "The plant's time zone. Empty: UTC.", "Europe/Berlin"},
	{"", setNow, "No new work starts before this.", "2027-03-23 10:00"},
	{"", "Objective", "A weight for each measure to keep low. All empty: total lateness if an order is due, and otherwise the makespan, which is the last end.", "1"},

	{"Orders", colOrder, "A row for each order. If this sheet is empty, the orders are those on sheet Operations.", "WO-1"},
	{"", colQuantity, "The number of pieces. Empty: 1.", "10"},
	{"", colRelease, "The earliest start.", "2027-03-22 08:00"},
	{"", colDue, "When the order should be complete.", "2027-03-24 14:00"},
	{"", colWeight, "How much its lateness counts. Empty: 1.", "2"},
	{"", colAfterOrders, "The orders that must be complete first.", "WO-2, WO-3"},

	{"Operations", colOrder, "A row for each machine that can do an operation. Rows with the same order and operation are alternatives, of which one is chosen.", "WO-1"},
	{"", colStep, "The operation's place in its order, so that the rows can be sorted. Empty: after the one above.", "1"},
	{"", colOperation, "A number or a short name, once in each order.", "10"},
	{"", colName, "A description.", "Rough mill"},
	{"", colMachine, "One machine that can do it.", "Mill 1"},
	{"", colDuration, "The fixed time on that machine.", "15"},
	{"", colPerPiece, "The time that each piece adds on that machine.", "2.5"},
	{"", colFamily, "What decides the changeover. This and the columns to its right hold for the whole operation: give them on one of its rows, or alike on all.", "steel"},
	{"", colLag, "The wait after it, for cooling or transport.", "30"},
	{"", colAfter, "The operations of its order that it follows, or " + none + ". Empty: the step before.", "10, 20"},
	{"", colNeeds, `The operators and tools that it holds. A comma means both, and "or" a choice.`, "Setter or Fitter, Jig"},
	{"", colMayPause, "Whether it may pause over closed time. Empty: yes.", no},
	{"", colPinnedMachine, "The machine that it must run on.", "Mill 1"},
	{"", colPinnedStart, "When it must start.", "2027-03-23 06:00"},
	{"", "Actual …", "Where, when and with whom it has run. Without an end, it is under way.", "2027-03-22 06:10"},

	{"Machines", colMachine, "A row for each machine. If this sheet is empty, the machines are those on sheet Operations.", "Mill 1"},
	{"", colCalendar, "One from sheet Shifts. Empty: always open.", "Days"},

	{"Operators", colOperator, "A row for each person, crew or tool that operations need.", "Setter"},
	{"", colCapacity, "How many there are. Empty: 1.", "2"},
	{"", colCalendar, "One from sheet Shifts. Empty: always there.", "Days"},

	{"Shifts", colCalendar, "A row for each weekly shift. Rows with the same name make one calendar.", "Days"},
	{"", colDays, `The days on which the shift begins. "always" or "never", without times, makes a calendar that has only exceptions.`, "mon-fri or mon, wed"},
	{"", "From, To", "Times of day. A shift that ends before it begins runs overnight.", "06:00"},

	{"Exceptions", "Calendar, Machine, Operator", "Fill in one of the three: a holiday, a repair or a leave.", "Mill 1"},
	{"", colKind, "closed, or open for a calendar's extra time. Empty: closed.", closed},
	{"", "From, To", "Dates and times. A whole day ends at 00:00 of the next.", "2027-03-26 00:00"},

	{"Changeovers", colMachines, "Where the rule holds. Empty: on all. The first row that fits counts.", "Mill 1, Mill 2"},
	{"", colFromFamily, "The family before, * for any other, " + none + " for work without one, or " + firstOfAll + " before a machine's first operation.", "steel"},
	{"", colToFamily, "The family after, * or " + none + ".", "*"},
	{"", colDuration, "The time that the changeover takes.", "20"},
}
