package queue

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestAnInstanceAndAResultOfSeveralMegabytesGetThrough(t *testing.T) {
	t.Parallel()
	desk := newDesk(shop.Recipe{Jobs: 200, Machines: 50, Operations: 100, Flexibility: 2})
	q := open(t, listening("127.0.0.1:0"), desk)
	employ(t, joinTo(t, q))
	check(q.Add(t.Context(), Job{Run: "large"}))
	report := receive(t, desk.endings)
	must(shop.Check(desk.assignment.Instance, report.Findings.Schedule))
	if must(pack(t.Context(), q.link, report)).Data != nil || must(pack(t.Context(), q.link, desk.assignment)).Data != nil {
		t.Error("the test's bodies fit into a message")
	}
}

func TestASearchThatGoesWrongIsReportedAndTheWorkerGoesOn(t *testing.T) {
	t.Parallel()
	desk := newDesk(small)
	q := open(t, Config{}, desk)
	w, failures := must(q.Worker(1)), make(chan func() error, 1)
	w.solve = func(context.Context, *shop.Instance, solver.Options) (*shop.Schedule, error) {
		return nil, (<-failures)()
	}
	employ(t, w)
	for _, c := range []struct {
		fail  func() error
		stage Stage
		cause string
	}{
		{func() error { panic("out of range") }, Crashed, "crashed, which is a bug in Flexshop: out of range"},
		{func() error { return errors.New("no luck") }, Crashed, "no luck"},
		{func() error { return &shop.InfeasibleError{Proven: true} }, Refused, "no schedule can exist"},
	} {
		failures <- c.fail
		check(q.Add(t.Context(), Job{Run: "a"}))
		if report := receive(t, desk.endings); report.Stage != c.stage || !strings.Contains(report.Failure, c.cause) || report.Infeasible != (c.stage == Refused) {
			t.Errorf("got %+v, want %s with %q", report, c.stage, c.cause)
		}
	}
}

func TestAWorkerThatLeavesHandsItsRunBack(t *testing.T) {
	t.Parallel()
	desk := newDesk(small)
	q := open(t, listening("127.0.0.1:0"), desk)
	w := joinTo(t, q)
	w.solve = untilStopped
	_, dismiss := employ(t, w)
	check(q.Add(t.Context(), Job{Run: "a"}))
	receive(t, desk.claims)
	dismiss()
	if report := receive(t, desk.endings); report.Stage != Released || report.Findings.Schedule == nil {
		t.Errorf("got %+v", report)
	}
}

func TestARunOfAStudyThatCountsGenerationsKeepsItsCoreBesideASolve(t *testing.T) {
	for timed, wantReleased := range map[bool]bool{true: true, false: false} {
		c, released := newCores(1), false
		trial, solve := &task{job: Job{Study: "s", Threads: 1}, release: func() { released = true }}, &task{}
		c.seat(trial)
		c.begin(trial, timed)
		if c.seat(&task{job: Job{Study: "s", Threads: 1}}) || !c.seat(solve) || c.seat(&task{}) {
			t.Fatal("one core should seat one run of a study and one solve")
		}
		if c.begin(solve, true); released != wantReleased {
			t.Errorf("timed %v: released %v", timed, released)
		}
	}
}

func TestASequelGetsTheRestOfTheTimeAndCountsOn(t *testing.T) {
	earlier := Findings{Schedule: &shop.Schedule{}, Trace: []solver.Generation{{}, {Number: 7, Evaluations: 70}}, Spent: 4 * time.Second}
	assignment := Assignment{Options: solver.Options{Algorithm: solver.DefaultAlgorithm}, Earlier: earlier}
	log := newLogbook(&task{}, assignment)
	options := log.options(assignment)
	if options.From != earlier.Schedule || options.TimeLimit != 6*time.Second {
		t.Errorf("got %+v", options)
	}
	options.OnGeneration(solver.Generation{Evaluations: 5, Seconds: 1})
	if got, want := log.all().Trace[2], (solver.Generation{Number: 8, Evaluations: 75, Seconds: 5, Progress: 0.5}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
