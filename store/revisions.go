package store

import (
	"context"
	"database/sql"

	"github.com/flexshop/flexshop/solver/shop"
)

// AnyRevision as the base of an edit overrides whatever revision is the latest.
const AnyRevision = 0

// Revision returns the content of one revision, under the instance's present name.
func (s *Store) Revision(ctx context.Context, id string, number int) (*shop.Instance, error) {
	var in shop.Instance
	err := s.readers.QueryRowContext(ctx, `
		SELECT v.body, i.name FROM revisions v JOIN instances i ON i.id = v.instance_id
		WHERE v.instance_id = ? AND v.number = ?`, id, number).Scan(asJSON(&in), &in.Name)
	if err != nil {
		return nil, notFoundIfNoRow(err)
	}
	return &in, nil
}

// ReviseInstance takes the name of a valid instance, and stores it as the next
// revision if it differs from the latest. It returns ErrConflict if the latest
// is no longer base, the one that the edit started from.
func (s *Store) ReviseInstance(ctx context.Context, id string, base int, in *shop.Instance, warnings []string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		_, err := revise(ctx, tx, id, base, in, warnings)
		return err
	})
}

func revise(ctx context.Context, tx *sql.Tx, id string, base int, in *shop.Instance, warnings []string) (latest int, err error) {
	var unchanged, renamed bool
	err = tx.QueryRowContext(ctx, `
		SELECT i.revision, v.body = ?, i.name != ? FROM instances i JOIN revisions v ON v.instance_id = i.id AND v.number = i.revision
		WHERE i.id = ? AND i.deleted_at IS NULL`, body(in), in.Name, id).Scan(&latest, &unchanged, &renamed)
	if err != nil {
		return 0, notFoundIfNoRow(err)
	}
	if !unchanged {
		if base != AnyRevision && base != latest {
			return 0, ErrConflict
		}
		latest++
		if err := insertRevision(ctx, tx, id, latest, in, warnings); err != nil {
			return 0, err
		}
		if err := record(ctx, tx, Changed, Target{InstanceID: id}); err != nil {
			return 0, err
		}
	}
	if renamed {
		if err := record(ctx, tx, Renamed, Target{InstanceID: id}); err != nil {
			return 0, err
		}
	}
	_, err = tx.ExecContext(ctx, `UPDATE instances SET name = ?, name_key = ?, revision = ?, updated_at = ? WHERE id = ?`,
		in.Name, nameKey(in.Name), latest, now(), id)
	return latest, err
}

func insertRevision(ctx context.Context, tx *sql.Tx, id string, number int, in *shop.Instance, warnings []string) error {
	size, goal := in.Size(), GoalOf(in)
	_, err := tx.ExecContext(ctx, `
		INSERT INTO revisions (instance_id, number, created_at, jobs, machines, operations, options, time_unit, goal, warnings, body)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		id, number, now(), size.Jobs, size.Machines, size.Operations, size.Options, goal.Unit, asJSON(&goal.Weights), asJSON(&warnings), body(in))
	return err
}

// body leaves out the name, which belongs to the instance and not to a revision.
func body(in *shop.Instance) jsonColumn[shop.Instance] {
	nameless := *in
	nameless.Name = ""
	return asJSON(&nameless)
}
