package templates

import (
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

func TestALiveAxisIsHeldAtAMakespanAndNeverAtAnotherObjective(t *testing.T) {
	for metric, want := range map[shop.Metric]float64{shop.Makespan: 30, shop.Tardiness: 12} {
		r := Run{Plan: &chart.Plan{Makespan: 10}, Longest: 12}
		r.Goal.Weights = shop.Metrics{metric: 1}
		r.Status, r.Trace = store.Running, []solver.Generation{{Best: 30}}
		if got := r.Window().Horizon; got != want {
			t.Errorf("%s: got %v, want %v", metric, got, want)
		}
	}
}

func TestADistantBoundIsNotGivenAsAPercentage(t *testing.T) {
	for bound, want := range map[float64]string{100: "within 10% of optimal", 20: "cannot be below 20", 0: "the best found"} {
		var r Run
		r.Schedule = &shop.Schedule{Objective: 110, LowerBound: bound}
		if got := r.verdict(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
