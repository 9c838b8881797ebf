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
	fmt.Fprintf(&text, "Instance    %s: %s, %s, %s\n", printable(in.Name), plural(size.Jobs, "job"), plural(size.Machines, "machine"), plural(size.Operations, "operation"))
	describeResult(&text, s)
	if record, ok := known.Lookup(in); ok {
		fmt.Fprintf(&text, "Best known  %s for %s of %s (%s)\n", shop.FormatNumber(record.Best), record.Name, record.Authors, record.Source)
	}
	fmt.Fprintf(&text, "Search      %s, seed %d: %d generations, %d evaluations\n", s.Algorithm, s.Seed, s.Generations, s.Evaluations)
	fmt.Fprintf(&text, "Ended       after %.2f s, %s\n", s.Seconds, s.EndedBy.Phrase())
	_, err := io.WriteString(w, text.String())
	return err
}

func describeResult(text io.Writer, s *shop.Schedule) {
	label, value := "Makespan", shop.FormatNumber(s.Objective)
	if s.Weights != nil {
		label, value = "Objective", value+" for "+listMetrics(s.Weights, " + ", func(m shop.Metric, weight string) string {
			return strings.TrimPrefix(weight+" × "+string(m), "1 × ")
		})
	}
	if verdict := s.Verdict(); verdict != "" {
		value += ", " + verdict
	}
	fmt.Fprintf(text, "%-11s %s (lower bound %s)\n", label, value, shop.FormatNumber(s.LowerBound))
	if len(s.Metrics) > 1 {
		fmt.Fprintf(text, "Metrics     %s\n", describeMetrics(s.Metrics))
	}
	if s.Baseline != nil {
		fmt.Fprintf(text, "Baseline    %s by the %s rule\n", shop.FormatNumber(s.Baseline.Objective), s.Baseline.Algorithm)
	}
}

func describeMetrics(metrics shop.Metrics) string {
	return listMetrics(metrics, ", ", func(m shop.Metric, value string) string { return string(m) + " " + value })
}

func listMetrics(numbers shop.Metrics, separator string, word func(metric shop.Metric, number string) string) string {
	var parts []string
	for _, metric := range shop.AllMetrics() {
		if number, given := numbers[metric]; given {
			parts = append(parts, word(metric, shop.FormatNumber(number)))
		}
	}
	return strings.Join(parts, separator)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// printable quotes a name that would otherwise steer the terminal.
func printable(name string) string {
	if strconv.CanBackquote(name) {
		return name
	}
	return strconv.Quote(name)
}
