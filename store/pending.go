package store

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

const unfinished = `status IN ('queued', 'running')`

// Pending is what the queue needs of an unfinished run.
type Pending struct {
	ID, InstanceID, StudyID string
	Threads                 int
}

// Pending describes the run for the queue.
func (r Run) Pending() Pending { return Pending{r.ID, r.InstanceID, r.StudyID, r.Options.Threads} }

// queuedRuns lists a study's queued runs, or with an empty id all, in their order.
func (s *Store) queuedRuns(ctx context.Context, studyID string) ([]Pending, error) {
	return queryAll(ctx, s.readers, func(row scanner) (Pending, error) {
		var r Run
		err := row.Scan(&r.ID, &r.InstanceID, &r.StudyID, asJSON(&r.Options))
		return r.Pending(), err
	}, `SELECT id, instance_id, coalesce(study_id, ''), options FROM runs WHERE status = ? AND ? IN ('', study_id) ORDER BY position`, Queued, studyID)
}

// MarkRun says whether an unfinished run is queued or running.
func (s *Store) MarkRun(ctx context.Context, id string, status Status) error {
	return notFoundIfUnchanged(s.writer.ExecContext(ctx, `UPDATE runs SET status = ? WHERE id = ? AND `+unfinished, status, id))
}

// StopRuns marks those of the runs that are unfinished as stopped, with no result.
func (s *Store) StopRuns(ctx context.Context, ids []string) error {
	_, err := s.writer.ExecContext(ctx, `UPDATE runs SET status = ? WHERE id IN (SELECT value FROM json_each(CAST(? AS TEXT))) AND `+unfinished, Stopped, asJSON(&ids))
	return err
}

// RequeueRuns queues the runs that a restart cut off, stops those of deleted
// instances, and returns all queued runs in their order.
func (s *Store) RequeueRuns(ctx context.Context) ([]Pending, error) {
	_, err := s.writer.ExecContext(ctx, `
		UPDATE runs SET status = iif((SELECT deleted_at FROM instances WHERE id = instance_id) IS NULL, ?, ?)
		WHERE status = ? OR status = ? AND instance_id IN (SELECT id FROM instances WHERE deleted_at IS NOT NULL)`, Queued, Stopped, Running, Queued)
	if err != nil {
		return nil, err
	}
	return s.queuedRuns(ctx, "")
}

// Checkpoint is how far an unfinished run has come.
type Checkpoint struct {
	Result
	Spent time.Duration
}

// SaveCheckpoint replaces the checkpoint of a run, if that is unfinished.
func (s *Store) SaveCheckpoint(ctx context.Context, runID string, c Checkpoint) error {
	_, err := s.writer.ExecContext(ctx, `
		INSERT OR REPLACE INTO checkpoints (run_id, spent_nanoseconds, trace, schedule) SELECT id, ?, ?, ? FROM runs WHERE id = ? AND `+unfinished,
		c.Spent, asJSON(&c.Trace), asJSON(c.Schedule), runID)
	return err
}

// Checkpoint returns a run's checkpoint, which is empty if it has none.
func (s *Store) Checkpoint(ctx context.Context, runID string) (Checkpoint, error) {
	var c Checkpoint
	err := s.readers.QueryRowContext(ctx, `SELECT spent_nanoseconds, trace, schedule FROM checkpoints WHERE run_id = ?`, runID).
		Scan(&c.Spent, asJSON(&c.Trace), asJSON(&c.Schedule))
	if errors.Is(err, sql.ErrNoRows) {
		return Checkpoint{}, nil
	}
	return c, err
}
