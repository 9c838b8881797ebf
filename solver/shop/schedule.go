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
	// Weights are the objective's, unless it is the makespan alone.
	Weights Metrics `json:"objective_weights,omitempty"`
	// LowerBound is proven: no schedule of the instance has a lower objective.
	LowerBound float64 `json:"lower_bound"`

	Seconds     float64 `json:"seconds"`
	Generations int     `json:"generations"`
	// Evaluations counts decoded chromosomes or applied moves.
	Evaluations int64  `json:"evaluations"`
	EndedBy     Ending `json:"ended_by,omitempty"`
	// Warnings say where the search departed from what was asked of it.
	Warnings []string `json:"warnings,omitempty"`

	// Baseline is given with a search on more than the paper's problem, unless
	// the rule would take long or breaks a pin.
	Baseline *Baseline `json:"baseline,omitempty"`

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
	// SetupStart is when the changeover before the operation begins, if it has
	// one. The changeover lies as late as it can.
	SetupStart *float64 `json:"setup_start,omitempty"`
	// Resources are in the order of the operation's needs.
	Resources []string `json:"resources,omitempty"`
	// StartsAt and EndsAt are in RFC 3339, if the instance is dated.
	StartsAt string `json:"starts_at,omitempty"`
	EndsAt   string `json:"ends_at,omitempty"`
}

// Baseline is what a dispatch rule achieves on the same instance.
type Baseline struct {
	Algorithm string  `json:"algorithm"`
	Objective float64 `json:"objective"`
	Metrics   Metrics `json:"metrics"`
}
