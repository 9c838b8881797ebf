package templates

import (
	"slices"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

// report is what the shop floor has said of a task since the plan was made, if anything.
func (p Plan) report(task *chart.Task) *store.Report {
	if i := slices.IndexFunc(p.Reports, func(r store.Report) bool { return r.Job == task.Job && r.Operation == task.Operation }); i >= 0 {
		return &p.Reports[i]
	}
	return nil
}

func (p Plan) stage(task *chart.Task) chart.Stage {
	if report := p.report(task); report != nil {
		return chart.StageOf(&report.Actual)
	}
	return p.Stage(task)
}

// reportText says when and by whom work was marked.
func (p Plan) reportText(report *store.Report) string {
	text, at := "Started ", report.Actual.Start
	if report.Actual.End != "" {
		text, at = "Done ", report.Actual.End
	}
	return text + p.when(p.Resolve(at)) + " " + byAuthor(report.Author)
}
