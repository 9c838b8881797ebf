package main

import (
	"context"
	"encoding/json"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

// hardShop keeps a short search far above any lower bound.
func hardShop(t *testing.T) string {
	t.Helper()
	return succeed(t, "", strings.Fields("generate --jobs 15 --machines 12 --operations 12 --flexibility 2")...).out
}

func solveArgs(flags string) []string {
	return strings.Fields("solve - --algorithm glre --population 20 " + flags)
}

// scheduleIn fails unless the text is one JSON document and nothing else.
func scheduleIn(t *testing.T, text string) shop.Schedule {
	t.Helper()
	var schedule shop.Schedule
	if err := json.Unmarshal([]byte(text), &schedule); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return schedule
}

func TestSolvePrintsASummary(t *testing.T) {
	got := succeed(t, "", "solve", tempFile(t, "small.fjs", smallShop), "--algorithm", "ga-gl", "--seed", "7")
	requireText(t, got.out, "small: 2 jobs, 2 machines, 4 operations", "5, optimal", "ga-gl, seed 7", "on reaching the lower bound")
	if got.err != "" {
		t.Errorf("standard error has %q", got.err)
	}
}

func TestANameCannotSteerTheTerminal(t *testing.T) {
	got := succeed(t, strings.Replace(namedShop, "{", `{"name": "a\u001b[2J",`, 1), solveArgs("")...)
	requireText(t, got.out, `"a\x1b[2J"`)
}

func TestJSONIsAloneOnStandardOutput(t *testing.T) {
	for _, flags := range []string{"--json", "-o -"} {
		got := succeed(t, "1 1\n1 2 1 4 1 3\n", solveArgs(flags)...)
		if schedule := scheduleIn(t, got.out); schedule.Objective != 3 {
			t.Errorf("%s: got %+v", flags, schedule)
		}
		requireText(t, got.err, "warning:", "twice")
	}
}

func TestSolveWritesTheFormatOfTheExtension(t *testing.T) {
	jsonFile, csvFile := filepath.Join(t.TempDir(), "plan.json"), filepath.Join(t.TempDir(), "plan.CSV")
	if got := succeed(t, namedShop, append(solveArgs("--json -o"), jsonFile)...); contentOf(t, jsonFile) != got.out {
		t.Errorf("wrote %q, but printed %q", contentOf(t, jsonFile), got.out)
	}
	requireText(t, succeed(t, namedShop, append(solveArgs("-o"), csvFile)...).out, "Makespan")
	if got := contentOf(t, csvFile); got != "job,operation,machine,start,end\nDoor,cut,Saw,0,2.5\n" {
		t.Errorf("wrote %q", got)
	}
}

func TestBudgetFlagsEndASolve(t *testing.T) {
	for flags, want := range map[string]shop.Ending{
		"--generations 3": shop.EndedByGenerations, "--time 10ms": shop.EndedByTime, "--target 1000000": shop.EndedByTarget,
	} {
		if got := scheduleIn(t, succeed(t, hardShop(t), solveArgs("--json "+flags)...).out); got.EndedBy != want {
			t.Errorf("%s: ended by %q", flags, got.EndedBy)
		}
	}
}

func TestASeedRepeatsASolve(t *testing.T) {
	rows := func(flags string) []shop.Placement {
		return scheduleIn(t, succeed(t, hardShop(t), solveArgs("--json --generations 5 "+flags)...).out).Operations
	}
	want := rows("--seed 1 --threads 1")
	if !reflect.DeepEqual(rows("--seed 1 --threads 2"), want) {
		t.Error("two threads differ from one")
	}
	if reflect.DeepEqual(rows("--seed 2"), want) || reflect.DeepEqual(rows("--seed 1 --append-only"), want) {
		t.Error("another seed or decoder gave the same schedule")
	}
}

func TestCancellingASolveKeepsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	instance, plan := hardShop(t), filepath.Join(t.TempDir(), "plan.json")
	got := invoke(ctx, instance, append(solveArgs("--time 1h -o"), plan)...)
	if got.status != 0 {
		t.Fatalf("got %+v", got)
	}
	requireText(t, got.out, "when it was stopped")
	requireText(t, succeed(t, instance, "check", "-", plan).out, "keeps every rule")
}

func TestSolveFromAScheduleIsNoWorse(t *testing.T) {
	best := tempFile(t, "best.json", succeed(t, smallShop, solveArgs("--json --seed 1")...).out)
	requireText(t, succeed(t, smallShop, "solve", "-", "--algorithm", "spt", "--json", "--from", best).out, `"objective": 5`)
	longer := strings.Replace(smallShop, "1 2 2", "1 2 20", 1)
	repaired := succeed(t, longer, "solve", "-", "--generations", "1", "--json", "--from", best, "--keep-changes-small").out
	succeed(t, repaired, "check", tempFile(t, "longer.fjs", longer), "-")
}
