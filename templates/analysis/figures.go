package analysis

import (
	"maps"
	"math"

	"github.com/flexshop/flexshop/solver/shop"
)

// The figures that are not among shop.AllMetrics.
const (
	// LateCount counts the late jobs, whatever they weigh.
	LateCount shop.Metric = "late_count"
	// Objective is given for two runs with the same weighted sum of metrics.
	Objective shop.Metric = "objective"
)

// Figure is a measure of both plans, each in its own unit. Less is better.
type Figure struct {
	Name       shop.Metric `json:"name" doc:"A metric, late_count or objective."`
	A          float64     `json:"a"`
	B          float64     `json:"b"`
	Difference *float64    `json:"difference,omitempty" doc:"Absent for a time if only one plan has a unit."`
}

// IsTime reports whether the figure is a length of time.
func (f Figure) IsTime() bool {
	return f.Name != LateCount && f.Name != Objective && f.Name != shop.LateJobs
}

func figures(a, b Side) ([]Figure, error) {
	ofA, err := a.measure()
	if err != nil {
		return nil, err
	}
	ofB, err := b.measure()
	if err != nil {
		return nil, err
	}
	inA, inB := a.Plan.Instance(), b.Plan.Instance()
	var all []Figure
	for _, name := range applicable(a, b, ofA, ofB) {
		f := Figure{Name: name, A: ofA[name], B: ofB[name]}
		if !f.IsTime() {
			const sixDecimals = 1e6
			f.Difference = new(math.Round((f.B-f.A)*sixDecimals) / sixDecimals)
		} else if sameTicks(a.Plan, b.Plan) {
			f.Difference = new(inA.Units(inB.Ticks(f.B) - inA.Ticks(f.A)))
		}
		all = append(all, f)
	}
	return all, nil
}

// measure asks the check, since a plain problem's schedule reports the makespan alone.
func (s Side) measure() (shop.Metrics, error) {
	metrics, err := shop.Check(s.Plan.Instance(), s.Schedule)
	if err == nil {
		metrics[LateCount], metrics[Objective] = float64(len(s.Plan.Late)), s.Schedule.Objective
	}
	return metrics, err
}

// applicable leaves out the figures that are nothing in both shops, or that repeat another.
func applicable(a, b Side, ofA, ofB shop.Metrics) (names []shop.Metric) {
	if goal := a.Plan.Instance().Goal(); len(goal) > 1 && maps.Equal(goal, b.Plan.Instance().Goal()) && a.Plan.Unit() == b.Plan.Unit() {
		names = append(names, Objective)
	}
	if a.Plan.HasDueDates() || b.Plan.HasDueDates() {
		names = append(names, LateCount)
		if ofA[shop.LateJobs] != ofA[LateCount] || ofB[shop.LateJobs] != ofB[LateCount] {
			names = append(names, shop.LateJobs)
		}
		names = append(names, shop.Tardiness, shop.MaxTardiness)
	}
	names = append(names, shop.Makespan, shop.FlowTime)
	if len(a.Plan.Instance().Setups)+len(b.Plan.Instance().Setups) > 0 {
		names = append(names, shop.SetupTime)
	}
	return names
}
