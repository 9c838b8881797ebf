package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/report"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// enterStudyRoom changes to a new folder with set/a.fjs, set/deep/b.json and files that are no instance.
func enterStudyRoom(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	put(t, "set/deep/b.json", namedShop)
	put(t, "set/a.fjs", smallShop)
	put(t, "set/README", "These are our test shops.\n")
	put(t, "set/.hidden", "x")
}

func put(t *testing.T, path, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func runStudy(t *testing.T, args string) (study.Report, outcome) {
	t.Helper()
	got := succeed(t, "", strings.Fields("study --json "+args)...)
	var r study.Report
	if err := json.Unmarshal([]byte(got.out), &r); err != nil {
		t.Fatalf("%v: %+v", err, got)
	}
	return r, got
}

func openFolder(t *testing.T, folder string) *store.Store {
	t.Helper()
	db := must(store.Open(t.Context(), folder))
	t.Cleanup(func() { db.Close() })
	return db
}

func storedStudies(t *testing.T, db *store.Store) []store.Study {
	t.Helper()
	return must(db.Studies(t.Context(), store.Page{Number: 1, Size: 10})).Items
}

func TestStudyReadsFoldersInOrderAndWritesEveryFile(t *testing.T) {
	enterStudyRoom(t)
	const args = "set set/a.fjs --algorithms glre:population=10,spt --sweep mutation=0.05,0.1 --runs 3 --large-runs 2 --large-from 4 --generations 2 --seed 7 --out set/out"
	r, got := runStudy(t, args)
	requireText(t, got.err, "no instance: set/README")
	a, b := r.Rows[0], r.Rows[1]
	if len(r.Rows) != 2 || a.Instance.Name != "a" || *b.Cells[2].Best != 2.5 || r.Finished != 3*2+3*3 || len(a.Cells[0].Runs) != 2 || b.Cells[0].Runs[2].Seed != 9 {
		t.Errorf("got %s", got.out)
	}
	if want := "glre:population=10:mutation_rate=0.05"; r.Columns[0].Label != want {
		t.Errorf("got the column %q, want %q", r.Columns[0].Label, want)
	}
	for _, format := range report.Formats() {
		requireText(t, contentOf(t, "set/out/"+format.File), "spt")
	}

	again, got := runStudy(t, args)
	if !reflect.DeepEqual(again, r) || strings.Count(got.err, "skipped") != 1 {
		t.Errorf("the same command ran again, or read its own files: %+v", got)
	}
	requireText(t, succeed(t, "", strings.Fields("study "+args)...).out, "15 of 15 runs finished")
}

func TestStudyWithoutOutLeavesNothingBehind(t *testing.T) {
	enterStudyRoom(t)
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	if r, _ := runStudy(t, "set/a.fjs --algorithms spt --runs 1 --basis bound"); r.Finished != 1 || r.Basis != study.OwnBound {
		t.Errorf("got %+v", r)
	}
	if left := must(os.ReadDir(temporary)); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}

func TestAnInterruptedStudyKeepsItsRunsAndResumes(t *testing.T) {
	enterStudyRoom(t)
	succeed(t, "", "generate", "--jobs", "15", "--machines", "15", "--operations", "15", "--flexibility", "1", "-o", "hard.fjs")
	// The first run is quick, and the second outlasts the test.
	args := strings.Fields("study hard.fjs --algorithms spt,glre:population=20 --runs 1 --time 1h --cores 1 --out out")
	db := openFolder(t, "out")
	interrupt := func(when func(store.Study) bool) outcome {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		ended := make(chan outcome, 1)
		go func() { ended <- invoke(ctx, "", args...) }()
		for ; ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
			if all := storedStudies(t, db); len(all) == 1 && when(all[0]) {
				cancel()
			}
		}
		return <-ended
	}
	halfway := func(s store.Study) bool { return s.Finished == 1 && s.Unfinished == 1 }
	got := interrupt(halfway)
	requireText(t, got.err, "stopped after 1 of 2 runs: the same command goes on")
	stored := storedStudies(t, db)[0]
	if got.status != 0 || stored.Status() != store.Stopped {
		t.Fatalf("got %+v and %s", got, stored.Status())
	}
	first := must(db.Outcomes(t.Context(), stored.ID))
	requireText(t, interrupt(halfway).err, "Resuming: 1 of 2 runs")
	if second := must(db.Outcomes(t.Context(), stored.ID)); !reflect.DeepEqual(first, second) {
		t.Errorf("the finished run was repeated: %v, then %v", first, second)
	}
}

func TestAnotherStudyInTheFolderIsKeptApart(t *testing.T) {
	enterStudyRoom(t)
	const args = "set/deep --algorithms spt --runs 2 --out out"
	first, _ := runStudy(t, args)
	db := openFolder(t, "out")
	earlier := storedStudies(t, db)[0]
	// A killed command leaves its runs queued.
	earlier.Design.Seed = 50
	killed, _, err := db.CreateStudy(t.Context(), &earlier.Design)
	if err != nil {
		t.Fatal(err)
	}

	// A due date is no part of a fingerprint.
	put(t, "set/deep/b.json", strings.Replace(namedShop, `"id": "Door",`, `"id": "Door", "due": 1,`, 1))
	second, got := runStudy(t, args)
	requireText(t, got.err, "stopped the other studies", "a different study")
	if best := *second.Rows[0].Cells[0].Best; best != 1.5 {
		t.Errorf("got %v, want the tardiness of 1.5", best)
	}
	requireText(t, contentOf(t, filepath.Join("out", earlierFolder, earlier.ID, "report.json")), first.Rows[0].Cells[0].BestRun)
	if s := must(db.Study(t.Context(), killed)); s.Finished != 0 || s.Status() != store.Stopped {
		t.Errorf("the killed study is %s with %d runs", s.Status(), s.Finished)
	}

	put(t, "set/deep/b.json", namedShop)
	if again, _ := runStudy(t, args); !reflect.DeepEqual(again, first) {
		t.Error("the first study was not found again")
	}
	if r, _ := runStudy(t, args+" --seed 50"); r.Finished != 2 || must(db.Study(t.Context(), killed)).Finished != 2 {
		t.Error("the killed study was not resumed")
	}
	for i, change := range []string{"--runs 3", "--generations 1", "--time 1s", "--algorithms edd", "--seed 2"} {
		runStudy(t, args+" "+change)
		if count := len(storedStudies(t, db)); count != 4+i {
			t.Errorf("%s: there are %d studies, want %d", change, count, 4+i)
		}
	}

	must(db.CreateRun(t.Context(), earlier.Design.Instances[0].ID, 1, solver.Options{}))
	if got := invoke(t.Context(), "", strings.Fields("study "+args)...); got.status != 1 || !strings.Contains(got.err, "a server's unfinished runs") {
		t.Errorf("got %+v", got)
	}
}

func TestStudyRefusesWithAStatusAndACause(t *testing.T) {
	enterStudyRoom(t)
	put(t, "none/README", "Nothing.")
	put(t, "report.json", namedShop)
	put(t, "clash.json", `{"version": 1, "machines": [{"id": "M"}], "jobs": [{"id": "J", "release": 5,
		"operations": [{"id": "1", "pin": {"start": 0}, "options": [{"machine": "M", "duration": 2}]}]}]}`)
	defer must(store.Lock(t.Context(), "taken")).Close()
	const valid = " --algorithms spt --runs 1"
	for _, test := range []struct {
		status      int
		args, cause string
	}{
		{1, "set/README" + valid, "set/README"},
		{1, "set set/README" + valid, "set/README"},
		{1, "absent" + valid, "absent"},
		{1, "none" + valid, "there is no instance in none"},
		{1, "set --out taken" + valid, "choose another folder with --out"},
		{1, "--paper set", "mk09, mk10 (Brandimarte 1993"},
		{2, "set --runs 1", "needs --algorithms and --runs"},
		{2, "absent --algorithms guess --runs 1", `no algorithm "guess"`},
		{2, "set --algorithms spt --runs 0", "the number of runs"},
		{2, "set --algorithms spt --runs 30000", "that makes 60000 runs"},
		{2, "set --time 0s" + valid, "the time limit"},
		{2, "set --large-runs 0" + valid, "runs on large instances"},
		{2, "set --large-from 5" + valid, "give the number of runs on large instances"},
		{2, "set --sweep mutation=0.1" + valid, "no chosen algorithm has the parameter"},
		{2, "set --basis luck" + valid, "--basis"},
		{2, "set --partial" + valid, "--partial needs --paper"},
		{2, "set --cores 0" + valid, "nothing would be solved"},
		{2, "report.json --out ." + valid, "would replace the instance"},
		{3, "clash.json" + valid, "clash.json: no schedule can exist"},
	} {
		got := invoke(t.Context(), "", strings.Fields("study "+test.args)...)
		if got.status != test.status || got.out != "" || !strings.Contains(got.err, test.cause) {
			t.Errorf("%s: got %+v, want status %d and %q", test.args, got, test.status, test.cause)
		}
	}
}

func TestFailedRunsAreInfeasibleOnlyIfAllAre(t *testing.T) {
	for second, want := range map[string]bool{"": true, "no schedule came, as it failed 3 times": false} {
		err := failedRuns([]study.Outcome{{Failure: "a pin is in the way", Infeasible: true}, {Failure: second}})
		if _, infeasible := errors.AsType[noScheduleError](err); err == nil || infeasible != want {
			t.Errorf("beside %q: got %#v", second, err)
		}
	}
}

func TestTheReportsCommandRepeatsTheWholeStudy(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, jobs := range []string{"2", "4", "3"} {
		invoke(t.Context(), "", "generate", "--jobs", jobs, "-o", jobs+".json")
	}
	for from, seeds := range map[string]string{"12": "1 to 3, but 1 to 2 on instances of 15 operations or more", "1": "1 to 2", "99": "1 to 3"} {
		first, _ := runStudy(t, "4.json 2.json 3.json --algorithms spt --runs 3 --basis study --large-runs 2 --large-from "+from+" --out from"+from)
		command := strings.Fields(strings.Join(first.Provenance.Commands, " "))
		again := invoke(t.Context(), "", append(command[1:], "--out", "from"+from)...)
		if !strings.Contains(again.err, "Resuming") || !strings.Contains(again.out, "Seeds: "+seeds+"\n") || !strings.Contains(again.out, study.StudyBest.Label()) {
			t.Errorf("%s gave %+v", command, again)
		}
	}
}

func TestAStudyWithoutATerminalLogsItsProgress(t *testing.T) {
	enterStudyRoom(t)
	defer func(usual time.Duration) { logInterval = usual }(logInterval)
	logInterval = 0
	if _, got := runStudy(t, "set --algorithms spt --runs 50"); !strings.Contains(got.err, " of 100 runs") {
		t.Errorf("got %q", got.err)
	}
}
