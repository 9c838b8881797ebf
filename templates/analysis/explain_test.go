package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func requireSteps(t *testing.T, side Side, job string, want ...string) {
	t.Helper()
	x, _ := Explain(side.Plan, job)
	var got []string
	for _, leg := range x.Chain {
		for _, s := range leg.Steps {
			got = append(got, strings.Join(strings.Fields(fmt.Sprint(s.Duration, " ", s.Cause, " ", s.Resource, " ", s.Job)), " "))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", job, got, want)
	}
}

// friday counts hours from Friday 00:00. The mill is open 6-14 on weekdays, but Monday is a holiday and on
// Tuesday it is down until 7. Late queues behind First until 9 and changes over until 10. Other has the
// setter until 12. Late then works 12-14 and 103-104, cools for 2 hours, and is packed by 107.
func friday(t *testing.T) Side {
	t.Helper()
	late := at("Late", "1", "Mill", 12, 104, "Setter")
	late.SetupStart = new(11.0)
	return checked(t, `{"time_unit": "hour", "start": "2027-03-05",
		"calendars": [{"id": "days", "weekly": [{"days": ["mon", "tue", "fri"], "from": "06:00", "to": "14:00"}], "closed": [{"from": 72, "to": 96}]}],
		"machines": [{"id": "Mill", "calendar": "days", "downtime": [{"from": 100, "to": 103}]}, {"id": "Bench"}], "resources": [{"id": "Setter"}],
		"setups": [{"from": "a", "to": "b", "duration": 1}], "jobs": [
		{"id": "First", "operations": [{"id": "1", "family": "a", "options": [{"machine": "Mill", "duration": 3}]}]},
		{"id": "Other", "operations": [{"id": "1", "needs": [["Setter"]], "options": [{"machine": "Bench", "duration": 12}]}]},
		{"id": "Late", "release": 7, "due": 14, "operations": [
			{"id": "1", "family": "b", "lag": 2, "needs": [["Setter"]], "options": [{"machine": "Mill", "duration": 3}]},
			{"id": "2", "options": [{"machine": "Bench", "duration": 1}]}]},
		{"id": "Ship", "after": ["Late"], "operations": [{"id": "1", "options": [{"machine": "Bench", "duration": 1}]}]}]}`,
		at("First", "1", "Mill", 6, 9), at("Other", "1", "Bench", 0, 12, "Setter"), late, at("Late", "2", "Bench", 106, 107), at("Ship", "1", "Bench", 110, 111))
}

func TestALateJobIsExplainedBackFromItsEnd(t *testing.T) {
	side := friday(t)
	requireSteps(t, side, "Late", "1 work", "2 lag", "3 work", "1 downtime Mill", "16 night Mill", "8 holiday Mill", "64 weekend Mill",
		"2 operator Setter Other", "1 changeover Mill", "2 machine Mill First")
	requireSteps(t, side, "Ship", "1 work", "3 idle", "107 job Late")
	if x, _ := Explain(side.Plan, "Late"); x.Causes[0] != (CauseTotal{Weekend, "", 64}) || x.Lateness != 93 {
		t.Errorf("got %+v", x)
	}
}

func TestPinsAndNowHoldWork(t *testing.T) {
	side := checked(t, `{"now": 2, "machines": [{"id": "M"}], "jobs": [
		{"id": "Pinned", "operations": [{"id": "1", "pin": {"start": 5}, "options": [{"machine": "M", "duration": 1}]}]},
		{"id": "Long", "operations": [{"id": "1", "options": [{"machine": "M", "duration": 4}]}]}]}`,
		at("Pinned", "1", "M", 5, 6), at("Long", "1", "M", 6, 10))
	requireSteps(t, side, "Pinned", "1 work", "3 pin", "2 now")
	requireSteps(t, side, "Long", "4 work", "1 machine M Pinned", "3 reserved M Pinned", "2 now")
}

func TestALongQueueNamesItsLongestJobs(t *testing.T) {
	var jobs []string
	var rows []shop.Placement
	for i, start := 1, 0; i <= 12; i, start = i+1, start+i {
		jobs = append(jobs, fmt.Sprintf(`{"id": "J%d", "operations": [{"id": "1", "options": [{"machine": "M", "duration": %d}]}]}`, i, i))
		rows = append(rows, at(fmt.Sprint("J", i), "1", "M", float64(start), float64(start+i)))
	}
	x, _ := Explain(checked(t, `{"machines": [{"id": "M"}], "jobs": [`+strings.Join(jobs, ",")+`]}`, rows...).Plan, "J12")
	steps := x.Chain[0].Steps
	if rest := steps[len(steps)-1]; len(steps) != mostNamed+2 || rest.Jobs != 3 || rest.Duration != 1+2+3 || rest.Job != "" {
		t.Errorf("got %+v", steps)
	}
}

func TestTheBottleneckIsWhatLateJobsWaitForNotWhatIsBusiest(t *testing.T) {
	var got []string
	for _, b := range Bottlenecks(friday(t).Plan) {
		got = append(got, fmt.Sprintf("%s %v %.2f", b.Name, b.LateWaiting, b.Utilisation))
	}
	if want := []string{"Mill 3 0.47", "Setter 2 0.14", "Bench 0 0.13"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	// The oven never rests, but nobody waits for it.
	side := checked(t, `{"machines": [{"id": "Oven"}, {"id": "Saw"}], "jobs": [
		{"id": "A", "operations": [{"id": "1", "options": [{"machine": "Oven", "duration": 9}]}]},
		{"id": "B", "operations": [{"id": "1", "options": [{"machine": "Saw", "duration": 1}]}]},
		{"id": "C", "due": 1, "operations": [{"id": "1", "options": [{"machine": "Saw", "duration": 1}]}]}]}`,
		at("A", "1", "Oven", 0, 9), at("B", "1", "Saw", 0, 1), at("C", "1", "Saw", 1, 2))
	if top := Bottlenecks(side.Plan)[0]; top.Name != "Saw" {
		t.Errorf("got %+v", top)
	}
}

func TestTheLoadIsPerDayAndIncludesChangeovers(t *testing.T) {
	plan := friday(t).Plan
	length, periods := plan.Periods()
	if got, want := Bottlenecks(plan)[0].Loads(plan, periods), []Load{{8, 6}, {}, {}, {}, {7, 1}}; length != "day" || !slices.Equal(got, want) {
		t.Errorf("got %v per %s, want %v", got, length, want)
	}
}

// single is one operation of a length, in a shop with some fields.
func single(t *testing.T, fields, job string, length float64) Side {
	t.Helper()
	return checked(t, fmt.Sprintf(`{%s "machines": [{"id": "M"}], "jobs": [{"id": %q, "operations": [{"id": "1", "options": [{"machine": "M", "duration": %v}]}]}]}`,
		fields, job, length), at(job, "1", "M", 0, length))
}

func TestPeriodsAreFewHoweverLongThePlan(t *testing.T) {
	const dated = `"time_unit": "day", "start": "2027-03-05", "time_zone": "Europe/Berlin",`
	for _, c := range []struct {
		fields string
		length float64
		want   string
	}{
		{dated, 0, "1 × hour"}, {dated, 0.5, "12 × hour"}, {dated, 100, "15 × week"}, {dated, 700, "24 × month"}, {dated, 7000, "20 × year"},
		{`"time_unit": "hour",`, 50, "13 × 4 h"}, {`"time_unit": "day",`, 7000, "14 × 500 d"}, {"", 55, "11 × 5"}, {"", 0, "1 × 0.001"},
	} {
		length, periods := single(t, c.fields, "A", c.length).Plan.Periods()
		if got := fmt.Sprint(len(periods), " × ", length); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
