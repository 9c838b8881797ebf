package format

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// WriteScheduleCSV writes a row per operation, for spreadsheets. It leaves out
// the columns that would be empty.
func WriteScheduleCSV(w io.Writer, schedule *shop.Schedule) error {
	records := make([][]string, 1+len(schedule.Operations))
	column := func(name string, cell func(shop.Placement) string) {
		if !slices.ContainsFunc(schedule.Operations, func(row shop.Placement) bool { return cell(row) != "" }) {
			return
		}
		records[0] = append(records[0], name)
		for i, row := range schedule.Operations {
			records[i+1] = append(records[i+1], cell(row))
		}
	}
	column("job", func(row shop.Placement) string { return inertCell(row.Job) })
	column("operation", func(row shop.Placement) string { return inertCell(row.Operation) })
	column("machine", func(row shop.Placement) string { return inertCell(row.Machine) })
	column("start", func(row shop.Placement) string { return shop.FormatNumber(row.Start) })
	column("end", func(row shop.Placement) string { return shop.FormatNumber(row.End) })
	column("setup_start", func(row shop.Placement) string {
		if row.SetupStart == nil {
			return ""
		}
		return shop.FormatNumber(*row.SetupStart)
	})
	column("resources", func(row shop.Placement) string { return inertCell(strings.Join(row.Resources, "; ")) })
	column("starts_at", func(row shop.Placement) string { return row.StartsAt })
	column("ends_at", func(row shop.Placement) string { return row.EndsAt })
	return csv.NewWriter(w).WriteAll(records)
}

// inertCell keeps a spreadsheet from running a name as a formula.
func inertCell(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + text
	}
	return text
}
