package templates

import (
	"math"
	"net/url"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/templates/chart"
)

// View is how one reader looks at a run. It travels as a query string.
type View struct {
	By     chart.Rows
	Filter chart.Filter
	// Zoomed says that the reader has chosen From and To, if only to see all.
	Zoomed           bool
	From, To         float64
	Width, PlotWidth float64
	// LanePage and TaskPage count from 1. With 0 they follow the job that is found.
	LanePage, TaskPage int
	// About is the operation that the next comment is about, counted from 1, or 0.
	About int
}

// ParseView reads a query, taking the default for what is missing or senseless.
func ParseView(query url.Values) View {
	number := func(name string, otherwise, low, high float64) float64 {
		value, err := strconv.ParseFloat(query.Get(name), 64)
		if err != nil || math.IsNaN(value) {
			return otherwise
		}
		return min(max(value, low), high)
	}
	text := func(name string) string { return strings.TrimSpace(strings.ToValidUTF8(query.Get(name), "")) }
	by := chart.Rows(query.Get("by"))
	if by != chart.ByJob && by != chart.ByOperator {
		by = chart.ByMachine
	}
	const narrowest, widest, lastPage = 240, 8000, 1e6
	return View{
		By:        by,
		Filter:    chart.Filter{Find: text("find"), Machine: text("machine"), Job: text("job"), Late: text("late") != ""},
		Zoomed:    query.Has("to"),
		From:      number("from", 0, 0, math.MaxInt64),
		To:        number("to", 0, 0, math.MaxInt64),
		Width:     number("width", 1300, narrowest, widest),
		PlotWidth: number("plot", 640, narrowest, widest),
		LanePage:  int(number("rows", 0, 0, lastPage)),
		TaskPage:  int(number("page", 0, 0, lastPage)),
		About:     int(number("about", 0, 0, lastPage)),
	}
}

// Unzoomed is the view without what only the chart depends on.
func (v View) Unzoomed() View {
	v.Zoomed, v.From, v.To, v.Width = false, 0, 0, 0
	return v
}

// link leaves out the zoom and the widths, which only a script sets.
func (v View) link() string {
	link := "?by=" + string(v.By)
	add := func(name, value, unset string) {
		if value != unset {
			link += "&" + name + "=" + url.QueryEscape(value)
		}
	}
	add("rows", strconv.Itoa(v.LanePage), "0")
	add("page", strconv.Itoa(v.TaskPage), "0")
	add("find", v.Filter.Find, "")
	add("machine", v.Filter.Machine, "")
	add("job", v.Filter.Job, "")
	add("late", strconv.FormatBool(v.Filter.Late), "false")
	return link
}

func (v View) linkBy(rows chart.Rows) string {
	v.By, v.LanePage = rows, 0
	return v.link()
}

func (v View) linkUnfiltered() string { return View{By: v.By}.link() }

func (v View) linkToLanes(page int) string {
	v.LanePage = page
	return v.link()
}

func (v View) linkToTasks(page int) string {
	v.TaskPage = page
	return v.link() + "#operations"
}

func (v View) linkAbout(operation int) string {
	return v.link() + "&about=" + strconv.Itoa(operation) + "#comment-form"
}
