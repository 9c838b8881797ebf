package testshop

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// Benchmark reads a file in ../shared/benchmarks, by the rule of Shared.
func Benchmark(tb testing.TB, relPath string) *shop.Instance {
	tb.Helper()
	file, err := os.Open(Shared(tb, "benchmarks/"+relPath))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	imported, err := format.ReadInstance(file, relPath)
	if err != nil {
		tb.Fatal(err)
	}
	return imported.Instance
}

// BestKnown returns the best known makespan of each text file in
// ../shared/benchmarks, by its path there.
func BestKnown(tb testing.TB) map[string]float64 {
	tb.Helper()
	table, err := os.ReadFile(Shared(tb, "benchmarks/best-known.csv"))
	if err != nil {
		tb.Fatal(err)
	}
	best := map[string]float64{}
	for _, line := range strings.Fields(string(table))[1:] {
		if fields := strings.Split(line, ","); !strings.HasSuffix(fields[0], ".json") {
			if best[fields[0]], err = strconv.ParseFloat(fields[2], 64); err != nil {
				tb.Fatal(err)
			}
		}
	}
	return best
}
