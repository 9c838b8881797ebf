package shop_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

// plant has every rule, and plan keeps them all. Tests break one by replacing a part.
const (
	plant = `{"version":1,"time_unit":"hour","start":"2027-01-04","time_zone":"UTC","now":1,"objective":{"tardiness":1},
"calendars":[{"id":"days","weekly":[{"days":["mon","tue"],"from":"00:00","to":"16:00"}],"closed":[{"from":40,"to":41}]}],
"machines":[{"id":"M","calendar":"days"},{"id":"N","downtime":[{"from":30,"to":31}]}],
"resources":[{"id":"R","capacity":1},{"id":"S"}],
"setups":[{"machines":["M"],"from":"*","to":"blue","duration":2}],
"jobs":[{"id":"A","release":2,"due":5,"weight":2,"quantity":1,"operations":[
  {"id":"1","lag":1,"needs":[["R"]],"options":[{"machine":"M","duration":2}]},
  {"id":"2","after":["1"],"family":"blue","interruptible":false,"options":[{"machine":"M","duration":3}]}]},
 {"id":"B","after":["C"],"operations":[{"id":"1","needs":[["R","S"]],"pin":{"machine":"N","start":3},"options":[{"machine":"N","duration":1},{"machine":"M","duration":1}]}]},
 {"id":"C","operations":[{"id":"1","actual":{"machine":"N","start":0},"options":[{"machine":"N","duration":2,"per_piece":0}]}]}]}`
	plan = `{"operations":[
{"job":"A","operation":"1","machine":"M","start":2,"end":4,"resources":["R"]},
{"job":"A","operation":"2","machine":"M","start":6,"end":9},
{"job":"B","operation":"1","machine":"N","start":3,"end":4,"resources":["S"]},
{"job":"C","operation":"1","machine":"N","start":0,"end":2}]}`
)

func edited[T any](t *testing.T, text string, oldAndNew ...string) *T {
	t.Helper()
	var value T
	if err := json.Unmarshal([]byte(strings.NewReplacer(oldAndNew...).Replace(text)), &value); err != nil {
		t.Fatal(err)
	}
	return &value
}

func TestCheckMeasuresARealShop(t *testing.T) {
	metrics, err := shop.Check(edited[shop.Instance](t, plant), edited[shop.Schedule](t, plan))
	const want = "map[flow_time:20 late_jobs:2 makespan:9 max_tardiness:4 setup_time:2 tardiness:8]"
	if got := fmt.Sprint(metrics); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestCheckEnforcesEachRuleOfARealShop(t *testing.T) {
	for _, test := range [][3]string{
		{`"now":1`, `"now":3`, "before now (3)"},
		{`"release":2`, `"release":3`, "before its job is released at 3"},
		{`"lag":1`, `"lag":3`, `before the lag after operation "1" ends at 7`},
		{`"actual"`, `"lag":2,"actual"`, `before the lag after job "C", operation "1" ends at 4`},
		{`"after":["C"]`, `"after":["A"]`, `before job "A", operation "2" ends at 9`},
		{`"pin":{"machine":"N"`, `"pin":{"machine":"M"`, `is pinned to "M"`},
		{`"start":3}`, `"start":5}`, "is pinned to 5"},
		{`"resources":["R"]`, `"resources":["S"]`, "needs one of each"},
		{`,"resources":["R"]`, ``, "needs one of each"},
		{`"resources":["S"]`, `"resources":["R"]`, "past its capacity of 1 at 3"},
		{`{"id":"S"}`, `{"id":"S","downtime":[{"from":3,"to":4}]}`, "gets 0 of open time"},
		{`"start":6,"end":9`, `"start":5,"end":8`, "no room for its changeover of 2"},
		{`"from":40,"to":41`, `"from":4,"to":5`, "no room for its changeover of 2"},
		{`"start":6,"end":9`, `"start":14,"end":17`, "gets 2 of open time"},
		{`"start":6,"end":9`, `"start":13,"end":17`, "starts or ends in closed time"},
		{`"start":6,"end":9`, `"start":23,"end":27`, "starts or ends in closed time"},
		{`"start":6,"end":9`, `"start":14,"end":25`, "may not be interrupted"},
		{`"start":0}`, `"start":1}`, "does not keep its actual"},
		{`"start":0}`, `"start":0,"end":1}`, "does not keep its actual"},
		{`"start":0,"end":2`, `"start":0,"end":1`, "but takes 2 there"},
		{`{"operations":[`, `{"metrics":{"tardiness":1},"operations":[`, "reports tardiness 1, but it is 8"},
	} {
		_, err := shop.Check(edited[shop.Instance](t, plant, test[:2]...), edited[shop.Schedule](t, plan, test[:2]...))
		if !strings.Contains(fmt.Sprint(err), test[2]) {
			t.Errorf("%q: got %v", test, err)
		}
	}
}

func TestValidateNamesEachFaultOfARealShopAloneAndAllAtOnce(t *testing.T) {
	const independent = 22
	var all, causes []string
	for _, test := range [][3]string{
		{`"UTC"`, `"Mars"`, `no time zone "Mars"`},
		{`"now":1`, `"now":"soon"`, `"now" must be a date and time`},
		{`"tardiness":1`, `"speed":1`, `no objective "speed"`},
		{`"mon"`, `"monday"`, `no day "monday"`},
		{`"from":40`, `"from":42`, "ends at 41, before it starts at 42"},
		{`"calendar":"days"`, `"calendar":"nights"`, `calendar "nights" is not among`},
		{`"from":30,`, ``, `a downtime needs both`},
		{`"capacity":1`, `"capacity":-1`, "the capacity is negative"},
		{`"machines":["M"]`, `"machines":["X"]`, `setup 1: machine "X" is not among`},
		{`"to":"blue",`, ``, `needs a family in "to"`},
		{`"release":2`, `"release":-2`, "the release is negative"},
		{`"weight":2`, `"weight":-2`, "the weight is negative"},
		{`"quantity":1`, `"quantity":-1`, "the quantity is negative"},
		{`"lag":1`, `"lag":-1`, "the lag is negative"},
		{`"per_piece":0`, `"per_piece":-1`, "per piece"},
		{`[["R"]]`, `[[]]`, "lists no resource"},
		{`["R","S"]`, `["T"]`, `resource "T" is not among`},
		{`"family":"blue"`, `"family":"*"`, `cannot be "*"`},
		{`"after":["1"]`, `"after":["2"]`, `cycle: "2" after "2"`},
		{`{"id":"C",`, `{"id":"C","after":["B"],`, `cycle: "B" after "C" after "B"`},
		{`"pin":{"machine":"N"`, `"pin":{"machine":"Y"`, `machine "Y" is not among`},
		{`"start":0}`, `"start":2,"end":1}`, "the actual end is before"},
		// The rest may hide one of the above.
		{`"start":0}`, `"end":1}`, `an actual needs`},
		{`"start":0}`, `"start":"2027-01-03"}`, "before the plan's start"},
		{`"actual":{"machine":"N"`, `"actual":{"machine":"M"`, "where it has no duration"},
		{`"after":["1"]`, `"after":["9"]`, "not in its job"},
		{`"after":["C"]`, `"after":["Z"]`, "not among the jobs"},
		{`"tardiness":1`, `"tardiness":0`, "a weight above 0"},
		{`"16:00"`, `"24:01"`, "from 00:00 to 24:00"},
		{`"tue"`, `"mon"`, `lists "mon" twice`},
		{`"hour"`, `"week"`, "the time unit must be"},
		{`"time_unit":"hour",`, ``, `a start needs a "time_unit"`},
		{`"start":"2027-01-04",`, ``, `weekly shifts need a "start"`},
		{`"due":5`, `"due":"2048-01-01"`, "too many years: the limit is 20"},
		{`"duration":3`, `"duration":200000`, "too many years: the limit is 20"},
	} {
		if err := edited[shop.Instance](t, plant, test[:2]...).Validate(); !strings.Contains(fmt.Sprint(err), test[2]) {
			t.Errorf("%q: got %v", test, err)
		}
		if len(causes) < independent {
			all, causes = append(all, test[:2]...), append(causes, test[2])
		}
	}
	got := fmt.Sprint(edited[shop.Instance](t, plant, all...).Validate())
	for _, cause := range causes {
		if !strings.Contains(got, cause) {
			t.Errorf("%q is missing from\n%s", cause, got)
		}
	}
}
