// Package pdf writes a schedule for paper: a summary, the Gantt chart and the
// work list of each machine.
package pdf

import (
	"io"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// Write writes a checked schedule on A4 pages in landscape.
func Write(w io.Writer, in *shop.Instance, schedule *shop.Schedule) error {
	plan := chart.NewPlan(in, schedule)
	sheets, chartOmitted := plan.Sheets()
	lists, listsOmitted := plan.WorkLists()
	name, footer, lettersOmitted := chart.Brief(in.Name), "", ""
	if !printsAllNames(in) {
		lettersOmitted, footer = missingLettersNotice, missingLettersFooter
	}

	d := newDocument(name)
	d.summary(in, schedule, plan, lettersOmitted, chartOmitted, listsOmitted)
	for _, sheet := range sheets {
		d.gantt(sheet)
	}
	d.notice(chartOmitted)
	for i, list := range lists {
		if i == 0 || plan.HandsOutLists() {
			d.newPage()
		}
		d.table(list)
	}
	d.notice(listsOmitted)
	d.footers(name, footer)
	return d.file.Output(w)
}
