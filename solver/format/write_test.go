package format_test

import (
	"encoding/csv"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func written[T shop.Instance | shop.Schedule](t *testing.T, write func(io.Writer, *T) error, value *T) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, value); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestInstancesSurviveARoundTrip(t *testing.T) {
	for seed := range uint64(200) {
		want := testshop.Random(seed, 5, 4)
		want.Jobs[0].Operations[0].Options[0].Duration += float64(seed%3) / 7
		for _, text := range []string{written(t, format.WriteInstanceJSON, want), written(t, format.WriteFJS, want)} {
			if got := read(t, text, want.Name); !reflect.DeepEqual(got.Instance, want) || len(got.Warnings) > 0 {
				t.Fatalf("seed %d: got %s with %q, want %s", seed, outline(got.Instance), got.Warnings, outline(want))
			}
		}
	}
}

func TestJSONKeepsTheNamesThatFJSLoses(t *testing.T) {
	named := read(t, instanceJSON, "").Instance
	if got := read(t, written(t, format.WriteInstanceJSON, named), "").Instance; !reflect.DeepEqual(got, named) {
		t.Errorf("got %+v, want %+v", got, named)
	}
	if got, want := written(t, format.WriteFJS, named), "1 2 1.00\n2  1 1 4  1 2 2.5\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := format.LostInFJS(named); !slices.Equal(got, []string{"machine names", "job names", "operation names"}) {
		t.Errorf("lost %q", got)
	}
	if got := format.LostInFJS(testshop.Table1()); got != nil {
		t.Errorf("an instance without names loses %q", got)
	}
}

func TestAScheduleSurvivesARoundTrip(t *testing.T) {
	want := &shop.Schedule{
		Version: shop.ScheduleVersion, Instance: "Monday", Algorithm: "glre", Seed: 1<<53 - 1,
		Status: shop.Feasible, Objective: 2.5, LowerBound: 2, Seconds: .25, Generations: 3, Evaluations: 40,
		EndedBy: shop.EndedByStop, Warnings: []string{"capped"}, Metrics: shop.Metrics{shop.Makespan: 2.5},
		Operations: []shop.Placement{{Job: "A", Operation: "10", Machine: "Fräse", End: 2.5}},
	}
	got, err := format.ReadSchedule(strings.NewReader(written(t, format.WriteScheduleJSON, want)))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}

func TestCSVKeepsNamesFromRunningAsFormulas(t *testing.T) {
	for name, cell := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@SUM(A1)": "'@SUM(A1)", "\r=1": "'\r=1", "\t=1": "'\t=1",
		"WO-1": "WO-1", `a,"b"`: `a,"b"`,
	} {
		schedule := &shop.Schedule{Operations: []shop.Placement{{Job: name, Operation: name, Machine: name, Start: .5, End: 1e7}}}
		got, err := csv.NewReader(strings.NewReader(written(t, format.WriteScheduleCSV, schedule))).ReadAll()
		want := [][]string{{"job", "operation", "machine", "start", "end"}, {cell, cell, cell, "0.5", "10000000"}}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}
