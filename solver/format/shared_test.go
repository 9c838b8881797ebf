package format_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// unreadLayouts have no reader. They must be refused, never misread.
var unreadLayouts = []string{
	"job-shop-blocks.txt", "job-shop-no-header.txt", "matrix-unicode-text.txt", "precedence-graph.txt", "setup-matrices.fjs",
}

func TestSharedTextSamples(t *testing.T) {
	table, err := os.ReadFile(testshop.Shared(t, "files/expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	samples := 0
	for line := range strings.Lines(string(table)) {
		fields := strings.Split(line, "\t")
		name := fields[0]
		if !slices.Contains([]string{".fjs", ".txt", ".dat", ".data"}, filepath.Ext(name)) {
			continue
		}
		samples++
		t.Run(name, func(t *testing.T) {
			want := strings.Join(fields[2:6], " ")
			if fields[1] == "refused" || slices.Contains(unreadLayouts, name) {
				want = "refused"
			}
			if got := sampleOutcome(t, name); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
	if samples == 0 {
		t.Error("expected.tsv lists no text samples")
	}
}

// sampleOutcome is "refused", or the jobs, operations, options and their durations' sum.
func sampleOutcome(t *testing.T, name string) string {
	t.Helper()
	file, err := os.Open(testshop.Shared(t, "files/"+name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	imported, err := format.ReadInstance(file, name)
	if wrong, ok := errors.AsType[*shop.FaultError](err); ok && wrong.Faults[0].Line > 0 {
		return "refused"
	} else if err != nil {
		t.Fatal(err)
	}
	var sum float64
	for _, job := range imported.Instance.Jobs {
		for _, op := range job.Operations {
			for _, option := range op.Options {
				sum += option.Duration
			}
		}
	}
	size := imported.Instance.Size()
	return fmt.Sprint(size.Jobs, size.Operations, size.Options, sum)
}
