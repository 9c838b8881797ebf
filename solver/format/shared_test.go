package format_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestSharedSamples(t *testing.T) {
	table, err := os.ReadFile(testshop.Shared(t, "files/expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	samples := 0
	for line := range strings.Lines(string(table)) {
		fields := strings.Split(line, "\t")
		name := fields[0]
		if name == "file" {
			continue
		}
		samples++
		t.Run(name, func(t *testing.T) {
			want := strings.Join(fields[2:6], " ")
			if fields[1] == "refused" {
				want = "refused"
			}
			if got := sampleOutcome(t, name); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
	if samples == 0 {
		t.Error("expected.tsv lists no samples")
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
	if _, ok := errors.AsType[*shop.FaultError](err); ok {
		return "refused"
	} else if err != nil {
		t.Fatal(err)
	}
	var sum float64
	for _, job := range imported.Instance.Jobs {
		for _, op := range job.Operations {
			for _, option := range op.Options {
				sum += job.Duration(option)
			}
		}
	}
	size := imported.Instance.Size()
	return fmt.Sprint(size.Jobs, size.Operations, size.Options, sum)
}
