package known

import (
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/testshop"
)

func TestEveryBenchmarkIsRecognisedWithItsCredit(t *testing.T) {
	files := testshop.BestKnown(t)
	for file, best := range files {
		in := testshop.Benchmark(t, file)
		in.Name = "any other name"
		record, ok := Lookup(in)
		if !ok || record.Best != best || !strings.HasPrefix(path.Base(file), record.Name+".") || record.Authors == "" || record.LowerBound <= 0 {
			t.Errorf("%s gave %+v, want its name, its authors and %g", file, record, best)
		}
	}
	if lines := strings.Count(records, "\n"); lines != len(files) {
		t.Errorf("the table has %d lines for %d files: run make known", lines, len(files))
	}
}

func TestAFingerprintIgnoresNamesAndOrderButNotNumbers(t *testing.T) {
	want := Fingerprint(testshop.Table1())
	in := testshop.Table1()
	in.Jobs[0].ID = "renamed"
	slices.Reverse(in.Jobs)
	slices.Reverse(in.Jobs[1].Operations[0].Options)
	if Fingerprint(in) != want {
		t.Error("a name or an order changed the fingerprint")
	}
	in.Jobs[0].Operations[0].Options[0].Duration++
	if Fingerprint(in) == want {
		t.Error("another duration left the fingerprint as it was")
	}
	if record, ok := Lookup(in); ok {
		t.Errorf("an unknown instance was taken for %+v", record)
	}
}
