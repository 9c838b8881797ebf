package queue

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/flexshop/flexshop/solver"
)

// The subjects and headers. So that any two versions can tell each other apart,
// greetSubject, versionHeader and refusalHeader must never change.
const (
	deskSubjects  = "flexshop.desk.*"
	greetSubject  = "flexshop.desk.greet"
	claimSubject  = "flexshop.desk.claim"
	reportSubject = "flexshop.desk.report"

	versionHeader = "Flexshop-Version"
	refusalHeader = "Flexshop-Refusal"
	errorHeader   = "Flexshop-Error"
	// parcelHeader names an object that holds a body too large for a message.
	parcelHeader = "Flexshop-Parcel"
	parcelBucket = "FLEXSHOP_PARCELS"
)

// parcelPatience is the time for the largest instance to cross a slow network.
const parcelPatience = 5 * time.Minute

var errNoAnswer = errors.New("the server does not answer")

// refusalError is the server's answer to a worker that it will never take.
type refusalError string

func (e refusalError) Error() string { return string(e) }

// link is a connection that carries values of any size.
type link struct {
	conn    *nats.Conn
	js      jetstream.JetStream
	version string
}

func dial(url string, options ...nats.Option) (*link, error) {
	options = append(options,
		nats.MaxReconnects(-1), nats.ReconnectWait(time.Second/2), nats.Timeout(Patience), nats.PingInterval(Patience),
		// What could not be sent is stale by the time that it could.
		nats.ReconnectBufSize(-1),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			slog.Warn("the connection to the queue reports an error", "error", err)
		}))
	conn, err := nats.Connect(url, options...)
	if err != nil {
		return nil, err
	}
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(Patience))
	if err != nil {
		conn.Close()
		return nil, err
	}
	return &link{conn, js, solver.Version()}, nil
}

// call asks the desk, and waits for its answer for at most the given time.
func call[Answer, Question any](ctx context.Context, l *link, subject string, question Question, wait time.Duration) (answer Answer, err error) {
	request, err := pack(ctx, l, question)
	if err != nil {
		return answer, err
	}
	request.Subject = subject
	waiting, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	reply, err := l.conn.RequestMsgWithContext(waiting, request)
	switch {
	case err != nil:
		return answer, fmt.Errorf("%w: %w", errNoAnswer, err)
	case reply.Header.Get(refusalHeader) != "":
		return answer, refusalError(reply.Header.Get(refusalHeader))
	case reply.Header.Get(errorHeader) != "":
		return answer, fmt.Errorf("the server failed: %s", reply.Data)
	}
	return unpack[Answer](ctx, l, reply)
}

// insist repeats a call until the desk answers, so that a run outlasts a short loss of the network.
func insist[Answer, Question any](ctx context.Context, l *link, subject string, question Question) (Answer, error) {
	for wait := Patience; ; {
		answer, err := call[Answer](ctx, l, subject, question, wait)
		if errors.Is(err, context.DeadlineExceeded) {
			wait *= 2 // a huge run may need it
		}
		if lost := err != nil && (errors.Is(err, errNoAnswer) || !l.conn.IsConnected()); !lost || !pause(ctx, retryPause) {
			return answer, err
		}
	}
}

func pack[T any](ctx context.Context, l *link, value T) (*nats.Msg, error) {
	body, err := json.Marshal(value, jsonv1.FormatDurationAsNano(true), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return nil, err
	}
	message := &nats.Msg{Header: nats.Header{versionHeader: {l.version}}}
	const roomForHeaders = 1 << 10
	if int64(len(body)) <= l.conn.MaxPayload()-roomForHeaders {
		message.Data = body
		return message, nil
	}
	ctx, cancel := context.WithTimeout(ctx, parcelPatience)
	defer cancel()
	parcels, err := l.js.ObjectStore(ctx, parcelBucket)
	if err != nil {
		return nil, err
	}
	name := rand.Text()
	message.Header.Set(parcelHeader, name)
	_, err = parcels.PutBytes(ctx, name, body)
	return message, err
}

func unpack[T any](ctx context.Context, l *link, message *nats.Msg) (value T, err error) {
	body := message.Data
	if name := message.Header.Get(parcelHeader); name != "" {
		ctx, cancel := context.WithTimeout(ctx, parcelPatience)
		defer cancel()
		parcels, err := l.js.ObjectStore(ctx, parcelBucket)
		if err != nil {
			return value, err
		}
		if body, err = parcels.GetBytes(ctx, name); err != nil {
			return value, err
		}
		_ = parcels.Delete(ctx, name) // if this fails, it expires
	}
	err = json.Unmarshal(body, &value, jsonv1.FormatDurationAsNano(true))
	return value, err
}
