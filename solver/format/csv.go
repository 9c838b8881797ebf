package format

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// WriteScheduleCSV writes a row per operation, for spreadsheets.
func WriteScheduleCSV(w io.Writer, schedule *shop.Schedule) error {
	records := [][]string{{"job", "operation", "machine", "start", "end"}}
	for _, row := range schedule.Operations {
		records = append(records, []string{
			inertCell(row.Job), inertCell(row.Operation), inertCell(row.Machine),
			shop.FormatNumber(row.Start), shop.FormatNumber(row.End),
		})
	}
	return csv.NewWriter(w).WriteAll(records)
}

// inertCell keeps a spreadsheet from running a name as a formula.
func inertCell(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + text
	}
	return text
}
