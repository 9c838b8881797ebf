package analysis

import (
	"sort"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// Load is a machine's or an operator's time in one period. A team's counts each unit.
type Load struct {
	Open float64 `json:"open"`
	Busy float64 `json:"busy" doc:"Work and changeovers. Only actuals can take it past open."`
}

// Share is the part of the open time that is used, from 0 to 1.
func (l Load) Share() float64 {
	if l.Busy == 0 {
		return 0
	}
	return l.Busy / max(l.Open, l.Busy)
}

// Loads has an entry for each of the plan's periods.
func (b Bottleneck) Loads(plan *chart.Plan, periods []chart.Period) []Load {
	in, busy := plan.Instance(), make([]int64, len(periods))
	spread := func(from, to float64, hours *shop.Hours) {
		span := shop.Span{From: in.Ticks(from), To: in.Ticks(to)}
		for i := sort.Search(len(periods), func(i int) bool { return periods[i].To > span.From }); i < len(periods) && periods[i].From < span.To; i++ {
			part := within(span, periods[i].Span)
			busy[i] += hours.Between(part.From, part.To)
		}
	}
	for _, task := range b.lane.Tasks {
		spread(task.Start, task.End, task.Hours())
		if task.SetupStart != nil && b.Kind == chart.ByMachine {
			spread(*task.SetupStart, task.Start, b.lane.Hours())
		}
	}
	loads := make([]Load, len(periods))
	for i, period := range periods {
		loads[i] = Load{in.Units(b.lane.Hours().Between(period.From, period.To)) * float64(b.lane.Units()), in.Units(busy[i])}
	}
	return loads
}
