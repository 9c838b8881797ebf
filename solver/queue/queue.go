package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// Queue is the server's end. Its methods are safe for concurrent use.
type Queue struct {
	config Config
	broker *server.Server // nil with an existing cluster
	link   *link

	mu        sync.Mutex
	closed    bool
	answering sync.WaitGroup
}

// Open starts an empty queue, and answers its workers from the desk. The folder is for scratch files.
func Open(ctx context.Context, config Config, folder string, desk Desk) (*Queue, error) {
	if err := config.Validate(); err != nil {
		return nil, err
	}
	q := &Queue{config: config}
	if err := q.open(ctx, folder, desk); err != nil {
		q.Close()
		return nil, err
	}
	return q, nil
}

func (q *Queue) open(ctx context.Context, folder string, desk Desk) (err error) {
	if q.config.URL == "" {
		if q.broker, err = startBroker(q.config, folder); err != nil {
			return err
		}
	}
	if q.link, err = q.dial(); err != nil {
		return err
	}
	// Only silence means that the cluster is free: even a refusal comes from a server.
	if _, err := q.link.conn.Request(greetSubject, nil, 2*time.Second); err == nil {
		return fmt.Errorf("another Flexshop server uses the cluster at %s: stop it, or give this one a NATS account of its own", q.config.place())
	}
	if err := q.Reset(ctx); err != nil {
		return fmt.Errorf("set up the queue, which needs JetStream with memory storage: %w", err)
	}
	answers := context.WithoutCancel(ctx)
	_, err = q.link.conn.Subscribe(deskSubjects, func(request *nats.Msg) {
		q.mu.Lock()
		defer q.mu.Unlock()
		if !q.closed {
			q.answering.Go(func() { q.link.answer(answers, desk, request) })
		}
	})
	return errors.Join(err, q.link.conn.Flush())
}

func (q *Queue) dial() (*link, error) {
	options := q.config.options()
	if q.broker != nil {
		return dial("", append(options, nats.InProcessServer(q.broker))...)
	}
	// The cluster may refuse us for a while as it changes its settings.
	l, err := dial(q.config.URL, append(options, nats.IgnoreAuthErrorAbort())...)
	if err != nil {
		return nil, q.config.explain(err)
	}
	return l, nil
}

// URL is where workers join, without any secret, or empty if they cannot.
func (q *Queue) URL() string {
	switch {
	case q.broker == nil:
		return q.config.place()
	case q.config.Addr == "":
		return ""
	}
	return q.broker.ClientURL()
}

// Worker returns a worker in this process.
func (q *Queue) Worker(cores int) (*Worker, error) {
	l, err := q.dial()
	if err != nil {
		return nil, err
	}
	w := newWorker(l, "", cores)
	w.identity.Local = true
	return w, nil
}

// Close waits for the answers that are under way, and ends the queue.
func (q *Queue) Close() {
	q.mu.Lock()
	q.closed = true
	q.mu.Unlock()
	if q.link != nil {
		q.link.conn.Close()
	}
	q.answering.Wait()
	if q.broker != nil {
		q.broker.Shutdown()
		q.broker.WaitForShutdown()
	}
}

func (l *link) answer(ctx context.Context, desk Desk, request *nats.Msg) {
	reply, err := l.consult(ctx, desk, request)
	if refusal, ok := errors.AsType[refusalError](err); ok {
		reply = &nats.Msg{Header: nats.Header{refusalHeader: {string(refusal)}}}
	} else if err != nil {
		reply = &nats.Msg{Header: nats.Header{errorHeader: {"yes"}}, Data: []byte(err.Error())}
	}
	_ = request.RespondMsg(reply) // a worker that hears nothing asks again
}

func (l *link) consult(ctx context.Context, desk Desk, request *nats.Msg) (*nats.Msg, error) {
	// A seed gives the same schedule only within one version, so a study must not mix them.
	if theirs := request.Header.Get(versionHeader); theirs != l.version {
		return nil, refusalError(fmt.Sprintf("the server is Flexshop %s and this worker is %.80s: run the same version on both", l.version, cmp.Or(theirs, "unknown")))
	}
	switch request.Subject {
	case greetSubject:
		return serve(ctx, l, request, func(ctx context.Context, g Greeting) (Verdict, error) {
			desk.Greet(ctx, g)
			return Continue, nil
		})
	case claimSubject:
		return serve(ctx, l, request, desk.Claim)
	case reportSubject:
		return serve(ctx, l, request, desk.Report)
	}
	return nil, fmt.Errorf("the desk knows no %q", request.Subject)
}

func serve[Question, Answer any](ctx context.Context, l *link, request *nats.Msg, handle func(context.Context, Question) (Answer, error)) (*nats.Msg, error) {
	question, err := unpack[Question](ctx, l, request)
	if err != nil {
		return nil, err
	}
	answer, err := handle(ctx, question)
	if err != nil {
		return nil, err
	}
	return pack(ctx, l, answer)
}
