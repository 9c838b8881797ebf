package study

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Report is all that a study found so far. A figure that does not exist is nil.
type Report struct {
	Name  string `json:"name"`
	Basis Basis  `json:"basis"`
	// Planned counts all runs, and Finished those that have an outcome, the Failed among them.
	Planned  int `json:"planned"`
	Finished int `json:"finished"`
	Failed   int `json:"failed"`
	// Columns are the design's variants, and then the quoted algorithms.
	Columns []Column `json:"columns"`
	Rows    []Row    `json:"rows"`
	// CurvesBy is what the X of a curve counts.
	CurvesBy    Clock        `json:"curves_by"`
	Effects     []Effect     `json:"effects,omitempty"`
	Comparisons []Comparison `json:"comparisons,omitempty"`
	Sweep       []Level      `json:"sweep,omitempty"`
	Provenance  Provenance   `json:"provenance"`
}

// Row is an instance's results.
type Row struct {
	Instance Instance `json:"instance"`
	// Reference is what deviations are measured from, and Basis where it comes
	// from. A reference of 0 gives no deviations.
	Reference float64 `json:"reference"`
	Basis     Basis   `json:"basis"`
	// Cells has one for each column.
	Cells []Cell `json:"cells"`
}

// Cell is an algorithm's results on an instance. A quoted one has only Best and RPDB.
type Cell struct {
	Best *float64 `json:"best,omitempty"`
	// Impossible marks a quoted result that lies below a proven lower bound.
	Impossible bool `json:"impossible,omitempty"`
	// BestRun is the id of the first run that reached Best.
	BestRun string   `json:"best_run,omitempty"`
	Mean    *float64 `json:"mean,omitempty"`
	// SD is the sample standard deviation, which takes two runs.
	SD *float64 `json:"sd,omitempty"`
	// RPDB and RPDA are how far Best and Mean lie above the reference, in percent.
	RPDB *float64 `json:"rpdb,omitempty"`
	RPDA *float64 `json:"rpda,omitempty"`
	// Seconds is the mean of a run.
	Seconds *float64 `json:"seconds,omitempty"`
	// Runs are those that have finished, by seed.
	Runs []Run `json:"runs,omitempty"`
	// Curve is the runs' mean best value. It holds from one point to the next.
	Curve []Point `json:"curve,omitempty"`
}

// Run is a finished trial. One with a Failure has no figures.
type Run struct {
	ID        string  `json:"id"`
	Seed      int64   `json:"seed"`
	Objective float64 `json:"objective"`
	Seconds   float64 `json:"seconds"`
	Failure   string  `json:"failure,omitempty"`
}

// Report sums up the outcomes so far, in whatever order they come. An empty
// basis is BestKnown.
func (d *Design) Report(outcomes []Outcome, basis Basis) *Report {
	if !slices.Contains(Bases(), basis) {
		basis = BestKnown
	}
	cells := d.sorted(outcomes)
	r := &Report{Name: d.Name, Basis: basis, Columns: d.columns(), CurvesBy: d.clock(), Provenance: d.provenance(cells, basis)}
	for i, in := range d.Instances {
		row := Row{Instance: in}
		for v, runs := range cells[i] {
			cells[i][v] = succeeded(runs)
			r.Planned += d.runsOf(in)
			r.Finished += len(runs)
			r.Failed += len(runs) - len(cells[i][v])
			row.Cells = append(row.Cells, newCell(runs))
		}
		row.Reference, row.Basis = row.reference(basis)
		row.drawCurves(cells[i], r.CurvesBy)
		if len(r.Columns) > len(d.Variants) {
			row.quote()
		}
		for c := range row.Cells {
			cell := &row.Cells[c]
			cell.RPDB, cell.RPDA = deviation(cell.Best, row.Reference), deviation(cell.Mean, row.Reference)
		}
		r.Rows = append(r.Rows, row)
	}
	r.sumColumns()
	r.Effects, r.Comparisons, r.Sweep = d.effects(cells), r.comparisons(len(d.Variants)), r.levels(d.Variants)
	return r
}

func newCell(runs []finished) Cell {
	var cell Cell
	for _, run := range runs {
		cell.Runs = append(cell.Runs, Run{run.Run, run.seed, run.Objective, run.Seconds, run.Failure})
		if run.Failure == "" && (cell.Best == nil || run.Objective < *cell.Best) {
			cell.Best, cell.BestRun = new(run.Objective), run.Run
		}
	}
	runs = succeeded(runs)
	cell.Mean, cell.Seconds = meanOf(runs, objective), meanOf(runs, seconds)
	if len(runs) > 1 {
		cell.SD = new(stat.StdDev(figures(runs, objective), nil))
	}
	return cell
}

func (row *Row) quote() {
	for _, best := range row.Instance.paperRow().best {
		var cell Cell
		if best > 0 {
			cell.Best, cell.Impossible = &best, best < row.Instance.KnownBound
		}
		row.Cells = append(row.Cells, cell)
	}
}

// completeRows are those that have a result in each of the columns.
func (r *Report) completeRows(columns []int) (rows []*Row) {
	for i, row := range r.Rows {
		if len(columns) > 0 && !slices.ContainsFunc(columns, func(c int) bool { return row.Cells[c].Best == nil }) {
			rows = append(rows, &r.Rows[i])
		}
	}
	return rows
}
