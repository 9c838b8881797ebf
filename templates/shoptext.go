package templates

import (
	"cmp"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

var metricWording = map[shop.Metric]struct{ name, goal string }{
	shop.Makespan:     {"makespan", "Finish everything early"},
	shop.Tardiness:    {"total lateness", "Least lateness in total"},
	shop.LateJobs:     {"late orders", "Fewest late orders"},
	shop.MaxTardiness: {"worst lateness", "No order very late"},
	shop.FlowTime:     {"time in the shop", "Least time in the shop"},
	shop.SetupTime:    {"changeover time", "Least changeover time"},
}

// MetricText names a metric in a planner's words.
func MetricText(metric shop.Metric) string { return metricWording[metric].name }

// GoalText says what minimising a metric achieves.
func GoalText(metric shop.Metric) string { return metricWording[metric].goal }

// aimName is what an instance's objective values measure.
func aimName(in *shop.Instance) string {
	for metric, weight := range in.Goal() {
		if len(in.Goal()) == 1 && weight == 1 {
			return MetricText(metric)
		}
	}
	return "score"
}

// shopSummary lists what a real shop has, beyond its size.
func shopSummary(in *shop.Instance) string {
	var aims []string
	for _, metric := range shop.AllMetrics() {
		if in.Goal()[metric] != 0 {
			aims = append(aims, MetricText(metric))
		}
	}
	facts := []string{"Minimises " + strings.Join(aims, " and ")}
	if clock := in.Clock(); clock.Dated() {
		facts = append(facts, "starts "+clock.Time(0).Format("Mon 2 Jan 2006, 15:04")+" ("+cmp.Or(in.TimeZone, "UTC")+")")
	}
	if in.TimeUnit != "" {
		facts = append(facts, "durations in "+string(in.TimeUnit)+"s")
	}
	nouns := []string{"calendar", "operator", "changeover rule"}
	for i, n := range []int{len(in.Calendars), len(in.Resources), len(in.Setups)} {
		if n > 0 {
			facts = append(facts, plural(n, nouns[i]))
		}
	}
	return strings.Join(facts, " · ")
}

// orderFacts is a job's quantity and due date, as far as it has them.
func orderFacts(in *shop.Instance, job shop.Job) (facts []string) {
	if job.Quantity != nil {
		facts = append(facts, "Quantity "+shop.FormatNumber(*job.Quantity))
	}
	if clock := in.Clock(); job.Due != "" && clock.Dated() {
		facts = append(facts, "Due "+clock.Time(clock.Ticks(job.Due)).Format("Mon 2 Jan 15:04"))
	} else if job.Due != "" {
		facts = append(facts, "Due at "+string(job.Due))
	}
	return facts
}

func optionText(option shop.Option) string {
	perPiece := shop.FormatNumber(option.PerPiece) + " per piece"
	switch {
	case option.PerPiece == 0:
		return shop.FormatNumber(option.Duration)
	case option.Duration == 0:
		return perPiece
	}
	return shop.FormatNumber(option.Duration) + " + " + perPiece
}
