package templates

import (
	"context"
	"math"
	"net/url"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

// analysisPath is the address of a run's bottlenecks and load, under the visitor's link if they came by one.
func analysisPath(ctx context.Context, run store.Target) string {
	return basePath(ctx, run) + "/analysis"
}

func whyPath(ctx context.Context, run store.Target, job string) string {
	return basePath(ctx, run) + "/why?job=" + url.QueryEscape(job)
}

// onPage cuts a page out of a list. Pages count from 1.
func onPage[T any](all []T, page, size int) []T {
	return all[min(len(all), (page-1)*size):min(len(all), page*size)]
}

// suggestedJobs are offered while a job's name is typed: the late ones first.
func suggestedJobs(plan *chart.Plan) (names []string) {
	const most = 300
	for _, job := range onPage(plan.Late, 1, most) {
		names = append(names, job.Name)
	}
	for _, job := range onPage(plan.Jobs, 1, most-len(names)) {
		if job.Lateness == 0 {
			names = append(names, job.Name)
		}
	}
	return names
}

// periodGroup heads the periods of one month, day or year.
type periodGroup struct {
	name    string
	periods int
}

func periodGroups(periods []chart.Period) (groups []periodGroup) {
	for i, period := range periods {
		if i == 0 || period.Group != periods[i-1].Group {
			groups = append(groups, periodGroup{name: period.Group})
		}
		groups[len(groups)-1].periods++
	}
	return slices.DeleteFunc(groups, func(group periodGroup) bool { return group.name == "" })
}

func loadTitle(plan *chart.Plan, periodLength string) string {
	if plan.Dated() {
		return "Load per " + periodLength
	}
	return "Load in periods of " + periodLength
}

// heat is the class that shades a cell, in fifths. Anything busy has some shade.
func heat(load analysis.Load) string {
	const shades = 5
	return "heat" + strconv.Itoa(int(math.Ceil(shades*load.Share())))
}

// weight is the waiting by which the ranking draws its bars.
func weight(b, top analysis.Bottleneck) float64 {
	switch {
	case top.LateWaiting > 0:
		return b.LateWaiting / top.LateWaiting
	case top.Waiting > 0:
		return b.Waiting / top.Waiting
	}
	return 0
}

// someTime leaves a cell of no time nearly empty, so that the others stand out.
func someTime(plan *chart.Plan, units float64) string {
	if units == 0 {
		return "–"
	}
	return plan.Duration(units)
}
