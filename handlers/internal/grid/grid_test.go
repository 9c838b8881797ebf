package grid

import (
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestAnInstanceSurvivesTheGrid(t *testing.T) {
	for _, description := range []string{"", `5" bore`} {
		in := &shop.Instance{Version: 1, Name: "Odd", Machines: []shop.Machine{{ID: "<b>"}, {ID: "tab\there"}, {ID: "idle"}}, Jobs: []shop.Job{
			{ID: "=1+1", Operations: []shop.Operation{
				{ID: `"a"`, Name: description, Options: []shop.Option{{Machine: "<b>", Duration: 1.125}, {Machine: "tab\there"}}},
				{ID: "加工", Options: []shop.Option{{Machine: "<b>", Duration: 1e9}}},
			}},
		}}
		if got, err := Of(in).Instance(in.Name); err != nil || !reflect.DeepEqual(got, in) {
			t.Errorf("got %+v and %v, want %+v", got, err, in)
		}
	}
}

func TestTheHabitsOfSpreadsheetsAreUnderstood(t *testing.T) {
	in, err := Grid{Text: "Job\tOp\tSaw\t\tMill\r\nA\t\t 3 \t\t-\r\n\t\t–\t\t4,5\r\n\t\t\t\t\r\nB\t10\t.5\r\nA\t\t0\r\n"}.Instance("Shop")
	if err != nil {
		t.Fatal(err)
	}
	const want = "Job\tOperation\tSaw\tMill\nA\t1\t3\t\nA\t2\t\t4.5\nA\t3\t0\t\nB\t10\t0.5\t\n"
	if got := Of(in).Text; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAWrongGridGetsItsRowAndCause(t *testing.T) {
	const header = "Job\tOperation\tSaw\n"
	for text, want := range map[string]string{
		"":                             "needs a header row",
		header:                         "there are no jobs",
		header + "\t1\t3":              "row 1: the job has no name",
		header + "A\t1\t3\nA\t2":       "row 2: no machine can do this operation",
		header + "A\t1\t-3":            `row 1: "-3" on "Saw" is not a duration`,
		header + "A\t1\tNaN":           "is not a duration",
		header + "A\t1\t1,500":         "could be a decimal or thousands",
		header + "A\t1\t3\t4":          "a column with no machine name",
		header + "A\t1\t3\nA\t1\t3":    `"1" is used twice`,
		"Job\tOp\tSaw\tSaw\nA\t1\t3\t": `"Saw" is used twice`,
	} {
		if _, err := (Grid{Text: text}).Instance("Shop"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestFitsCountsTheCells(t *testing.T) {
	if !Fits(shop.Size{Operations: 4000, Machines: 8}) || Fits(shop.Size{Operations: 4001, Machines: 8}) {
		t.Error("the limit is not 40,000 cells")
	}
}
