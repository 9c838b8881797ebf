package runner

import (
	"crypto/rand"
	"slices"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

var (
	brief = solver.Options{Algorithm: "glre", Generations: 2, Threads: 1, Genetic: solver.Genetic{Population: 10}}
	// endless outlasts any test on the bench's shop, where no search reaches the lower bound.
	endless = solver.Options{Algorithm: "glre", TimeLimit: time.Hour, Threads: 1, Genetic: solver.Genetic{Population: 10}}
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// bench is a runner with one instance.
type bench struct {
	*Runner
	t                *testing.T
	folder, instance string
	shop             *shop.Instance
}

// withCores has a worker of its own. With no cores, the test plays the workers at the desk.
func withCores(cores int) Config {
	if cores == 0 {
		return Config{Cores: &cores, Queue: queue.Config{Addr: "127.0.0.1:0", Access: queue.Access{Token: "secret"}}}
	}
	return Config{Cores: &cores}
}

func newBench(t *testing.T, config Config) *bench {
	t.Helper()
	b := &bench{t: t, folder: t.TempDir(), shop: must(shop.Generate(shop.Recipe{Jobs: 12, Machines: 12, Operations: 12, Flexibility: 1, Seed: 1}))}
	db := must(store.Open(t.Context(), b.folder))
	b.instance, b.Runner = must(db.CreateInstance(t.Context(), b.shop, nil)), must(Start(t.Context(), db, b.folder, config))
	t.Cleanup(func() {
		b.Close()
		db.Close()
	})
	return b
}

func (b *bench) restart(config Config) {
	b.Close()
	b.Runner = must(Start(b.t.Context(), b.store, b.folder, config))
}

func (b *bench) submit(options solver.Options) string {
	return must(b.Submit(b.t.Context(), b.instance, 1, options)).ID
}

func (b *bench) startStudy(runs int, options solver.Options) string {
	in := must(study.NewInstance(b.shop))
	in.ID, in.Revision = b.instance, 1
	return must(b.StartStudy(b.t.Context(), &study.Design{
		Name: "Test", Instances: []study.Instance{in}, Variants: []study.Variant{{Algorithm: options.Algorithm, Genetic: options.Genetic}},
		Runs: runs, Generations: options.Generations, TimeLimit: options.TimeLimit,
	}))
}

func (b *bench) study(id string) store.Study { return must(b.store.Study(b.t.Context(), id)) }

func (b *bench) state(id string) State { return must(b.State(b.t.Context(), id)) }

// await waits for a status, and for a running run's first schedule and generation too.
func (b *bench) await(id string, status store.Status) (state State) {
	b.t.Helper()
	eventually(b.t, string(status), func() bool {
		state = b.state(id)
		if state.Run.Status != status && state.Run.Status.Finished() {
			b.t.Fatalf("run %d is %s, want %s: %s", state.Run.Number, state.Run.Status, status, state.Run.Failure)
		}
		return state.Run.Status == status && (status != store.Running || state.Schedule != nil && state.Trace != nil)
	})
	return state
}

func (b *bench) requirePlaces(ids []string, want ...int) {
	b.t.Helper()
	places := make([]int, len(ids))
	for i, id := range ids {
		places[i], _ = b.Glance(id)
	}
	if !slices.Equal(places, want) {
		b.t.Errorf("got places %v, want %v", places, want)
	}
}

// claim plays a worker that asks for a run.
func (b *bench) claim(id string, want queue.Verdict) (queue.Attempt, queue.Assignment) {
	b.t.Helper()
	attempt := queue.Attempt{Run: id, ID: rand.Text()}
	assignment := must(desk{b.Runner}.Claim(b.t.Context(), queue.Claim{Attempt: attempt, Worker: queue.Identity{ID: "w", Name: "lathe-pc", Cores: 1}, Threads: 1}))
	if assignment.Verdict != want {
		b.t.Fatalf("the claim got %q, want %q", assignment.Verdict, want)
	}
	return attempt, assignment
}

func (b *bench) report(report queue.Report, want queue.Verdict) {
	b.t.Helper()
	if got := must(desk{b.Runner}.Report(b.t.Context(), report)); got != want {
		b.t.Fatalf("the report of %s got %q, want %q", report.Stage, got, want)
	}
}

// findings are true ones for a run of brief or endless.
func (b *bench) findings() queue.Findings {
	return queue.Findings{Schedule: must(solver.Solve(b.t.Context(), b.shop, brief)), Trace: []solver.Generation{{Number: 2}}, Spent: time.Second}
}
