package templates

import (
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

// Reports are the shop floor's marks by operation, since the overview asks about every one.
type Reports map[operationID]store.Report

type operationID struct{ job, operation string }

// IndexReports takes at most one report for an operation.
func IndexReports(reports []store.Report) Reports {
	index := make(Reports, len(reports))
	for _, report := range reports {
		index[operationID{report.Job, report.Operation}] = report
	}
	return index
}

// report is what the shop floor has said of a task since the plan was made, if anything.
func (p Plan) report(task *chart.Task) *store.Report {
	if report, marked := p.Reports[operationID{task.Job, task.Operation}]; marked {
		return new(report)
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
