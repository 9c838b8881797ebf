package templates

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

const (
	lanesPerPage = 60
	tasksPerPage = 50
	// maxLiveBars keeps a frame small enough for a phone to draw at once.
	maxLiveBars = 2500
	// maxChartBytes leaves room for the tables in a frame of 500 KB.
	maxChartBytes = 340_000
)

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

// selection is what the view's filter leaves of the plan, which must be there.
func (r Run) selection() *chart.Selection {
	filter := r.View.Filter
	filter.Alternatives = r.Movable
	return r.Plan.Select(filter)
}

func (r Run) lanePage() store.Page {
	found := r.selection().FoundRow(r.rows())
	return store.Page{Number: cmp.Or(r.View.LanePage, 1+found/lanesPerPage), Size: lanesPerPage}
}

func (r Run) taskPage() store.Page {
	page := store.Page{Number: max(1, r.View.TaskPage), Size: tasksPerPage}
	if s := r.selection(); s.Found != nil && r.View.TaskPage == 0 {
		page.Number += slices.Index(s.Tasks, s.Found.Tasks[0]) / tasksPerPage
	}
	return page
}

func (r Run) tasks() []*chart.Task {
	all, page := r.selection().Tasks, r.taskPage()
	return all[min(len(all), (page.Number-1)*page.Size):min(len(all), page.Number*page.Size)]
}

func (r Run) isFound(task *chart.Task) bool {
	found := r.selection().Found
	return found != nil && found.Index == task.JobIndex
}

// Window is the part of the plan to draw. While the search runs the time axis
// does not shrink, so that the chart is seen to tighten.
func (r Run) Window() chart.Window {
	if r.Plan == nil {
		return chart.Window{}
	}
	w := chart.Window{
		By: r.rows(), From: r.View.From, To: r.View.To, Width: r.View.Width, FirstLane: (r.lanePage().Number - 1) * lanesPerPage, Lanes: lanesPerPage,
		MaxBars: maxLiveBars, MaxBytes: maxChartBytes, Found: r.selection().Found, Chosen: r.View.About, Movable: r.Movable,
	}
	if w.Found != nil && !r.View.Zoomed {
		w.From, w.To = w.Found.Span()
	}
	switch {
	case r.Status != store.Running:
	case r.Goal.Weights.IsMakespan() && len(r.Trace) > 0:
		w.Horizon = r.Trace[0].Best
	default:
		w.Horizon = r.Longest
	}
	if !r.Plan.Plain {
		w.Horizon = min(w.Horizon, chart.LongestHold*r.Plan.Makespan)
	}
	return w
}
