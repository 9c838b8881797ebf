package shop_test

import (
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestVerdictNeverClaimsMoreThanIsProven(t *testing.T) {
	for want, schedule := range map[string]shop.Schedule{
		"optimal":                {Status: shop.Optimal, Objective: 40, LowerBound: 40},
		"within 10% of optimal":  {Objective: 1.1, LowerBound: 1},
		"within 2.1% of optimal": {Objective: 10201, LowerBound: 10000},
		"within 0.1% of optimal": {Objective: 1e6 + 1, LowerBound: 1e6},
		"":                       {Objective: 40},
	} {
		if got := schedule.Verdict(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
