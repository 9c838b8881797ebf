package report

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/flexshop/flexshop/solver/study"
)

// WriteText writes the main tables for a terminal.
func WriteText(w io.Writer, r *study.Report) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s\n%s\n", title(r), progress(r))
	shown := slices.Concat([]table{bests(r), means(r)}, sweep(r), effects(r), rankings(r), []table{summary(r)})
	if failed := failures(r); r.Failed > 0 {
		const enough = 10
		if r.Failed > enough {
			failed.rows, failed.note = failed.rows[:enough], fmt.Sprintf("The first %d. The export runs.csv has them all.", enough)
		}
		shown = append(shown, failed)
	}
	for _, t := range shown {
		fmt.Fprintf(out, "\n%s\n", t.title)
		columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
		for _, line := range slices.Concat(stacked(t.head), t.rows, t.foot) {
			var texts []string
			for _, c := range line {
				texts = append(texts, c.String())
			}
			fmt.Fprintln(columns, "  "+strings.Join(texts, "\t"))
		}
		if err := columns.Flush(); err != nil {
			return err
		}
		if t.note != "" {
			fmt.Fprintln(out, t.note)
		}
	}
	fmt.Fprintf(out, "\n%s\n", strings.Join(provenance(r), "\n"))
	return out.Flush()
}

// stacked sets the asides of a head on a second line, since a terminal is narrow.
func stacked(head []cell) [][]cell {
	if !slices.ContainsFunc(head, func(c cell) bool { return c.aside != "" }) {
		return [][]cell{head}
	}
	var texts, asides []cell
	for _, c := range head {
		texts, asides = append(texts, word(c.text)), append(asides, word(c.aside))
	}
	return [][]cell{texts, asides}
}
