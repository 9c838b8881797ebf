package format_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	instanceJSON = `{"version": 1, "name": "Monday",
"machines": [{"id": "Saw"}, {"id": "Fräse"}],
"jobs": [{"id": "A", "operations": [
{"id": "10", "name": "Cut", "options": [{"machine": "Saw", "duration": 4}]},
{"id": "20", "options": [{"machine": "Fräse", "duration": 2.5}]}
]}]}
`
	instanceOutline = "Saw Fräse | A Saw:4 Fräse:2.5"
	scheduleJSON    = `{"version": 1, "operations": [
{"job": "A", "operation": "10", "machine": "Saw", "start": 1, "end": 5}]}`
)

func TestWrongJSONGivesLineAndCause(t *testing.T) {
	for _, test := range []struct {
		old, new string
		line     int
		cause    string
	}{
		{`"version": 1`, `"version": 2`, 1, `"version" must be 1`},
		{`"version": 1,`, ``, 0, `"version" must be 1`},
		{`"version": 1`, `"version": 1.5`, 1, "version must be a whole number, not 1.5"},
		{`"id": "A"`, `"id": 7`, 3, "jobs[0].id must be text in quotes, not 7"},
		{`"id": "A"`, `"id": "A", "colour": "red"`, 3, `unknown field "colour" in jobs[0]`},
		{`"id": "A"`, `"id": "A", "id": "B"`, 3, "jobs[0].id is given twice"},
		{`"id": "20"`, `"id": "10"`, 5, `the id "10" is used twice`},
		{`"machine": "Saw"`, `"machine": "Drill"`, 4, `machine "Drill" is not among the machines`},
		{`2.5`, `-1`, 5, "is negative"},
		{`2.5`, `"2.5"`, 5, "duration must be a number"},
		{`2.5`, `1e999`, 5, "duration must be a number"},
		{`2.5`, `null`, 5, "jobs[0].operations[1].options[0].duration must be a number, not null"},
		{`2.5`, `NaN`, 5, "not valid JSON"},
		{`2.5}]}`, `2.5}]},`, 5, "no comma before a closing bracket"},
		{`2.5}`, `2.5, }`, 5, "no comma before a closing bracket"},
		{`"jobs"`, `/* soon */ "jobs"`, 3, "cannot hold comments"},
		{`{"version"`, "// plan\n{\"version\"", 1, "cannot hold comments"},
		{`{"version"`, "```json\n{\"version\"", 1, "Markdown fence"},
		{`ä`, "\xe4", 2, "not UTF-8"},
		{"\n]}]}\n", "", 5, "ends too early"},
		{"\n]}]}\n", "\n]}]} {}", 6, "text follows the end"},
		{instanceJSON, "[]", 0, "the document must be an object"},
	} {
		_, err := format.ReadInstance(strings.NewReader(strings.Replace(instanceJSON, test.old, test.new, 1)), "")
		requireFault(t, err, test.line, test.cause)
	}
}

func TestAllFaultsAreListedAtOnceUpToFifty(t *testing.T) {
	text := strings.NewReplacer(`"name": "Cut"`, `"colour": 1`, "2.5", "-1").Replace(instanceJSON)
	_, err := format.ReadInstance(strings.NewReader(text), "")
	if wrong, ok := errors.AsType[*shop.FaultError](err); !ok || len(wrong.Faults) != 2 || wrong.Faults[1].Line != 5 {
		t.Errorf("got %v, want the unknown field and the duration", err)
	}
	_, err = format.ReadInstance(strings.NewReader(`{"machines": [`+strings.Repeat("1,", 59)+"1]}"), "")
	if wrong, ok := errors.AsType[*shop.FaultError](err); !ok || len(wrong.Faults) != 50 || wrong.Omitted != 10 {
		t.Errorf("got %v, want 50 faults and 10 more", err)
	}
}

func TestJSONThatIsReadWithLeniency(t *testing.T) {
	for _, test := range []struct {
		edits         []string
		want, warning string
	}{
		{[]string{`"version": 1`, `"version": 1.0`, `"Cut"`, `null`}, instanceOutline, ""},
		{[]string{`4}`, `4}, {"machine": "Saw", "duration": 3}`}, "Saw Fräse | A Saw:3 Fräse:2.5", `lists machine "Saw" twice`},
		{[]string{`, "duration": 2.5`, ``}, "Saw Fräse | A Saw:4 Fräse:0", `jobs[0].operations[1].options[0] has no "duration"`},
		{[]string{`, "duration": 2.5`, ``, `, "duration": 4`, ``}, "Saw Fräse | A Saw:0 Fräse:0", "operations[0].options[0] and 1 more"},
	} {
		imported := read(t, strings.NewReplacer(test.edits...).Replace(instanceJSON), "")
		if got := outline(imported.Instance); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
		requireWarning(t, imported, test.warning)
	}
}

func TestAScheduleFromAnotherProgramIsRead(t *testing.T) {
	extras := `"version": 1.0, "seed": 9007199254740993, "evaluations": 2e3, "generations": null, "lower_bound": null, "host": {"cores": [2]}`
	got, err := format.ReadSchedule(strings.NewReader(strings.Replace(scheduleJSON, `"version": 1`, extras, 1)))
	if err != nil {
		t.Fatal(err)
	}
	want := shop.Placement{Job: "A", Operation: "10", Machine: "Saw", Start: 1, End: 5}
	if got.Seed != 9007199254740993 || got.Evaluations != 2000 || len(got.Operations) != 1 || !reflect.DeepEqual(got.Operations[0], want) {
		t.Errorf("got %+v", got)
	}
}

func TestAWrongScheduleGivesLineAndCause(t *testing.T) {
	for _, test := range []struct {
		old, new string
		line     int
		cause    string
	}{
		{`"version": 1`, `"version": 2`, 0, "needs a newer Flexshop"},
		{`"operations"`, `"rows"`, 0, "this is not a schedule"},
		{`"start": 1`, `"start": "1"`, 2, "operations[0].start must be a number"},
		{`"start": 1`, `"start": null`, 2, "operations[0].start must be a number, not null"},
		{`"start"`, `"begin"`, 2, `operations[0] needs both "start" and "end"`},
		{`, "end": 5`, ``, 2, `operations[0] needs both "start" and "end"`},
	} {
		_, err := format.ReadSchedule(strings.NewReader(strings.Replace(scheduleJSON, test.old, test.new, 1)))
		requireFault(t, err, test.line, test.cause)
	}
}
