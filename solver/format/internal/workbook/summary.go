package workbook

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

func (r *report) summary() page {
	var rows [][]entry
	add := func(label string, e entry) {
		if e != (entry{}) {
			rows = append(rows, []entry{text(label), e})
		}
	}
	s, late, end := r.schedule, 0.0, 0.0
	for _, o := range r.orders {
		if end = max(end, o.end); o.lateness > 0 {
			late++
		}
	}
	add("Plan", text(r.in.Name))
	if r.clock.Dated() {
		add("Start", r.time(0))
		add("End", r.time(end))
		add(setZone, text(cmp.Or(r.in.TimeZone, "UTC")))
	}
	add("Orders", number(float64(len(r.orders))))
	if r.in.HasDueDates() {
		add("Orders that are late", number(late))
	}
	add("Operations", number(float64(len(r.tasks))))
	add("Machines", number(float64(len(r.in.Machines))))
	for _, metric := range shop.AllMetrics() {
		if measure, given := s.Metrics[metric]; given {
			add(r.metricLabel(metric), number(measure))
		}
	}
	add("Objective", number(s.Objective))
	add("Lower bound", number(s.LowerBound))
	add("Quality", text(s.Verdict()))
	add("Algorithm", text(s.Algorithm))
	add("Seed", text(strconv.FormatInt(s.Seed, 10))) // it may have more digits than Excel keeps
	add("Search time (seconds)", number(s.Seconds))
	for _, warning := range s.Warnings {
		add("Warning", entry{style: asParagraph, text: warning})
	}
	return page{name: "Summary", headers: []string{scheduleMark, colValue}, rows: slices.Values(rows)}
}

func (r *report) metricLabel(metric shop.Metric) string {
	label := metricNames[metric]
	switch metric {
	case shop.LateJobs:
		return label + ", weighted"
	case shop.Tardiness, shop.FlowTime:
		label += ", weighted"
	}
	return r.withUnit(label)
}
