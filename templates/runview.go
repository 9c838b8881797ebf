package templates

import (
	"math"
	"net/url"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/known"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

const (
	lanesPerPage = 60
	tasksPerPage = 50
	// maxLiveBars keeps a frame small enough for a phone to draw at once.
	maxLiveBars = 2500
)

// Run is all that a run's page shows.
type Run struct {
	store.Run
	store.Result
	// Place counts from 1 while the run waits.
	Place int
	// Plan is nil without a schedule, and Known unless this is a public benchmark.
	Plan  *chart.Plan
	Known *known.Record
	View  View
	// Bottleneck is ranked once per plan, and not for each frame.
	Bottleneck analysis.Bottleneck
	// HasOperators is the instance's.
	HasOperators bool
	// Movable is for the planning board.
	Movable bool
	// Longest is the greatest makespan that this reader has been shown.
	Longest float64
	// Comments are not for someone who came by a link. Draft is one that was refused.
	Comments []store.Comment
	Draft    Form
}

// View is how one reader looks at a run. It travels as a query string.
type View struct {
	By               chart.Rows
	From, To         float64
	Width, PlotWidth float64
	// LanePage and TaskPage count from 1.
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
	by := chart.Rows(query.Get("by"))
	if by != chart.ByJob && by != chart.ByOperator {
		by = chart.ByMachine
	}
	const narrowest, widest, lastPage = 240, 8000, 1e6
	return View{
		By:        by,
		From:      number("from", 0, 0, math.MaxInt64),
		To:        number("to", 0, 0, math.MaxInt64),
		Width:     number("width", 1300, narrowest, widest),
		PlotWidth: number("plot", 640, narrowest, widest),
		LanePage:  int(number("rows", 1, 1, lastPage)),
		TaskPage:  int(number("page", 1, 1, lastPage)),
		About:     int(number("about", 0, 0, lastPage)),
	}
}

// rows falls back to machines in a shop without operators.
func (r Run) rows() chart.Rows {
	if r.View.By == chart.ByOperator && !r.HasOperators {
		return chart.ByMachine
	}
	return r.View.By
}

func (r Run) kindsOfRows() []chart.Rows {
	if r.HasOperators {
		return []chart.Rows{chart.ByMachine, chart.ByJob, chart.ByOperator}
	}
	return []chart.Rows{chart.ByMachine, chart.ByJob}
}

// link leaves out the zoom and the widths, which only a script sets.
func (v View) link() string {
	return "?by=" + string(v.By) + "&rows=" + strconv.Itoa(v.LanePage) + "&page=" + strconv.Itoa(v.TaskPage)
}

func (v View) linkBy(rows chart.Rows) string {
	v.By, v.LanePage = rows, 1
	return v.link()
}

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

// Task finds an operation by its place in the instance, counted from 1.
func (r Run) Task(number int) *chart.Task {
	if r.Plan != nil && number > 0 {
		if i := slices.IndexFunc(r.Plan.Tasks, func(t *chart.Task) bool { return t.Index == number-1 }); i >= 0 {
			return r.Plan.Tasks[i]
		}
	}
	return nil
}

// Window is the part of the plan to draw. While the search runs the time axis
// does not shrink, so that the chart is seen to tighten.
func (r Run) Window() chart.Window {
	w := chart.Window{
		By: r.rows(), From: r.View.From, To: r.View.To, Width: r.View.Width,
		FirstLane: (r.View.LanePage - 1) * lanesPerPage, Lanes: lanesPerPage, MaxBars: maxLiveBars, Movable: r.Movable,
	}
	switch {
	case r.Status != store.Running || r.Plan == nil:
	case r.Goal.Weights.IsMakespan() && len(r.Trace) > 0:
		w.Horizon = r.Trace[0].Best
	default:
		w.Horizon = r.Longest
	}
	if r.Plan != nil && !r.Plan.Plain {
		w.Horizon = min(w.Horizon, chart.LongestHold*r.Plan.Makespan)
	}
	return w
}

func (r Run) latest() solver.Generation {
	if len(r.Trace) == 0 {
		return solver.Generation{}
	}
	return r.Trace[len(r.Trace)-1]
}

// effort prefers the schedule's own counts, which are final once the run is.
func (r Run) effort() (seconds float64, evaluations int64) {
	if r.Schedule == nil {
		return 0, 0
	}
	return max(r.Schedule.Seconds, r.latest().Seconds), max(r.Schedule.Evaluations, r.latest().Evaluations)
}

func (r Run) progress() float64 {
	if r.Status == store.Done {
		return 1
	}
	return r.latest().Progress
}

func (r Run) tasks() []*chart.Task {
	all := r.Plan.Tasks
	return all[min(len(all), (r.View.TaskPage-1)*tasksPerPage):min(len(all), r.View.TaskPage*tasksPerPage)]
}

func (r Run) meanUtilisation() float64 {
	var sum float64
	for _, machine := range r.Plan.Machines {
		sum += r.Plan.Utilisation(machine)
	}
	return sum / float64(len(r.Plan.Machines))
}

// gapToKnown compares the objective with the best published one.
func (r Run) gapToKnown() string {
	switch gap := 100 * (r.Schedule.Objective - r.Known.Best) / r.Known.Best; {
	case gap > 0:
		return english.Sprintf("this run is %.2f%% above", gap)
	case gap < 0:
		return english.Sprintf("this run is %.2f%% below", -gap)
	}
	return "this run matches it"
}
