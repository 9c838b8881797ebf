package runner

import (
	"database/sql"
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// silence is what the runner does when no worker has been heard for too long.
func (b *bench) silence() { b.sweep(b.t.Context(), time.Now().Add(time.Hour)) }

func TestARunThatIsDeliveredTwiceIsRecordedOnce(t *testing.T) {
	b := newBench(t, withCores(0))
	id := b.submit(brief)
	first, _ := b.claim(id, queue.Continue)
	b.claim(id, queue.Return)
	b.silence()
	if state := b.state(id); state.Run.Status != store.Queued || len(b.Workers()) > 0 {
		t.Fatalf("after the worker fell silent the run is %s, with workers %v", state.Run.Status, b.Workers())
	}
	second, _ := b.claim(id, queue.Continue)
	b.report(queue.Report{Attempt: first, Stage: queue.Finished, Findings: b.findings()}, queue.Return)
	b.await(b.submit(brief), store.Queued)
	for range 2 {
		b.report(queue.Report{Attempt: second, Stage: queue.Finished, Findings: b.findings()}, queue.Drop)
	}
	b.await(id, store.Done)
	b.claim(id, queue.Drop)
}

func TestAGreetingKeepsOnlyTheAttemptsThatItNames(t *testing.T) {
	b := newBench(t, withCores(0))
	kept, forgotten := b.submit(brief), b.submit(brief)
	attempt, _ := b.claim(kept, queue.Continue)
	b.claim(forgotten, queue.Continue)
	time.Sleep(time.Millisecond)
	since := time.Now()
	desk{b.Runner}.Greet(t.Context(), queue.Greeting{Worker: queue.Identity{ID: "w"}, Attempts: []queue.Attempt{attempt}})
	b.sweep(t.Context(), since)
	b.requirePlaces([]string{kept, forgotten}, 0, 1)
}

func TestTheThirdFailureFailsARunAndOtherEndsAreNoFailures(t *testing.T) {
	b := newBench(t, withCores(0))
	id := b.submit(brief)
	for range maxFailures {
		attempt, _ := b.claim(id, queue.Continue)
		b.report(queue.Report{Attempt: attempt, Stage: queue.Released}, queue.Return)
		b.claim(id, queue.Continue)
		desk{b.Runner}.Greet(t.Context(), queue.Greeting{Worker: queue.Identity{ID: "w"}, Leaving: true})
		b.claim(id, queue.Continue)
		b.restart(withCores(0))
	}
	b.claim(id, queue.Continue)
	b.silence()
	for _, verdict := range []queue.Verdict{queue.Return, queue.Drop} {
		attempt, _ := b.claim(id, queue.Continue)
		b.report(queue.Report{Attempt: attempt, Stage: queue.Crashed, Failure: "out of range"}, verdict)
	}
	if failure := b.await(id, store.Failed).Run.Failure; failure != "it failed 3 times, last on lathe-pc: out of range" {
		t.Errorf("got %q", failure)
	}
}

func TestAWrongResultIsNeitherShownNorStored(t *testing.T) {
	b := newBench(t, withCores(0))
	for cause, spoil := range map[string]func(*queue.Findings){
		"has no schedule":           func(f *queue.Findings) { f.Schedule = nil },
		"missing from the schedule": func(f *queue.Findings) { f.Schedule.Operations = f.Schedule.Operations[1:] },
		"reports the objective":     func(f *queue.Findings) { f.Schedule.Objective-- },
		"reports makespan":          func(f *queue.Findings) { f.Schedule.Metrics[shop.Makespan]-- },
		"does not fit":              func(f *queue.Findings) { f.Schedule.Status = shop.Optimal },
		"another algorithm or seed": func(f *queue.Findings) { f.Schedule.Seed++ },
	} {
		id, findings := b.submit(brief), b.findings()
		spoil(&findings)
		for _, verdict := range []queue.Verdict{queue.Return, queue.Return, queue.Drop} {
			attempt, _ := b.claim(id, queue.Continue)
			b.report(queue.Report{Attempt: attempt, Stage: queue.Finished, Findings: findings}, verdict)
		}
		if state := b.await(id, store.Failed); state.Schedule != nil || !strings.Contains(state.Run.Failure, cause) {
			t.Errorf("%q lacks %q", state.Run.Failure, cause)
		}
	}
}

func TestATimedRunGoesOnFromWhatALostWorkerHadFound(t *testing.T) {
	b := newBench(t, withCores(0))
	id, findings := b.submit(endless), b.findings()
	attempt, _ := b.claim(id, queue.Continue)
	b.report(queue.Report{Attempt: attempt, Stage: queue.Searching, Findings: findings}, queue.Continue)
	b.silence()
	if _, assignment := b.claim(id, queue.Continue); assignment.Earlier.Schedule != findings.Schedule || assignment.Earlier.Spent != findings.Spent {
		t.Errorf("got %+v", assignment.Earlier)
	}
}

func TestStopKeepsTheBestScheduleOfALostWorker(t *testing.T) {
	b := newBench(t, withCores(0))
	id, stopped := b.submit(brief), make(chan error)
	attempt, _ := b.claim(id, queue.Continue)
	b.report(queue.Report{Attempt: attempt, Stage: queue.Searching, Findings: b.findings()}, queue.Continue)
	go func() { stopped <- b.Stop(t.Context(), id) }()
	eventually(t, "the verdict to stop", func() bool {
		return must(desk{b.Runner}.Report(t.Context(), queue.Report{Attempt: attempt, Stage: queue.Searching})) == queue.Stop
	})
	b.silence()
	if check(<-stopped); b.await(id, store.Stopped).Schedule == nil {
		t.Error("the schedule is lost")
	}
}

func TestAResultThatCannotBeStoredIsKeptUntilItCan(t *testing.T) {
	b := newBench(t, withCores(0))
	id, next := b.submit(brief), b.submit(brief)
	attempt, _ := b.claim(id, queue.Continue)
	db := must(sql.Open("sqlite", "file:"+filepath.Join(b.folder, "flexshop.db")+"?_pragma=busy_timeout(5000)"))
	defer db.Close()
	must(db.Exec(`CREATE TRIGGER no_room BEFORE INSERT ON results BEGIN SELECT raise(ABORT, 'no room'); END`))

	b.report(queue.Report{Attempt: attempt, Stage: queue.Finished, Findings: b.findings()}, queue.Drop)
	b.await(id, store.Running)
	if _, err := (desk{b.Runner}).Claim(t.Context(), queue.Claim{Attempt: queue.Attempt{Run: next}}); !errors.Is(err, errCannotStore) {
		t.Errorf("the next claim gave %v", err)
	}
	must(db.Exec(`DROP TRIGGER no_room`))
	if b.await(id, store.Done).Schedule == nil {
		t.Error("the schedule is lost")
	}
}
