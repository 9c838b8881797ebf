package queue

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

const token = "secret"

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// testDesk gives every claim the same assignment, and passes on the reports that end an attempt.
type testDesk struct {
	assignment Assignment
	claims     chan Claim
	endings    chan Report
}

func newDesk(recipe shop.Recipe) *testDesk {
	assignment := Assignment{Verdict: Continue, Instance: must(shop.Generate(recipe)), Options: solver.Options{Algorithm: "fifo"}}
	return &testDesk{assignment, make(chan Claim, 100), make(chan Report, 100)}
}

var small = shop.Recipe{Jobs: 2, Machines: 2, Operations: 2, Flexibility: 1}

func (*testDesk) Greet(context.Context, Greeting) {}

func (d *testDesk) Claim(_ context.Context, claim Claim) (Assignment, error) {
	d.claims <- claim
	return d.assignment, nil
}

func (d *testDesk) Report(_ context.Context, report Report) (Verdict, error) {
	if report.Stage == Searching {
		return Continue, nil
	}
	d.endings <- report
	return Drop, nil
}

func receive[T any](t *testing.T, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(time.Minute):
		t.Fatal("nothing came")
	}
	return value
}

func listening(addr string) Config { return Config{Addr: addr, Access: Access{Token: token}} }

func open(t *testing.T, config Config, desk Desk) *Queue {
	t.Helper()
	q := must(Open(t.Context(), config, t.TempDir(), desk))
	t.Cleanup(q.Close)
	return q
}

// employ sets a worker to work. It returns the end of that work, and a way to bring it about.
func employ(t *testing.T, w *Worker) (ended <-chan error, dismiss func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	result := make(chan error, 1)
	var working sync.WaitGroup
	working.Go(func() { result <- w.Work(ctx) })
	dismiss = func() {
		cancel()
		working.Wait()
	}
	t.Cleanup(dismiss)
	return result, dismiss
}

func joinTo(t *testing.T, q *Queue) *Worker {
	t.Helper()
	return must(Join(t.Context(), Access{URL: q.URL(), Token: token}, "remote", 1))
}

// untilStopped is a search that waits to be stopped.
func untilStopped(ctx context.Context, _ *shop.Instance, _ solver.Options) (*shop.Schedule, error) {
	<-ctx.Done()
	return &shop.Schedule{EndedBy: shop.EndedByStop}, nil
}
