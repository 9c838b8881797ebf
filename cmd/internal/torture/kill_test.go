//go:build unix

package torture

import (
	"flag"
	"math/rand/v2"
	"os"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

var kills = flag.Int("kills", 10, "how often to kill the server")

const unfinishedRuns = `SELECT count(*) FROM runs WHERE status IN ('queued', 'running')`

func TestKillsAtRandomMomentsLoseNothing(t *testing.T) {
	data, rng := t.TempDir(), rand.New(rand.NewPCG(1, 1))
	within := func(longest time.Duration) { time.Sleep(time.Duration(rng.Int64N(int64(longest)))) }
	dieWhileStarting := func() {
		starting := rig.Must(flexshop.Start("serve", "--addr=127.0.0.1:0", "--data="+data))
		within(80 * time.Millisecond)
		starting.Kill()
	}
	dieWhileStarting()
	server := serve(t, flexshop, data)
	l, cutOff := newLedger(t, server), 0
	for round := range *kills {
		checked, stop := len(l.sofar()), make(chan struct{})
		var loading sync.WaitGroup
		loading.Go(func() { l.load(server.Client, uint64(round), stop) })
		within(800 * time.Millisecond)
		server.Kill()
		close(stop)
		loading.Wait()

		left := snapshot(t, data)
		requireKept(t, left, l.sofar()[checked:])
		cutOff += query[int](left, unfinishedRuns)
		rig.Check(os.RemoveAll(left))
		if round%5 == 0 {
			dieWhileStarting()
		}
		server = serve(t, flexshop, data)
	}
	rig.Eventually(t, "all runs to finish", func() bool { return query[int](data, unfinishedRuns) == 0 })
	for id, seed := range l.seeds {
		options := solver.Options{Algorithm: "glre", Generations: countedGenerations, Seed: seed, Genetic: solver.Genetic{Population: countedPopulation}}
		if !reflect.DeepEqual(get(server, "/runs/"+id).Schedule.Operations, rig.Must(solver.Solve(t.Context(), hardShop(1), options)).Operations) {
			t.Errorf("run %s is not what its seed gives", id)
		}
	}
	rig.Check(server.Terminate())
	requireKept(t, data, l.sofar())
	if lost := query[int](data, `SELECT count(*) FROM runs WHERE status != 'done' OR id NOT IN (SELECT run_id FROM results)`); lost > 0 {
		t.Errorf("%d runs have no result", lost)
	}
	if len(l.sofar()) < *kills || cutOff == 0 {
		t.Error("the kills hit an idle server")
	}
	t.Logf("%d kills, %d acknowledged writes, %d times a run was left unfinished", *kills, len(l.sofar()), cutOff)
}

func TestAKilledSolveThatIsBoundedByTimeGoesOnFromItsBestSchedule(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	server := serve(t, flexshop, data)
	run := solve(server, rig.Must(server.Upload(hardShop(1))), endless)
	rig.Eventually(t, "a checkpoint", func() bool { return query[int](data, `SELECT count(*) FROM checkpoints`) > 0 })
	server.Kill()

	server = serve(t, flexshop, data, rig.WorkersOnly()...)
	saved := get(server, run)
	if saved.Status != "queued" || saved.Schedule == nil {
		t.Fatalf("after the restart the run is %+v", saved)
	}
	addWorker(t, server, "a")
	var next *shop.Schedule
	rig.Eventually(t, "the search to go on", func() bool {
		next = get(server, run).Schedule
		return next.Seconds != saved.Schedule.Seconds
	})
	// The first schedule of a fresh search would be far worse, and a few milliseconds old.
	if next.Objective > saved.Schedule.Objective || next.Seconds < 3 {
		t.Errorf("it went from %v to %v, after %v s", saved.Schedule.Objective, next.Objective, next.Seconds)
	}
}

func TestSIGTERMEndsABusyServerCleanly(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	server := serve(t, flexshop, data)
	run := solve(server, rig.Must(server.Upload(hardShop(1))), endless)
	rig.Eventually(t, "a schedule", func() bool { return get(server, run).Schedule != nil })
	stalled := rig.Must(server.Dial("/api/v1" + run + "/events"))
	defer stalled.Close()
	greeting := server.Output()
	rig.Check(server.Terminate())
	if _, err := os.Stat(data + "/flexshop.db-wal"); err == nil || server.Output() != greeting {
		t.Errorf("the database was left open, or it complained:\n%s", server.Output())
	}
	if query[int](data, `SELECT count(*) FROM runs JOIN checkpoints ON run_id = id WHERE status = 'queued'`) != 1 {
		t.Error("the run does not wait with its best schedule")
	}
}
