package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
)

const quotedNote = "Quoted results were not run: they are from tables 6 and 7 of Li and Xia 2022."

// tables lists all that a report has, but for its single runs, with the means as given.
func tables(r *study.Report, means ...table) []table {
	return slices.Concat(
		[]table{summary(r), bests(r)}, means, []table{rpdb(r), rpda(r), seconds(r)},
		sweep(r), effects(r), rankings(r), pairs(r), []table{instances(r), parameters(r)},
	)
}

// variants are the columns that were run.
func variants(r *study.Report) []study.Column {
	if i := slices.IndexFunc(r.Columns, func(c study.Column) bool { return c.Quoted }); i >= 0 {
		return r.Columns[:i]
	}
	return r.Columns
}

func withQuoted(r *study.Report, note string) string {
	if len(variants(r)) == len(r.Columns) {
		return note
	}
	return note + " " + quotedNote
}

func progress(r *study.Report) string {
	text := fmt.Sprintf("%d of %s finished.", r.Finished, plural(r.Planned, "run"))
	if r.Failed > 0 {
		text += fmt.Sprintf(" The figures leave out %d that failed.", r.Failed)
	}
	return text
}

func basisNote(r *study.Report) string {
	var used []string
	for _, basis := range []study.Basis{study.PaperBound, study.BestKnown, study.OwnBound, study.StudyBest} {
		if slices.ContainsFunc(r.Rows, func(row study.Row) bool { return row.Basis == basis }) {
			used = append(used, basis.Label())
		}
	}
	note := "Deviations are in percent above " + strings.Join(used, ", or else ")
	if slices.ContainsFunc(r.Rows, func(row study.Row) bool { return row.Reference <= 0 }) {
		note += ". A reference of 0 gives none"
	}
	return note + "."
}

func summary(r *study.Report) table {
	t := table{
		title: "Summary", note: withQuoted(r, basisNote(r)) + " aRPD is the mean deviation of the best results.",
		head: []cell{word("Algorithm"), over("Instances"), over("aRPD"), over("Mean RPDA")},
	}
	if len(r.Columns) > 1 {
		t.head = append(t.head, over("aRPD of "+r.Columns[0].Label), over("Improvement"))
		t.note += " Improvement is how much lower the first algorithm's is, on the same instances."
	}
	for _, c := range r.Columns {
		row := []cell{heading(c), count(c.Solved), rounded(c.ARPD, 2), rounded(c.RPDA, 2), rounded(c.FirstARPD, 2), rounded(c.Improvement, 2)}
		t.rows = append(t.rows, row[:len(t.head)])
	}
	return t
}

// grid has a row for each instance, and a cell that opens the best run for each column.
func grid(r *study.Report, title, note string, columns []study.Column, show func(study.Cell) cell) table {
	t := table{title: title, note: note, head: []cell{word("Instance")}}
	for _, column := range columns {
		t.head = append(t.head, heading(column).asNumber())
	}
	for _, row := range r.Rows {
		line := []cell{word(row.Instance.Name)}
		for _, result := range row.Cells[:len(columns)] {
			c := show(result)
			c.run = result.BestRun
			if c.run == "" && len(result.Runs) > 0 {
				c.text, c.run = "failed", result.Runs[0].ID
			}
			line = append(line, c)
		}
		embolden(line[1:])
		t.rows = append(t.rows, line)
	}
	return t
}

func (t table) withFoot(name string, columns []study.Column, figure func(study.Column) *float64) table {
	line := []cell{word(name)}
	for _, column := range columns {
		line = append(line, rounded(figure(column), 2))
	}
	t.foot = append(t.foot, line)
	return t
}

func bests(r *study.Report) table {
	t := grid(r, "Best results", withQuoted(r, "The reference is what deviations are measured from."), r.Columns, func(c study.Cell) cell { return exact(c.Best) })
	t.head = slices.Insert(t.head, 1, over("Reference"))
	for i, row := range r.Rows {
		t.rows[i] = slices.Insert(t.rows[i], 1, exact(&row.Reference))
		for c, result := range row.Cells {
			if result.Impossible {
				t.note += fmt.Sprintf(" The result of %s on %s is below the proven bound of %s, so it cannot be right for this instance.",
					r.Columns[c].Label, row.Instance.Benchmark, shop.FormatNumber(row.Instance.KnownBound))
			}
		}
	}
	return t
}

func means(r *study.Report) table {
	return grid(r, "Mean results", "With the sample standard deviation.", variants(r), func(c study.Cell) cell {
		mean := rounded(c.Mean, 2)
		if c.SD != nil {
			mean.aside = "± " + rounded(c.SD, 2).text
		}
		return mean
	})
}

func rpdb(r *study.Report) table {
	return grid(r, "Deviation of the best (RPDB)", withQuoted(r, basisNote(r)), r.Columns, func(c study.Cell) cell { return rounded(c.RPDB, 2) }).
		withFoot("aRPD", r.Columns, func(c study.Column) *float64 { return c.ARPD })
}

func rpda(r *study.Report) table {
	return grid(r, "Deviation of the mean (RPDA)", basisNote(r), variants(r), func(c study.Cell) cell { return rounded(c.RPDA, 2) }).
		withFoot("Mean", variants(r), func(c study.Column) *float64 { return c.RPDA })
}

func seconds(r *study.Report) table {
	return grid(r, "Seconds a run", "The mean, on one core. A run ends early if it meets its lower bound.", variants(r),
		func(c study.Cell) cell { return rounded(c.Seconds, 2) })
}

func instances(r *study.Report) table {
	t := table{title: "Instances", head: []cell{
		word("Instance"), over("Jobs"), over("Machines"), over("Operations"), word("Objective"),
		over("Lower bound"), over("Best known"), word("Source"), word("Fingerprint"),
	}}
	for _, row := range r.Rows {
		in, known, source := row.Instance, over(absent), word(absent)
		if in.Benchmark != "" {
			known, source = exact(&in.BestKnown), word(in.Benchmark+" in "+in.Source)
		}
		t.rows = append(t.rows, []cell{
			word(in.Name), count(in.Size.Jobs), count(in.Size.Machines), count(in.Size.Operations), word(objective(in.Weights)),
			exact(&in.LowerBound), known, source, word(in.Fingerprint),
		})
	}
	return t
}

func objective(weights shop.Metrics) string {
	var terms []string
	for _, metric := range shop.AllMetrics() {
		if weight := weights[metric]; weight == 1 {
			terms = append(terms, string(metric))
		} else if weight != 0 {
			terms = append(terms, shop.FormatNumber(weight)+" × "+string(metric))
		}
	}
	if len(terms) == 0 {
		return string(shop.Makespan)
	}
	return strings.Join(terms, " + ")
}
