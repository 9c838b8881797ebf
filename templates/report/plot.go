package report

import (
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/templates/chart"
)

// All plots are as wide as a phone, so that their text never shrinks much.
const (
	plotWidth, curvesHeight = 340.0, 220.0
	plotTop, plotRight      = 28.0, plotWidth - 16
	axisHeight              = 36.0
	boxPitch                = 24.0
	// More lines than this cannot be told apart, and more plots make a page slow.
	maxLines, maxPlots = 16, 48
)

var px = chart.Coordinate

// pen tells a variant's line by its dashes as well as its colour.
type pen struct{ label, colour, dashes string }

func penOf(r *study.Report, column int) pen {
	// These of the jobs' colours show as thin lines on both white and black.
	colours := []int{7, 1, 5, 4, 11, 2, 0}
	dashes := []string{"none", "6 3", "2 2"}
	return pen{r.Columns[column].Label, chart.JobColour(colours[column%len(colours)]), dashes[column%len(dashes)]}
}

func pens(r *study.Report) (all []pen) {
	for column := range min(maxLines, len(variants(r))) {
		all = append(all, penOf(r, column))
	}
	return all
}

// padded leaves a margin around some values, and some room if they are all one.
func padded(values []float64) (low, high float64) {
	low, high = slices.Min(values), slices.Max(values)
	margin := (high - low) / 20
	if margin <= 1e-6*max(1, high) {
		margin = max(high/100, 1)
	}
	return low - margin, high + margin
}

// curves is the convergence plot of one instance.
type curves struct {
	name, clock    string
	left           float64
	xMarks, yMarks []chart.Mark
	lines          []line
}

type line struct {
	pen
	path string
}

func allCurves(r *study.Report) (plots []curves) {
	for _, row := range r.Rows {
		if plot, ok := newCurves(r, row); ok && len(plots) < maxPlots {
			plots = append(plots, plot)
		}
	}
	return plots
}

func newCurves(r *study.Report, row study.Row) (curves, bool) {
	pens, finest := pens(r), 0.001
	if r.CurvesBy == study.Generations {
		finest = 1
	}
	var values []float64
	end := finest
	for c := range pens {
		for _, point := range row.Cells[c].Curve {
			values, end = append(values, point.Best), max(end, point.X)
		}
	}
	if len(values) == 0 {
		return curves{}, false
	}
	low, high := padded(values)
	y := chart.NewAxis(max(0, low), high, curvesHeight-axisHeight, plotTop)
	plot := curves{name: row.Instance.Name, clock: string(r.CurvesBy), yMarks: y.Marks(24, 1e-6)}
	for _, mark := range plot.yMarks {
		plot.left = max(plot.left, chart.TextWidth(mark.Label)+12)
	}
	x := chart.NewAxis(0, end, plot.left, plotRight)
	plot.xMarks = x.Marks(44, finest)
	for c, pen := range slices.Backward(pens) { // the first on top
		if curve := row.Cells[c].Curve; len(curve) > 0 {
			var path strings.Builder
			path.WriteString("M" + px(x.Pixel(curve[0].X)) + " " + px(y.Pixel(curve[0].Best)))
			for _, point := range curve[1:] {
				path.WriteString("H" + px(x.Pixel(point.X)) + "V" + px(y.Pixel(point.Best)))
			}
			plot.lines = append(plot.lines, line{pen, path.String() + "H" + px(plotRight+3)}) // so that one point shows too
		}
	}
	return plot, true
}

func curvesNote(r *study.Report) string {
	note := "The best value so far, averaged over the runs."
	if len(variants(r)) > maxLines || len(r.Rows) > maxPlots {
		note += " The first " + plural(min(maxLines, len(variants(r))), "algorithm") + " on " + plural(min(maxPlots, len(r.Rows)), "instance") + " are drawn. The JSON file has all."
	}
	return note
}

func boxesNote(r *study.Report) string {
	return withQuoted(r, "RPDB over the instances. A box holds the middle half, with a line at the median.")
}

// boxes is the box plot, with a row for each column that has deviations.
type boxes struct {
	width, height float64
	axis          chart.Axis
	rows          []boxRow
}

type boxRow struct {
	study.Box
	name, label, fill string
	y                 float64
}

func newBoxes(r *study.Report, width float64) (b boxes, ok bool) {
	values, left := []float64{0}, 0.0
	for c, column := range r.Columns {
		if column.Box == nil {
			continue
		}
		row := boxRow{Box: *column.Box, name: heading(column).String(), fill: "none", y: boxPitch * (float64(len(b.rows)) + 0.5)}
		if !column.Quoted {
			row.fill = penOf(r, c).colour
		}
		row.label = fitLabel(row.name, width/2)
		values, left = append(append(values, row.Low, row.High), row.Outliers...), max(left, chart.TextWidth(row.label))
		b.rows = append(b.rows, row)
	}
	low, high := padded(values)
	b.width, b.height, b.axis = width, boxPitch*float64(len(b.rows))+axisHeight, chart.NewAxis(low, high, left+8, width-10)
	return b, len(b.rows) > 0
}

// fitLabel drops the parameters' names before their values, which tell variants apart.
func fitLabel(label string, pixels float64) string {
	if chart.TextWidth(label) > pixels {
		parts := strings.Split(label, ":")
		for i, part := range parts {
			parts[i] = part[strings.Index(part, "=")+1:]
		}
		label = strings.Join(parts, ":")
	}
	return chart.Fit(label, pixels)
}

func (b boxes) x(value float64) string { return px(b.axis.Pixel(value)) }

func (row boxRow) description() string {
	figure := func(value float64) string { return rounded(&value, 2).text }
	return row.name + ": median " + figure(row.Median) + ", middle half from " + figure(row.Q1) + " to " + figure(row.Q3)
}

func (b boxes) description() string {
	sentences := []string{"Box plot of RPDB"}
	for _, row := range b.rows {
		sentences = append(sentences, row.description())
	}
	return strings.Join(sentences, ". ")
}
