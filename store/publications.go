package store

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// ErrNoSchedule refuses a run that may still change, or has nothing to show.
var ErrNoSchedule = errors.New("this needs a finished run with a schedule")

// Publication is a run that was made an instance's plan. The last is the current one.
type Publication struct {
	// Number counts the instance's plans from 1.
	Number    int
	RunID     string
	RunNumber int
	Author    string
	CreatedAt time.Time
}

const (
	livePublications   = `FROM publications p JOIN runs r ON r.id = p.run_id JOIN instances i ON i.id = p.instance_id AND i.deleted_at IS NULL WHERE p.instance_id = ? `
	selectPublications = `SELECT p.number, p.run_id, r.number, p.author, p.created_at ` + livePublications + `ORDER BY p.number DESC LIMIT ? OFFSET ?`
)

func scanPublication(row scanner) (p Publication, err error) {
	err = row.Scan(&p.Number, &p.RunID, &p.RunNumber, &p.Author, asTime(&p.CreatedAt))
	return p, notFoundIfNoRow(err)
}

// Publish makes a run its instance's current plan, unless it is that already.
func (s *Store) Publish(ctx context.Context, runID string) error {
	run, err := s.Run(ctx, runID)
	switch {
	case err != nil || run.Published:
		return err
	case !run.Status.Finished() || run.Objective == nil:
		return ErrNoSchedule
	}
	return s.act(ctx, Published, Target{run.InstanceID, runID}, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			INSERT INTO publications (instance_id, number, run_id, author, created_at)
			SELECT ?1, coalesce(max(number), 0) + 1, ?2, ?3, ?4 FROM publications WHERE instance_id = ?1`, run.InstanceID, runID, VisitorOf(ctx).Name, now())
		return err
	})
}

// CurrentPlan returns an instance's latest publication, or ErrNotFound.
func (s *Store) CurrentPlan(ctx context.Context, instanceID string) (Publication, error) {
	return scanPublication(s.readers.QueryRowContext(ctx, selectPublications, instanceID, 1, 0))
}

// Publications lists an instance's plans, the newest first.
func (s *Store) Publications(ctx context.Context, instanceID string, page Page) (list List[Publication], err error) {
	list.Page = page
	if err := s.readers.QueryRowContext(ctx, `SELECT count(*) `+livePublications, instanceID).Scan(&list.Total); err != nil {
		return list, err
	}
	list.Items, err = queryAll(ctx, s.readers, scanPublication, selectPublications, instanceID, page.Size, page.offset())
	return list, err
}
