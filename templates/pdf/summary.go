package pdf

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

type figure struct{ label, value, note, colour string }

// summary answers first what is late.
func (d *document) summary(in *shop.Instance, s *shop.Schedule, plan *chart.Plan, notices ...string) {
	d.bookmark("Summary")
	d.paragraph(cmp.Or(chart.Brief(in.Name), "Schedule"), titleStyle)
	about := fmt.Sprintf("Jobs: %d · machines: %d · operations: %d · scheduled by %s, seed %d",
		len(plan.Jobs), len(plan.Machines), len(plan.Tasks), s.Algorithm, s.Seed)
	if plan.Dated() {
		about += " · starts " + in.Clock().Time(0).Format("Mon 2 Jan 2006") + " · times in " + plan.Zone()
	}
	d.paragraph(about, noteStyle)
	for _, text := range notices {
		d.notice(text)
	}
	d.figures(figuresOf(s, plan))
	if len(plan.Late) > 0 {
		d.table(plan.LateTable())
	}
	d.table(utilisation(plan))
}

func figuresOf(s *shop.Schedule, plan *chart.Plan) (figures []figure) {
	if len(plan.Late) > 0 {
		late := fmt.Sprintf("%d of %d", len(plan.Late), len(plan.Jobs))
		figures = append(figures, figure{"Late jobs", late, "by up to " + plan.Duration(plan.Late[0].Lateness), lateInk})
	} else if plan.HasDueDates() {
		figures = append(figures, figure{"Late jobs", "None", "every due date is met", ink})
	}
	switch {
	case plan.Dated():
		figures = append(figures, figure{"Last job ends", plan.Instant(plan.Makespan), plan.Duration(plan.Makespan) + " after the start", ink})
	case s.Weights != nil:
		figures = append(figures, figure{"Makespan", plan.Duration(plan.Makespan), "", ink})
	default:
		figures = append(figures,
			figure{"Makespan", plan.Duration(plan.Makespan), s.Verdict(), ink},
			figure{"Lower bound", plan.Duration(s.LowerBound), "no schedule is shorter", ink})
	}
	if top := analysis.Bottlenecks(plan)[0]; top.Utilisation > 0 {
		note := "busy " + chart.Percent(top.Utilisation) + " of its open time"
		figures = append(figures, figure{"Bottleneck", chart.Brief(top.Name), note, ink})
	}
	return figures
}

func (d *document) figures(figures []figure) {
	top, width := d.y+14, bodyWidth/float64(max(3, len(figures)))
	for i, f := range figures {
		x, y := margin+float64(i)*width, top
		line := func(text string, s style) {
			for _, line := range d.wrap(text, s, width-columnGap) {
				d.write(line, s, x, y+s.size, flushLeft)
				y += s.leading()
			}
		}
		line(f.label, noteStyle)
		line(f.value, style{16, true, f.colour})
		line(f.note, noteStyle)
		d.y = max(d.y, y)
	}
}

func utilisation(plan *chart.Plan) chart.Table {
	t := chart.Table{
		Title: "Utilisation", Note: "Work and changeovers, as a share of open time",
		Columns: []chart.Column{{Name: "Machine"}, {Name: "Operations", Number: true}, {Name: "Busy for", Number: true}, {Name: "Share", Number: true}},
	}
	if len(plan.Operators) > 0 {
		t.Columns[0].Name = "Machine or operator"
	}
	for _, lane := range slices.Concat(plan.Machines, plan.Operators) {
		t.Rows = append(t.Rows, []string{chart.Brief(lane.Name), strconv.Itoa(len(lane.Tasks)), plan.Duration(lane.Busy), chart.Percent(plan.Utilisation(lane))})
	}
	return t
}
