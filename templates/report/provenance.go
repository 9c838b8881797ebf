package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
)

type fact struct{ name, value string }

// facts are what it takes to repeat the study, but for its commands.
func facts(r *study.Report) []fact {
	p := r.Provenance
	seeds := seedRange(p.FirstSeed, p.Runs)
	if p.LargeRuns > 0 {
		seeds += fmt.Sprintf(", but %s on instances of %d operations or more", seedRange(p.FirstSeed, p.LargeRuns), p.LargeFrom)
	}
	var limits []string
	if p.Generations > 0 {
		limits = append(limits, plural(p.Generations, "generation"))
	}
	if p.TimeLimit > 0 {
		limits = append(limits, shop.FormatNumber(p.TimeLimit)+" s")
	}
	list := func(texts []string) string { return oneLine(cmp.Or(strings.Join(texts, "; "), "not recorded")) }
	return []fact{
		{"Seeds", seeds},
		{"Budget of a run", cmp.Or(strings.Join(limits, " or "), "each algorithm's default") + ", on one core"},
		{"Version", list(p.Versions)},
		{"Hardware", list(p.Hardware)},
	}
}

func seedRange(first int64, runs int) string {
	if runs <= 1 {
		return fmt.Sprint(first)
	}
	return fmt.Sprint(first, " to ", first+int64(runs)-1)
}

// provenance is the facts and the commands as lines of text.
func provenance(r *study.Report) (lines []string) {
	for _, f := range facts(r) {
		lines = append(lines, f.name+": "+f.value)
	}
	for _, command := range r.Provenance.Commands {
		lines = append(lines, "Repeat with: "+oneLine(command))
	}
	return lines
}

func parameters(r *study.Report) table {
	t := table{
		title: "Parameters", note: "A population that is not given is 5 × machines × jobs.",
		head: []cell{word("Algorithm"), word("Parameters")},
	}
	for _, column := range variants(r) {
		t.rows = append(t.rows, []cell{heading(column), word(cmp.Or(strings.Join(column.Parameters, " "), "none"))})
	}
	return t
}

func title(r *study.Report) string { return oneLine(cmp.Or(r.Name, "Study")) }

// eachRun visits the finished runs by instance, algorithm and seed.
func eachRun(r *study.Report, visit func(study.Row, study.Column, study.Run)) {
	for _, row := range r.Rows {
		for c, result := range row.Cells {
			for _, run := range result.Runs {
				visit(row, r.Columns[c], run)
			}
		}
	}
}

func failures(r *study.Report) table {
	t := table{title: "Failed runs", head: []cell{word("Instance"), word("Algorithm"), over("Seed"), word("Cause")}}
	eachRun(r, func(row study.Row, column study.Column, run study.Run) {
		if run.Failure != "" {
			seed := cell{text: fmt.Sprint(run.Seed), run: run.ID, number: true}
			t.rows = append(t.rows, []cell{word(row.Instance.Name), heading(column), seed, word(run.Failure)})
		}
	})
	return t
}

// bySeed has each run's result, in a row for its instance and seed.
func bySeed(r *study.Report) table {
	t := table{title: "Every run", head: []cell{word("Instance"), over("Seed")}}
	columns := variants(r)
	for _, column := range columns {
		t.head = append(t.head, heading(column).asNumber())
	}
	for _, row := range r.Rows {
		lines := map[int64][]cell{}
		for c, result := range row.Cells {
			for _, run := range result.Runs {
				if lines[run.Seed] == nil {
					lines[run.Seed] = append([]cell{word(row.Instance.Name), over(fmt.Sprint(run.Seed))}, slices.Repeat([]cell{over(absent)}, len(columns))...)
				}
				shown := exact(&run.Objective)
				if shown.run = run.ID; run.Failure != "" {
					shown.text = "failed"
				}
				lines[run.Seed][2+c] = shown
			}
		}
		for _, seed := range slices.Sorted(maps.Keys(lines)) {
			t.rows = append(t.rows, lines[seed])
		}
	}
	return t
}
