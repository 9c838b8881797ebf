package templates

import (
	"cmp"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

// shopSummary lists what a real shop has, beyond its size.
func shopSummary(in *shop.Instance) string {
	facts := []string{"Minimises " + goalFormula(store.GoalOf(in))}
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
	if times := chart.NewTimes(in); job.Due != "" && times.Dated() {
		facts = append(facts, "Due "+times.Deadline(times.Resolve(job.Due)))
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
