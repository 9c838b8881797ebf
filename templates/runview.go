package templates

import (
	"slices"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/known"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

// Run is all that a run's page shows.
type Run struct {
	store.Run
	store.Result
	// Place counts from 1 while the run waits.
	Place int
	// Plan is nil without a schedule, and Known unless this is a public benchmark.
	Plan  *chart.Plan
	Known *known.Record
	View  View
	// Bottleneck is ranked once per plan, and not for each frame.
	Bottleneck analysis.Bottleneck
	// Origin is nil unless the run is finished and was made from another.
	Origin *Origin
	// HasOperators is the instance's.
	HasOperators bool
	// Movable is for the planning board.
	Movable bool
	// Longest is the greatest makespan that readers have been shown.
	Longest float64
	// Comments are not for someone who came by a link. Draft is one that was refused.
	Comments []store.Comment
	Draft    Form
}

// Origin is how a run differs from the schedule that it came from.
type Origin struct {
	// Parent is nil if the run kept its changes small: they then count from the plan that it stayed near.
	Parent *store.Run
	Moved  []shop.Change
}

// comparePath measures a run against its parent, or without one offers a choice.
func (r Run) comparePath() string {
	if r.ParentID == "" {
		return ComparePath(r.ID, "")
	}
	return ComparePath(r.ParentID, r.ID)
}

// KnownRecord returns the published values of a public benchmark, or nil.
func KnownRecord(in *shop.Instance) *known.Record {
	if record, ok := known.Lookup(in); ok {
		return &record
	}
	return nil
}

// Task finds an operation by its place in the instance, counted from 1.
func (r Run) Task(number int) *chart.Task {
	if r.Plan != nil && number > 0 {
		if i := slices.IndexFunc(r.Plan.Tasks, func(t *chart.Task) bool { return t.Index == number-1 }); i >= 0 {
			return r.Plan.Tasks[i]
		}
	}
	return nil
}

func (r Run) latest() solver.Generation {
	if len(r.Trace) == 0 {
		return solver.Generation{}
	}
	return r.Trace[len(r.Trace)-1]
}

// effort prefers the schedule's own counts, which are final once the run is.
func (r Run) effort() (seconds float64, evaluations int64) {
	if r.Schedule == nil {
		return 0, 0
	}
	return max(r.Schedule.Seconds, r.latest().Seconds), max(r.Schedule.Evaluations, r.latest().Evaluations)
}

func (r Run) progress() float64 {
	if r.Status == store.Done {
		return 1
	}
	return r.latest().Progress
}

func (r Run) meanUtilisation() float64 {
	var sum float64
	for _, machine := range r.Plan.Machines {
		sum += r.Plan.Utilisation(machine)
	}
	return sum / float64(len(r.Plan.Machines))
}

// gapToKnown compares the objective with the best published one.
func (r Run) gapToKnown() string {
	switch gap := 100 * (r.Schedule.Objective - r.Known.Best) / r.Known.Best; {
	case gap > 0:
		return english.Sprintf("this run is %.2f%% above", gap)
	case gap < 0:
		return english.Sprintf("this run is %.2f%% below", -gap)
	}
	return "this run matches it"
}
