package analysis

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// Side is one of two plans to compare, and the schedule that it was made from.
type Side struct {
	Plan     *chart.Plan
	Schedule *shop.Schedule
}

// Comparison says how plan B differs from plan A. A difference is B less A, in A's unit.
type Comparison struct {
	Figures []Figure `json:"figures" nullable:"false"`
	// Offset is nil if the plans' times cannot be compared.
	Offset  *float64      `json:"offset,omitempty" doc:"How long after A's start B's is. Absent if the plans have no time in common: then no job is earlier or later."`
	Earlier []JobShift    `json:"earlier" nullable:"false" doc:"The greatest shift first."`
	Later   []JobShift    `json:"later" nullable:"false" doc:"The greatest shift first."`
	Added   []string      `json:"added" nullable:"false" doc:"The jobs that only B has."`
	Removed []string      `json:"removed" nullable:"false" doc:"The jobs that only A has."`
	Moved   []shop.Change `json:"moved" nullable:"false"`
}

// JobShift is a job that ends at another time.
type JobShift struct {
	Job string  `json:"job"`
	By  float64 `json:"by"`
	A   JobEnd  `json:"a"`
	B   JobEnd  `json:"b"`
}

// JobEnd is in its own plan's time.
type JobEnd struct {
	End      float64 `json:"end"`
	Lateness float64 `json:"lateness"`
}

// Compare matches jobs and operations by their ids, so the plans may be of different instances.
func Compare(a, b Side) (Comparison, error) {
	c := Comparison{
		Earlier: []JobShift{}, Later: []JobShift{}, Added: onlyIn(b.Plan, a.Plan), Removed: onlyIn(a.Plan, b.Plan),
		Moved: append([]shop.Change{}, shop.Moved(a.Schedule, b.Schedule)...),
	}
	if later, ok := startsLater(a.Plan, b.Plan); ok {
		c.Offset = new(a.Plan.Instance().Units(later))
		c.findShifts(a.Plan, b.Plan, later)
	}
	var err error
	c.Figures, err = figures(a, b)
	return c, err
}

// sameTicks reports whether lengths of time can be compared: all units count seconds, but plain numbers do not.
func sameTicks(a, b *chart.Plan) bool { return (a.Unit() == "") == (b.Unit() == "") }

// startsLater is the ticks from one plan's start to another's. Plans without dates start together.
func startsLater(a, b *chart.Plan) (ticks int64, ok bool) {
	if a.Dated() && b.Dated() {
		return b.Instance().Clock().Time(0).Unix() - a.Instance().Clock().Time(0).Unix(), true
	}
	return 0, a.Dated() == b.Dated() && sameTicks(a, b)
}

func jobsByName(plan *chart.Plan) map[string]*chart.Lane {
	jobs := make(map[string]*chart.Lane, len(plan.Jobs))
	for j := range plan.Jobs {
		jobs[plan.Jobs[j].Name] = &plan.Jobs[j]
	}
	return jobs
}

func onlyIn(plan, other *chart.Plan) []string {
	names, shared := []string{}, jobsByName(other)
	for _, job := range plan.Jobs {
		if shared[job.Name] == nil {
			names = append(names, job.Name)
		}
	}
	return names
}

func (c *Comparison) findShifts(a, b *chart.Plan, later int64) {
	before := jobsByName(a)
	for _, is := range b.Jobs {
		was := before[is.Name]
		if was == nil {
			continue
		}
		by := a.Instance().Units(later + b.Instance().Ticks(is.End) - a.Instance().Ticks(was.End))
		if shift := (JobShift{is.Name, by, JobEnd{was.End, was.Lateness}, JobEnd{is.End, is.Lateness}}); by < 0 {
			c.Earlier = append(c.Earlier, shift)
		} else if by > 0 {
			c.Later = append(c.Later, shift)
		}
	}
	slices.SortStableFunc(c.Earlier, func(x, y JobShift) int { return cmp.Compare(x.By, y.By) })
	slices.SortStableFunc(c.Later, func(x, y JobShift) int { return cmp.Compare(y.By, x.By) })
}
