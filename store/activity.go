package store

import (
	"context"
	"database/sql"
	"time"
)

// Deed is what someone did to an instance or to one of its runs.
type Deed string

// The deeds.
const (
	Added     Deed = "added"
	Changed   Deed = "changed"
	Renamed   Deed = "renamed"
	Deleted   Deed = "deleted"
	Restored  Deed = "restored"
	Solved    Deed = "solved"
	Edited    Deed = "edited"
	Published Deed = "published"
	Shared    Deed = "shared"
	Revoked   Deed = "revoked"
	Commented Deed = "commented"
)

// Event is one deed. Its author is empty where there were no accounts.
type Event struct {
	Target
	Deed         Deed
	Author       string
	InstanceName string
	RunNumber    int
	CreatedAt    time.Time
}

// act does some work and records it as the visitor's, both or neither.
func (s *Store) act(ctx context.Context, deed Deed, target Target, work func(*sql.Tx) error) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := work(tx); err != nil {
			return err
		}
		return record(ctx, tx, deed, target)
	})
}

func record(ctx context.Context, tx *sql.Tx, deed Deed, target Target) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO activity (instance_id, run_id, deed, author, created_at) VALUES (?, ?, ?, ?, ?)`,
		target.InstanceID, target.RunID, deed, VisitorOf(ctx).Name, now())
	return err
}

// Activity lists what was done to an instance, or with an empty id to all, the newest first.
func (s *Store) Activity(ctx context.Context, instanceID string, page Page) (list List[Event], err error) {
	const where = `WHERE ? IN ('', a.instance_id) `
	list.Page = page
	if err := s.readers.QueryRowContext(ctx, `SELECT count(*) FROM activity a `+where, instanceID).Scan(&list.Total); err != nil {
		return list, err
	}
	list.Items, err = queryAll(ctx, s.readers, func(row scanner) (e Event, err error) {
		err = row.Scan(&e.InstanceID, &e.RunID, &e.Deed, &e.Author, &e.InstanceName, &e.RunNumber, asTime(&e.CreatedAt))
		return e, err
	}, `SELECT a.instance_id, a.run_id, a.deed, a.author, i.name, coalesce(r.number, 0), a.created_at
		FROM activity a JOIN instances i ON i.id = a.instance_id LEFT JOIN runs r ON r.id = a.run_id `+where+`ORDER BY a.position DESC LIMIT ? OFFSET ?`,
		instanceID, page.Size, page.offset())
	return list, err
}
