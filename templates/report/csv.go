package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
)

// writeTablesCSV sets the tables one below another, for a spreadsheet.
func writeTablesCSV(w io.Writer, r *study.Report) error {
	records := [][]string{{inert(title(r))}, {progress(r)}}
	for _, line := range provenance(r) {
		records = append(records, []string{line})
	}
	for _, t := range tables(r, bareMeans(r), deviations(r)) {
		records = append(records, nil, []string{t.title, t.note})
		for _, line := range t.lines() {
			var record []string
			for _, c := range line {
				switch {
				case !c.number:
					record = append(record, inert(c.String()))
				case c.text == absent:
					record = append(record, "")
				default:
					record = append(record, c.String())
				}
			}
			records = append(records, record)
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

// bareMeans and deviations keep to one number a cell.
func bareMeans(r *study.Report) table {
	return grid(r, "Mean results", "", variants(r), func(c study.Cell) cell { return exact(c.Mean) })
}

func deviations(r *study.Report) table {
	return grid(r, "Standard deviations", "", variants(r), func(c study.Cell) cell { return exact(c.SD) })
}

// writeRunsCSV writes a row for each run, for a statistics package.
func writeRunsCSV(w io.Writer, r *study.Report) error {
	records := [][]string{{"instance", "algorithm", "seed", "objective", "reference", "seconds", "run", "failure"}}
	eachRun(r, func(row study.Row, column study.Column, run study.Run) {
		objective, seconds := shop.FormatNumber(run.Objective), shop.FormatNumber(run.Seconds)
		if run.Failure != "" {
			objective, seconds = "", ""
		}
		records = append(records, []string{
			inert(row.Instance.Name), column.Label, fmt.Sprint(run.Seed),
			objective, shop.FormatNumber(row.Reference), seconds, inert(run.ID), inert(run.Failure),
		})
	})
	return csv.NewWriter(w).WriteAll(records)
}

// inert keeps a spreadsheet from running a text as a formula.
func inert(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}
