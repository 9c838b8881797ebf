// Package workbook writes instances and schedules as Excel workbooks, and reads
// the instances back. docs/workbook.md describes the sheets.
package workbook

import "github.com/flexshop/flexshop/solver/shop"

// These cells tell our workbooks from all others.
const (
	instanceMark = "Flexshop workbook"
	scheduleMark = "Flexshop schedule"
	version      = 1
)

// The words that a cell may hold in place of a name.
const (
	none       = "(none)"
	anyMachine = "(any)"
	firstOfAll = "(first)"
)

// The words of the columns Days, Kind and May pause.
const (
	always, never = "always", "never"
	open, closed  = "open", "closed"
	yes, no       = "yes", "no"
)

// The headers.
const (
	colSetting, colValue = "Setting", "Value"

	colOrder, colQuantity, colWeight = "Order", "Quantity", "Weight"
	colRelease, colDue               = "Release", "Due"
	colAfterOrders                   = "After orders"

	colStep, colOperation, colName       = "Step", "Operation", "Name"
	colMachine, colDuration, colPerPiece = "Machine", "Duration", "Per piece"
	colFamily, colLag, colAfter          = "Family", "Lag", "After operations"
	colNeeds, colMayPause                = "Needs", "May pause"
	colPinnedMachine, colPinnedStart     = "Pinned machine", "Pinned start"
	colActualMachine, colActualOperators = "Actual machine", "Actual operators"
	colActualStart, colActualEnd         = "Actual start", "Actual end"

	colOperator, colCapacity, colCalendar   = "Operator", "Capacity", "Calendar"
	colDays, colFrom, colTo, colKind        = "Days", "From", "To", "Kind"
	colMachines, colFromFamily, colToFamily = "Machines", "From family", "To family"
)

// The settings on sheet Plan, beside the objective's weights.
const (
	setName, setUnit, setNow = "Name", "Time unit", "Now"
	setStart, setZone        = "Start", "Time zone"
)

var metricNames = map[shop.Metric]string{
	shop.Makespan: "Makespan", shop.Tardiness: "Total lateness", shop.LateJobs: "Late orders",
	shop.MaxTardiness: "Worst lateness", shop.FlowTime: "Flow time", shop.SetupTime: "Changeover time",
}

func weightSetting(metric shop.Metric) string { return "Objective: " + metricNames[metric] }

// layout is a sheet of an instance.
type layout struct {
	name              string
	headers, required []string
}

var (
	planSheet       = &layout{"Plan", []string{colSetting, colValue}, []string{colSetting, colValue}}
	ordersSheet     = &layout{"Orders", []string{colOrder, colQuantity, colRelease, colDue, colWeight, colAfterOrders}, []string{colOrder}}
	operationsSheet = &layout{"Operations", []string{
		colOrder, colStep, colOperation, colName, colMachine, colDuration, colPerPiece, colFamily, colLag, colAfter, colNeeds, colMayPause,
		colPinnedMachine, colPinnedStart, colActualMachine, colActualStart, colActualEnd, colActualOperators,
	}, []string{colOrder, colOperation, colMachine}}
	machinesSheet    = &layout{"Machines", []string{colMachine, colCalendar}, []string{colMachine}}
	operatorsSheet   = &layout{"Operators", []string{colOperator, colCapacity, colCalendar}, []string{colOperator}}
	shiftsSheet      = &layout{"Shifts", []string{colCalendar, colDays, colFrom, colTo}, []string{colCalendar, colDays}}
	exceptionsSheet  = &layout{"Exceptions", []string{colCalendar, colMachine, colOperator, colKind, colFrom, colTo}, []string{colFrom, colTo}}
	changeoversSheet = &layout{"Changeovers", []string{colMachines, colFromFamily, colToFamily, colDuration}, []string{colFromFamily, colToFamily, colDuration}}

	layouts = []*layout{planSheet, ordersSheet, operationsSheet, machinesSheet, operatorsSheet, shiftsSheet, exceptionsSheet, changeoversSheet}
)

// nameColumns are formatted as text, so that Excel leaves a typed 007 or 1-2 alone.
var nameColumns = []string{
	colOrder, colAfterOrders, colOperation, colName, colMachine, colFamily, colAfter, colNeeds, colPinnedMachine,
	colActualMachine, colActualOperators, colOperator, colCalendar, colMachines, colFromFamily, colToFamily,
}

// timeColumns are wide enough for a date even while they are empty.
var timeColumns = []string{colValue, colRelease, colDue, colPinnedStart, colActualStart, colActualEnd, colFrom, colTo}
