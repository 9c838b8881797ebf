package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/known"
	"github.com/flexshop/flexshop/solver/shop"
)

func printSummary(w io.Writer, in *shop.Instance, s *shop.Schedule) error {
	var text strings.Builder
	size := in.Size()
	fmt.Fprintf(&text, "Instance    %s: %d jobs, %d machines, %d operations\n", printable(in.Name), size.Jobs, size.Machines, size.Operations)
	fmt.Fprintf(&text, "Makespan    %s, %s (lower bound %s)\n", shop.FormatNumber(s.Objective), s.Verdict(), shop.FormatNumber(s.LowerBound))
	if record, ok := known.Lookup(in); ok {
		fmt.Fprintf(&text, "Best known  %s for %s of %s (%s)\n", shop.FormatNumber(record.Best), record.Name, record.Authors, record.Source)
	}
	fmt.Fprintf(&text, "Search      %s, seed %d: %d generations, %d evaluations\n", s.Algorithm, s.Seed, s.Generations, s.Evaluations)
	fmt.Fprintf(&text, "Ended       after %.2f s, %s\n", s.Seconds, s.EndedBy.Phrase())
	_, err := io.WriteString(w, text.String())
	return err
}

// printable quotes a name that would otherwise steer the terminal.
func printable(name string) string {
	if strconv.CanBackquote(name) {
		return name
	}
	return strconv.Quote(name)
}
