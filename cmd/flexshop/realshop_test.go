package main

import (
	"strings"
	"testing"
)

// dueShop has the least tardiness with the long job first, and the least flow time with it last.
const dueShop = `{"version": 1, "machines": [{"id": "Saw"}], "jobs": [
{"id": "Long", "due": 4, "operations": [{"id": "cut", "options": [{"machine": "Saw", "duration": 5}]}]},
{"id": "Short", "operations": [{"id": "cut", "options": [{"machine": "Saw", "duration": 1}]}]}]}`

func TestTheObjectiveFlagOverrulesTheInstance(t *testing.T) {
	for flag, want := range map[string]float64{"": 1, "--objective flow_time": 7, "--objective makespan": 6} {
		if got := scheduleIn(t, succeed(t, dueShop, solveArgs("--json --seed 1 "+flag)...).out); got.Objective != want {
			t.Errorf("%q: objective %g, want %g", flag, got.Objective, want)
		}
	}
	if got := invoke(t.Context(), dueShop, solveArgs("--objective speed")...); got.status != 2 || !strings.Contains(got.err, "late_jobs") {
		t.Errorf("got %+v", got)
	}
}

func TestNoScheduleExitsWithThree(t *testing.T) {
	got := invoke(t.Context(), strings.ReplaceAll(dueShop, `"options"`, `"pin": {"start": 0}, "options"`), "solve", "-", "--json")
	if got.status != 3 || got.out != "" {
		t.Errorf("got %+v", got)
	}
	requireText(t, got.err, "no schedule can exist", `"Long"`, `"Short"`)
}

func TestCheckPrintsEveryMetricOfARealShop(t *testing.T) {
	schedule := succeed(t, dueShop, "solve", "-", "--algorithm", "edd", "--json").out
	requireText(t, succeed(t, schedule, "check", tempFile(t, "due.json", dueShop), "-").out,
		"makespan is 6", "tardiness 1, late_jobs 1, max_tardiness 1, flow_time 11, setup_time 0")
}
