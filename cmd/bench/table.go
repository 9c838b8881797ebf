package main

import (
	"fmt"
	"slices"
	"strings"
)

// printHeader starts a Markdown table.
func printHeader(columns ...string) {
	fmt.Printf("\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func mean(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// printPercentiles prints a row with the median, the 95th percentile and the slowest.
func printPercentiles(label string, millis []float64) {
	slices.Sort(millis)
	n := len(millis)
	fmt.Printf("| %s | %.0f ms | %.0f ms | %.0f ms |\n", label, millis[n/2], millis[n*95/100], millis[n-1])
}
