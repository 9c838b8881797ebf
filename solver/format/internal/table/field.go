package table

// Field is what a column holds.
type Field string

// The fields. Label describes each.
const (
	Ignore       Field = "ignore"
	Job          Field = "job"
	Operation    Field = "operation"
	JobOperation Field = "job_operation"
	Sequence     Field = "sequence"
	Name         Field = "name"
	Machine      Field = "machine"
	Machines     Field = "machines"
	WorkCentre   Field = "work_centre"
	MachineCount Field = "machine_count"
	Duration     Field = "duration"
	PerPiece     Field = "per_piece"
	Setup        Field = "setup"
	MachineTimes Field = "machine_times"
	Route        Field = "route"
	Unit         Field = "unit"
	Lag          Field = "lag"
	Product      Field = "product"
	Quantity     Field = "quantity"
	Release      Field = "release"
	Due          Field = "due"
	Priority     Field = "priority"
	Rank         Field = "rank"
	Family       Field = "family"
	From         Field = "from"
	To           Field = "to"
)

var labels = []struct {
	Field
	label string
}{
	{Ignore, "Not used"}, {Job, "Job or order"}, {Operation, "Operation"}, {JobOperation, "Job and operation in one"},
	{Sequence, "Step number"}, {Name, "Description"}, {Machine, "Machine"}, {Machines, "List of machines"},
	{WorkCentre, "Work centre"}, {MachineCount, "Number of machines"}, {Duration, "Duration"}, {PerPiece, "Time per piece"},
	{Setup, "Fixed setup time"}, {MachineTimes, "Times on this machine"}, {Route, "Machines with their times"},
	{Unit, "Unit of the row's times"}, {Lag, "Wait afterwards"}, {Product, "Product"}, {Quantity, "Quantity"},
	{Release, "Release"}, {Due, "Due date"}, {Priority, "Priority, high counts more"}, {Rank, "Priority, 1 counts most"},
	{Family, "Family"}, {From, "Changeover from"}, {To, "Changeover to"},
}

// Fields lists all fields, in the order of a menu.
func Fields() []Field {
	fields := make([]Field, len(labels))
	for i, l := range labels {
		fields[i] = l.Field
	}
	return fields
}

// Label is a few words for a menu.
func (f Field) Label() string {
	for _, l := range labels {
		if l.Field == f {
			return l.label
		}
	}
	return string(f)
}

// These groups decide what a sheet is.
var (
	machineFields = []Field{Machine, Machines, WorkCentre}
	timeFields    = []Field{Duration, PerPiece, Setup}
	stepFields    = []Field{Operation, Sequence, JobOperation}
	orderFields   = []Field{Quantity, Release, Due, Priority, Rank, Family}
	// repeatable fields may fill several columns of a sheet.
	repeatable = []Field{Ignore, Machine, Machines, Duration, PerPiece, Setup, MachineTimes, Route, Unit, To}
)
