// Package grid is an instance as a table of operations by machines, like the
// paper's Table 1, in the tab-separated text that spreadsheets copy and paste.
package grid

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// maxCells is as many inputs as a browser handles with ease.
const maxCells = 40_000

// Grid has a header row, then a row per operation: its job, its id, its
// description if Described, and its duration on each machine that can do it.
type Grid struct {
	Text      string
	Described bool
}

// Blank is an empty grid to start typing in.
func Blank() Grid {
	return Grid{Text: "Job\tOperation\tM1\tM2\tM3\nJ1\t1\nJ1\t2\nJ2\t1\nJ2\t2\n"}
}

// Fits reports whether an instance is small enough to edit as a grid.
func Fits(size shop.Size) bool { return size.Operations*(size.Machines+2) <= maxCells }

// Of lays an instance out as a grid.
func Of(in *shop.Instance) Grid {
	described := slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
		return slices.ContainsFunc(job.Operations, func(op shop.Operation) bool { return op.Name != "" })
	})
	header := []string{"Job", "Operation", "Description"}[:labelColumns(described)]
	columns := make(map[string]int, len(in.Machines))
	for _, machine := range in.Machines {
		columns[machine.ID] = len(header)
		header = append(header, machine.ID)
	}
	rows := [][]string{header}
	for _, job := range in.Jobs {
		for _, op := range job.Operations {
			row := make([]string, len(header))
			copy(row[:labelColumns(described)], []string{job.ID, op.ID, op.Name})
			for _, option := range op.Options {
				row[columns[option.Machine]] = shop.FormatNumber(option.Duration)
			}
			rows = append(rows, row)
		}
	}
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	_ = writer.WriteAll(rows) // a strings.Builder does not fail
	return Grid{Text: text.String(), Described: described}
}

func labelColumns(described bool) int {
	if described {
		return 3
	}
	return 2
}
