package store

import (
	"maps"

	"github.com/flexshop/flexshop/solver/shop"
)

// Goal says what an objective value measures. Only values of one goal can be compared.
type Goal struct {
	// Weights has none that is 0.
	Weights shop.Metrics
	Unit    shop.TimeUnit
}

// GoalOf is the goal of an instance.
func GoalOf(in *shop.Instance) Goal {
	weights := maps.Clone(in.Goal())
	maps.DeleteFunc(weights, func(_ shop.Metric, weight float64) bool { return weight == 0 })
	return Goal{weights, in.TimeUnit}
}
