package queue

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/klauspost/cpuid/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	greetInterval = time.Second
	// pullWait is the longest that a request for work stays open, and so the time to notice that it was lost.
	pullWait   = 2 * time.Second
	retryPause = time.Second / 4
	// farewell is how long a worker that shuts down tries to hand in what it has.
	farewell = 2 * time.Second
)

// Worker solves runs from the queue.
type Worker struct {
	identity Identity
	link     *link
	solve    func(context.Context, *shop.Instance, solver.Options) (*shop.Schedule, error)
	cores    *cores
	working  sync.WaitGroup
}

func newWorker(l *link, name string, coreCount int) *Worker {
	host, _ := os.Hostname() // a worker needs no name
	hardware := strings.TrimSpace(fmt.Sprintf("%s (%s/%s)", cpuid.CPU.BrandName, runtime.GOOS, runtime.GOARCH))
	identity := Identity{ID: rand.Text(), Name: cmp.Or(name, host, "worker"), Cores: coreCount, Hardware: hardware}
	return &Worker{identity: identity, link: l, solve: solver.Solve, cores: newCores(coreCount)}
}

// Join returns a worker that a server has accepted. The default name is the host's.
// It waits a little for a server that is starting.
func Join(ctx context.Context, access Access, name string, cores int) (*Worker, error) {
	deadline := time.Now().Add(Patience)
	for {
		w, err := join(ctx, access, name, cores)
		if err == nil {
			return w, nil
		}
		if _, refused := errors.AsType[refusalError](err); refused {
			return nil, err
		}
		if absent := errors.Is(err, nats.ErrNoServers) || errors.Is(err, errNoAnswer); !absent {
			return nil, access.explain(err)
		}
		if time.Now().After(deadline) || !pause(ctx, retryPause) {
			return nil, fmt.Errorf("no Flexshop server answers at %s: start one with --cluster-addr or --nats-url", access.place())
		}
	}
}

func join(ctx context.Context, access Access, name string, cores int) (*Worker, error) {
	l, err := dial(access.URL, access.options()...)
	if err != nil {
		return nil, err
	}
	w := newWorker(l, name, cores)
	if _, err := call[Verdict](ctx, l, greetSubject, Greeting{Worker: w.identity}, Patience); err != nil {
		l.conn.Close()
		return nil, err
	}
	return w, nil
}

// Work solves runs until ctx is done, and then gives back those that it holds.
// It outlasts restarts of the server, and fails only if the server refuses it.
func (w *Worker) Work(ctx context.Context) error {
	defer w.link.conn.Close()
	ctx, quit := context.WithCancel(ctx)
	w.working.Go(func() { w.pull(ctx, solveLane) })
	w.working.Go(func() { w.pull(ctx, studyLane) })
	err := w.greet(ctx)
	quit()
	defer time.AfterFunc(farewell, w.hangUp).Stop()
	w.working.Wait()
	// A server that misses this notices the silence.
	_, _ = call[Verdict](context.WithoutCancel(ctx), w.link, greetSubject, Greeting{Worker: w.identity, Leaving: true}, time.Second)
	return err
}

// greet tells the server and the queue that the worker's runs are in good hands.
func (w *Worker) greet(ctx context.Context) error {
	for answered, heard := true, time.Now(); ; {
		greeting := Greeting{Worker: w.identity}
		for _, t := range w.cores.tasks() {
			greeting.Attempts = append(greeting.Attempts, t.attempt)
			_ = t.message.InProgress() // at worst it is delivered again, and the desk returns it
		}
		_, err := call[Verdict](ctx, w.link, greetSubject, greeting, Patience/3)
		_, refused := errors.AsType[refusalError](err)
		switch {
		case ctx.Err() != nil:
			return nil //nolint:nilerr // being told to stop is no failure
		case refused:
			return err
		case w.link.conn.IsClosed():
			return fmt.Errorf("the server no longer takes this worker (has its token changed?): %w", cmp.Or(w.link.conn.LastError(), err))
		case answered && err != nil:
			slog.Warn("the server does not answer; the worker keeps trying")
		case !answered && err == nil:
			slog.Info("the server answers again")
		}
		if answered = err == nil; answered {
			heard = time.Now()
		} else if time.Since(heard) > Patience {
			w.hangUp() // by now the runs have gone to others
		}
		if !pause(ctx, greetInterval) {
			return nil
		}
	}
}

func (w *Worker) hangUp() {
	for _, t := range w.cores.tasks() {
		t.hangUp()
	}
}

// pull takes one job after another from a lane, whenever there is a core for it.
func (w *Worker) pull(ctx context.Context, lane string) {
	var consumer jetstream.Consumer
	for w.cores.await(ctx, lane == studyLane) {
		var message jetstream.Msg
		var err error
		if consumer == nil {
			lookup, cancel := context.WithTimeout(ctx, pullWait)
			consumer, err = w.link.js.Consumer(lookup, streamName, lane)
			cancel()
		}
		if err == nil {
			message, err = next(ctx, consumer)
		}
		if err != nil {
			consumer = nil // greet says what is wrong
			pause(ctx, retryPause)
		} else if message != nil {
			w.take(ctx, message)
		}
	}
}

// next returns nil if no job came in time.
func next(ctx context.Context, consumer jetstream.Consumer) (jetstream.Msg, error) {
	batch, err := consumer.Fetch(1, jetstream.FetchMaxWait(pullWait))
	if err != nil {
		return nil, err
	}
	select {
	case message, ok := <-batch.Messages():
		if ok {
			return message, nil
		}
		return nil, batch.Error()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (w *Worker) take(ctx context.Context, message jetstream.Msg) {
	t := &task{message: message}
	if json.Unmarshal(message.Data(), &t.job) != nil {
		_ = message.Term() // it is not ours
		return
	}
	t.attempt = Attempt{Run: t.job.Run, ID: rand.Text()}
	searching, release := context.WithCancel(ctx)
	calling, hangUp := context.WithCancel(context.WithoutCancel(ctx))
	t.release, t.hangUp = release, func() {
		release()
		hangUp()
	}
	if ctx.Err() != nil || !w.cores.seat(t) {
		t.hangUp()
		_ = message.Nak() // a solve took the core meanwhile
		return
	}
	w.working.Go(func() {
		defer t.hangUp()
		defer w.cores.leave(t)
		// If these are lost, the job comes again and the desk says the same.
		if w.perform(searching, calling, t) == Drop {
			_ = message.Ack()
		} else {
			_ = message.NakWithDelay(time.Second)
		}
	})
}

// pause reports whether the whole time passed before ctx was done.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}
