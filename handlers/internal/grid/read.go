package grid

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

var (
	notEligible = []string{"", "-", "–", "—"}
	decimal     = regexp.MustCompile(`^(\d+[.,]?\d*|[.,]\d+)$`)
	thousands   = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
)

// Ambiguous reports whether a text is like 1,500, a different number from country to country.
func Ambiguous(text string) bool { return thousands.MatchString(text) }

// Instance reads the grid. An empty job cell continues the job above, an empty
// operation cell is numbered, and empty rows and columns are passed over.
func (g Grid) Instance(name string) (*shop.Instance, error) {
	rows, err := g.cells()
	if err != nil {
		return nil, err
	}
	r := reader{in: &shop.Instance{Version: shop.InstanceVersion, Name: name}, header: rows[0], labels: labelColumns(g.Described), jobs: map[string]int{}}
	for column := r.labels; column < len(r.header); column++ {
		if id := r.header[column]; id != "" {
			r.in.Machines = append(r.in.Machines, shop.Machine{ID: id})
		}
	}
	for i, row := range rows[1:] {
		if slices.Max(row) != "" {
			r.operation(i+1, row)
		}
	}
	if err := r.faults.Err(); err != nil {
		return nil, err
	}
	return r.in, r.in.Validate()
}

func (g Grid) cells() ([][]string, error) {
	table := csv.NewReader(strings.NewReader(g.Text))
	table.Comma, table.FieldsPerRecord, table.LazyQuotes = '\t', -1, true
	rows, err := table.ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, &shop.FaultError{Faults: []shop.Fault{{Message: "the grid needs a header row and a row for each operation"}}}
	}
	for _, row := range rows {
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
	}
	return rows, nil
}

type reader struct {
	in     *shop.Instance
	header []string
	labels int
	jobs   map[string]int
	jobID  string // of the row above
	faults shop.FaultError
}

func (r *reader) operation(number int, row []string) {
	report := func(cause string) { r.faults.Add(shop.Fault{Message: fmt.Sprintf("row %d: %s", number, cause)}) }
	if r.jobID = cmp.Or(row[0], r.jobID); r.jobID == "" {
		report("the job has no name")
		return
	}
	if _, known := r.jobs[r.jobID]; !known {
		r.jobs[r.jobID] = len(r.in.Jobs)
		r.in.Jobs = append(r.in.Jobs, shop.Job{ID: r.jobID})
	}
	job := &r.in.Jobs[r.jobs[r.jobID]]
	op := shop.Operation{ID: cmp.Or(cell(row, 1), strconv.Itoa(len(job.Operations)+1))}
	if r.labels == labelColumns(true) {
		op.Name = cell(row, 2)
	}
	for column := r.labels; column < len(row); column++ {
		text, machine := row[column], cell(r.header, column)
		switch {
		case slices.Contains(notEligible, text):
			continue
		case machine == "":
			report(fmt.Sprintf("%.40q is in a column with no machine name", text))
		case Ambiguous(text):
			report(fmt.Sprintf("%q on %.80q could be a decimal or thousands: write it with a point or with no separator", text, machine))
		case !decimal.MatchString(text):
			report(fmt.Sprintf("%.40q on %.80q is not a duration: write a number, 0 or more, or leave it empty", text, machine))
		}
		duration, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // Validate refuses one that overflows
		op.Options = append(op.Options, shop.Option{Machine: machine, Duration: duration})
	}
	if len(op.Options) == 0 {
		report("no machine can do this operation: give it a duration on at least one, or remove the row")
	}
	job.Operations = append(job.Operations, op)
}

func cell(row []string, column int) string {
	if column < len(row) {
		return row[column]
	}
	return ""
}
