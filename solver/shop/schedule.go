package shop

// ScheduleVersion is the version of the schedule JSON format.
const ScheduleVersion = 1

// Status says whether a schedule is proven to be the best possible.
type Status string

// The statuses of a schedule.
const (
	Feasible Status = "feasible"
	Optimal  Status = "optimal"
)

// Ending is the reason why a search ended.
type Ending string

// The endings of a search. A schedule from one that is still running has none.
const (
	EndedByGenerations Ending = "generations"
	EndedByTime        Ending = "time"
	EndedByTarget      Ending = "target"
	EndedByBound       Ending = "bound"
	EndedByStop        Ending = "stop"
	// EndedByRule ends a dispatch rule, which builds a single schedule.
	EndedByRule Ending = "rule"
)

// Schedule says where and when each operation of an instance runs, and how
// that was found. Times are in the instance's unit.
type Schedule struct {
	Version   int    `json:"version"`
	Instance  string `json:"instance"`
	Algorithm string `json:"algorithm"`
	Seed      int64  `json:"seed"`

	Status    Status  `json:"status"`
	Objective float64 `json:"objective"`
	// LowerBound is proven: no schedule of the instance has a lower objective.
	LowerBound float64 `json:"lower_bound"`

	Seconds     float64 `json:"seconds"`
	Generations int     `json:"generations"`
	// Evaluations counts decoded chromosomes or applied moves.
	Evaluations int64  `json:"evaluations"`
	EndedBy     Ending `json:"ended_by,omitempty"`
	// Warnings say where the search departed from what was asked of it.
	Warnings []string `json:"warnings,omitempty"`

	Metrics    Metrics     `json:"metrics"`
	Operations []Placement `json:"operations"`
}

// Placement is one operation's machine and time.
type Placement struct {
	Job       string  `json:"job"`
	Operation string  `json:"operation"`
	Machine   string  `json:"machine"`
	Start     float64 `json:"start"`
	End       float64 `json:"end"`
}

// Metric names a measure of a schedule.
type Metric string

// Makespan is the time at which the last operation ends.
const Makespan Metric = "makespan"

// Metrics holds the measures of a schedule.
type Metrics map[Metric]float64
