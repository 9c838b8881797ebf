package samples

import (
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
)

func TestThePumpWorksFollowTheWeek(t *testing.T) {
	var lateness float64
	for now, monday := range map[string]string{
		"2027-03-21T23:30:00Z": "2027-03-22", // already Monday in Berlin
		"2027-03-24T12:00:00Z": "2027-03-22",
		"2027-03-28T21:30:00Z": "2027-03-22", // the Sunday on which the clocks go forward
		"2027-03-28T22:30:00Z": "2027-03-29",
		"2027-10-31T12:00:00Z": "2027-10-25", // and back
		"2027-01-02T12:00:00Z": "2026-12-28",
	} {
		moment, _ := time.Parse(time.RFC3339, now)
		in, err := pumpWorks("Pumps", moment)
		if err != nil {
			t.Fatal(err)
		}
		if in.Start != monday+"T06:00" {
			t.Errorf("at %s it starts at %s", now, in.Start)
		}
		schedule, err := solver.Solve(t.Context(), in, solver.Options{Algorithm: "edd"})
		if err != nil {
			t.Fatalf("at %s: %v", now, err)
		}
		// Work that runs over the weekend of a clock change is an hour more or less late.
		if lateness == 0 {
			lateness = schedule.Objective
		}
		if ratio := schedule.Objective / lateness; !(ratio > 0.9 && ratio < 1.1) {
			t.Errorf("at %s the rule's lateness is %v, not about %v", now, schedule.Objective, lateness)
		}
	}
}

func TestTheSearchLeavesThePumpWorksClearlyLessLateThanTheRule(t *testing.T) {
	in, err := pumpWorks("Pumps", time.Date(2027, time.June, 9, 12, 0, 0, 0, time.UTC))
	if err != nil {
		t.Fatal(err)
	}
	schedule, err := solver.Solve(t.Context(), in, solver.Options{Generations: 1, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if rule := schedule.Baseline.Objective; schedule.Objective >= 0.75*rule {
		t.Errorf("one generation leaves %v, and the rule %v", schedule.Objective, rule)
	}
}
