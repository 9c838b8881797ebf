package queue

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/nats-io/nats.go/jetstream"
)

// Single solves and the runs of studies wait in two lanes of one stream.
const (
	streamName   = "FLEXSHOP_RUNS"
	solveLane    = "solves"
	studyLane    = "studies"
	solveSubject = "flexshop.runs.solve"
	studyPrefix  = "flexshop.runs.study."
)

// Reset empties the queue, and sets it up again if it was lost.
func (q *Queue) Reset(ctx context.Context) error {
	js := q.link.js
	if err := js.DeleteStream(ctx, streamName); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
		return err
	}
	stream, err := js.CreateStream(ctx, jetstream.StreamConfig{
		Name: streamName, Subjects: []string{solveSubject, studyPrefix + "*"},
		Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage,
		// A worker's late word on a message of the last stream must not hit one of this.
		FirstSeq: uint64(time.Now().UnixMicro()),
	})
	if err != nil {
		return err
	}
	for lane, subject := range map[string]string{solveLane: solveSubject, studyLane: studyPrefix + "*"} {
		// The desk counts failures, so there is no limit on deliveries.
		_, err := stream.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: lane, FilterSubject: subject, AckPolicy: jetstream.AckExplicitPolicy, AckWait: Patience, MaxAckPending: -1, MaxWaiting: 1 << 16,
		})
		if err != nil {
			return err
		}
	}
	_, err = js.CreateOrUpdateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: parcelBucket, Storage: jetstream.MemoryStorage, TTL: 2 * parcelPatience})
	return err
}

// Add puts jobs at the end of their lanes.
func (q *Queue) Add(ctx context.Context, jobs ...Job) error {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	const inFlight = 1000
	for batch := range slices.Chunk(jobs, inFlight) {
		receipts := make([]jetstream.PubAckFuture, len(batch))
		for i, job := range batch {
			subject := solveSubject
			if job.Study != "" {
				subject = studyPrefix + job.Study
			}
			body, err := json.Marshal(job)
			if err != nil {
				return err
			}
			if receipts[i], err = q.link.js.PublishAsync(subject, body); err != nil {
				return err
			}
		}
		for _, receipt := range receipts {
			select {
			case <-receipt.Ok():
			case err := <-receipt.Err():
				return err
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	}
	return nil
}

// Withdraw takes a study's jobs off the queue.
func (q *Queue) Withdraw(ctx context.Context, study string) error {
	stream, err := q.link.js.Stream(ctx, streamName)
	if err != nil {
		return err
	}
	return stream.Purge(ctx, jetstream.WithPurgeSubject(studyPrefix+study))
}

// Length counts the jobs on the queue, with those that workers hold. A queue that is not whole is an error.
func (q *Queue) Length(ctx context.Context) (int, error) {
	stream, err := q.link.js.Stream(ctx, streamName)
	if err != nil {
		return 0, err
	}
	const lanes = 2
	state := stream.CachedInfo().State
	if state.Consumers < lanes {
		return 0, errors.New("the queue has lost a lane")
	}
	return int(state.Msgs), nil
}
