package web

import (
	"strings"
	"testing"
)

func TestChangingTheUnitConvertsTheNumbersUnlessToldNotTo(t *testing.T) {
	a := boot(t)
	instance := a.add("", strings.Replace(everyField, `"makespan": 0`, `"late_jobs": 120`, 1))
	original := a.contentJSON(instance)
	change := func(fields ...string) { a.press(a.get(instance+"/edit/plan"), fields...).is(200, "Saved") }

	change("time_unit=hour")
	a.api("GET", instance, "").is(200, `"now":0.5083333333`, `"late_jobs":2`, `"lag":0.5`, `"duration":0.25,"per_piece":0.04166666667`,
		`"from":8,"to":9`, `"start":10}`, `"end":0.3333333333`, `"to":"*","duration":0.3333333333`, `"due":"2027-03-24T14:00:10+05:30"`)
	change("time_unit=minute")
	if got := a.contentJSON(instance); got != original {
		t.Errorf("there and back:\n got %s\nwant %s", got, original)
	}
	change("time_unit=second", "numbers=keep")
	if got, want := a.contentJSON(instance), strings.Replace(original, `"minute"`, `"second"`, 1); got != want {
		t.Errorf("kept:\n got %s\nwant %s", got, want)
	}
}
