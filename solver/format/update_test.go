package format_test

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func lastWeek(t *testing.T) *shop.Instance {
	t.Helper()
	imported, err := format.ReadInstance(strings.NewReader(`{"version": 1, "name": "Plant", "time_unit": "hour", "start": "2027-03-22T00:00", "time_zone": "Europe/Berlin",
		"calendars": [{"id": "days", "closed": [{"from": 240, "to": 264}]}], "machines": [{"id": "Mill", "calendar": "days"}], "resources": [{"id": "Setter"}],
		"jobs": [{"id": "Old", "operations": [{"id": "1", "options": [{"machine": "Mill", "duration": 1}]}]},
			{"id": "A", "weight": 3, "after": ["Old"], "operations": [{"id": "1", "needs": [["Setter"]], "options": [{"machine": "Mill", "duration": 2}]}]}]}`), "")
	if err != nil {
		t.Fatal(err)
	}
	return imported.Instance
}

func TestAnUpdateReplacesTheJobsAndKeepsThePlant(t *testing.T) {
	old := lastWeek(t)
	before := digest(old)
	imported, err := format.Update(old, tables("Job,Op,Machine,Time (min),Due / a,1,MILL,90,2027-04-02 12:00 / B,1,Saw,30,"), format.Choices{Start: "2027-03-29"})
	if err != nil {
		t.Fatal(err)
	}
	in, warnings := imported.Instance, strings.Join(imported.Warnings, "\n")
	if got, want := digest(in), "A w3 due 2027-04-02T12:00 (1 Mill=1.5) B (1 Saw=0.5)"; got != want || digest(old) != before {
		t.Errorf("got %s, want %s", got, want)
	}
	if in.Name != "Plant" || in.Machines[0].Calendar != "days" || len(in.Jobs[0].Operations[0].Needs) != 1 || len(in.Jobs[0].After) != 0 {
		t.Errorf("got %+v", in)
	}
	if holiday := in.Calendars[0].Closed[0].From; in.Start != "2027-03-29T00:00" || holiday != "2027-04-01T01:00:00+02:00" {
		t.Errorf("from %s on, the holiday begins at %s", in.Start, holiday)
	}
	for _, want := range []string{"get a calendar: Saw", "new jobs: B", "removed: Old"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("%q lacks %q", warnings, want)
		}
	}
}

func TestAListOfOrdersUpdatesOnlyJobsThatHaveOperations(t *testing.T) {
	imported, err := format.Update(lastWeek(t), tables("Order,Qty,Due / A,4,30"), format.Choices{})
	if want := "A x4 w3 due 30 (1 Mill=2)"; err != nil || digest(imported.Instance) != want {
		t.Errorf("got %+v, %v, want %s", imported, err, want)
	}
	if _, err := format.Update(lastWeek(t), tables("Order,Qty,Due / New,4,30"), format.Choices{}); err == nil || !strings.Contains(err.Error(), `row 2: job "New" has no operations`) {
		t.Errorf("got %v", err)
	}
}
