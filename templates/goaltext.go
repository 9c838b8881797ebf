package templates

import (
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

var metricWording = map[shop.Metric]struct{ name, goal string }{
	shop.Makespan:     {"makespan", "Finish everything early"},
	shop.Tardiness:    {"weighted lateness", "Least lateness in total"},
	shop.LateJobs:     {"weighted late jobs", "Fewest late orders"},
	shop.MaxTardiness: {"worst lateness", "No order very late"},
	shop.FlowTime:     {"weighted flow time", "Least time in the shop"},
	shop.SetupTime:    {"changeover time", "Least changeover time"},
}

// MetricText names a metric in a planner's words.
func MetricText(metric shop.Metric) string { return metricWording[metric].name }

// GoalText says what minimising a metric achieves.
func GoalText(metric shop.Metric) string { return metricWording[metric].goal }

// soleMetric is the metric that the objective equals, unless it is a weighted sum.
func soleMetric(goal store.Goal) shop.Metric {
	for metric, weight := range goal.Weights {
		if len(goal.Weights) == 1 && weight == 1 {
			return metric
		}
	}
	return ""
}

// goalName is what a goal's values measure.
func goalName(goal store.Goal) string {
	if metric := soleMetric(goal); metric != "" {
		return MetricText(metric)
	}
	return "score"
}

// goalFormula spells a goal out, as in "weighted lateness + 0.1 × changeover time".
func goalFormula(goal store.Goal) string {
	var terms []string
	for _, metric := range shop.AllMetrics() {
		if weight := goal.Weights[metric]; weight == 1 {
			terms = append(terms, MetricText(metric))
		} else if weight != 0 {
			terms = append(terms, shop.FormatNumber(weight)+" × "+MetricText(metric))
		}
	}
	return strings.Join(terms, " + ")
}

func goalIsTime(goal store.Goal) bool {
	metric := soleMetric(goal)
	return metric != "" && metric != shop.LateJobs && goal.Unit != ""
}

// goalUnit ends a label of the objective's bare numbers.
func goalUnit(goal store.Goal) string {
	if !goalIsTime(goal) {
		return ""
	}
	return ", in " + string(goal.Unit) + "s"
}

func goalValue(goal store.Goal, value float64) string {
	if goalIsTime(goal) {
		return chart.NewTimes(&shop.Instance{TimeUnit: goal.Unit}).Duration(value)
	}
	return objectiveText(&value)
}
