package main

import "testing"

func TestCheckAcceptsWhatSolveWrote(t *testing.T) {
	schedule := succeed(t, smallShop, solveArgs("--json --seed 1")...).out
	requireText(t, succeed(t, schedule, "check", tempFile(t, "small.fjs", smallShop), "-").out, "Its makespan is 5.")
}

func TestCheckListsEachBrokenRule(t *testing.T) {
	const schedule = `{"operations": [
{"job": "J1", "operation": "1", "machine": "M1", "start": 0, "end": 3},
{"job": "J1", "operation": "2", "machine": "M2", "start": 2, "end": 4},
{"job": "J2", "operation": "1", "machine": "M2", "start": 0, "end": 3},
{"job": "J2", "operation": "2", "machine": "M1", "start": 3, "end": 9}]}`
	got := invoke(t.Context(), smallShop, "check", "-", tempFile(t, "plan.json", schedule))
	if got.status != 1 || got.out != "" {
		t.Errorf("got %+v", got)
	}
	requireText(t, got.err, `plan.json: job "J1", operation "2" starts at 2`, "overlaps", "lasts 6")
}
