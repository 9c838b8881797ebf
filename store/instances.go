package store

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// Instance describes a stored instance at its latest revision.
type Instance struct {
	ID       string
	Name     string
	Revision int
	Size     shop.Size
	// Warnings are those of reading the revision's file.
	Warnings  []string
	UpdatedAt time.Time
	Deleted   bool
	Runs      int
	Goal      Goal
	// Best is the lowest objective of the revision's runs with that goal, if one has a schedule.
	Best *float64
	// Published says that it has a current plan.
	Published bool
}

// InstanceFilter selects instances.
type InstanceFilter struct {
	// Search is part of the name, in any letter case.
	Search string
	// Deleted selects the trash instead of the live instances.
	Deleted bool
}

const selectInstances = `
	SELECT i.id, i.name, i.revision, v.jobs, v.machines, v.operations, v.options, v.warnings, v.goal, v.time_unit,
		i.updated_at, i.deleted_at IS NOT NULL,
		(SELECT count(*) FROM runs WHERE instance_id = i.id AND study_id IS NULL),
		(SELECT min(objective) FROM runs WHERE instance_id = i.id AND revision = i.revision AND goal = v.goal AND study_id IS NULL),
		EXISTS (SELECT 1 FROM publications WHERE instance_id = i.id)
	FROM instances i JOIN revisions v ON v.instance_id = i.id AND v.number = i.revision `

func scanInstance(row scanner) (Instance, error) {
	var in Instance
	err := row.Scan(&in.ID, &in.Name, &in.Revision, &in.Size.Jobs, &in.Size.Machines, &in.Size.Operations, &in.Size.Options,
		asJSON(&in.Warnings), asJSON(&in.Goal.Weights), &in.Goal.Unit, asTime(&in.UpdatedAt), &in.Deleted, &in.Runs, &in.Best, &in.Published)
	return in, notFoundIfNoRow(err)
}

// CreateInstance stores a valid instance as revision 1, and returns its id.
func (s *Store) CreateInstance(ctx context.Context, in *shop.Instance, warnings []string) (string, error) {
	id := newID()
	return id, s.transact(ctx, func(tx *sql.Tx) error { return insertInstance(ctx, tx, id, in, warnings) })
}

func insertInstance(ctx context.Context, tx *sql.Tx, id string, in *shop.Instance, warnings []string) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO instances (id, name, name_key, revision, updated_at) VALUES (?, ?, ?, 1, ?)`, id, in.Name, nameKey(in.Name), now())
	if err != nil {
		return err
	}
	if err := insertRevision(ctx, tx, id, 1, in, warnings); err != nil {
		return err
	}
	return record(ctx, tx, Added, Target{InstanceID: id})
}

// Instance describes an instance that is not in the trash.
func (s *Store) Instance(ctx context.Context, id string) (Instance, error) {
	return scanInstance(s.readers.QueryRowContext(ctx, selectInstances+`WHERE i.id = ? AND i.deleted_at IS NULL`, id))
}

// DeletedInstance describes an instance in the trash.
func (s *Store) DeletedInstance(ctx context.Context, id string) (Instance, error) {
	return scanInstance(s.readers.QueryRowContext(ctx, selectInstances+`WHERE i.id = ? AND i.deleted_at IS NOT NULL`, id))
}

// Instances lists instances, those changed last first.
func (s *Store) Instances(ctx context.Context, filter InstanceFilter, page Page) (List[Instance], error) {
	const where = `WHERE (i.deleted_at IS NOT NULL) = ? AND instr(i.name_key, ?) > 0 `
	list, search := List[Instance]{Page: page}, nameKey(strings.TrimSpace(filter.Search))
	err := s.readers.QueryRowContext(ctx, `SELECT count(*) FROM instances i `+where, filter.Deleted, search).Scan(&list.Total)
	if err != nil {
		return list, err
	}
	list.Items, err = queryAll(ctx, s.readers, scanInstance,
		selectInstances+where+`ORDER BY i.updated_at DESC, i.rowid DESC LIMIT ? OFFSET ?`,
		filter.Deleted, search, page.Size, page.offset())
	return list, err
}

// RenameInstance changes the name of all revisions of an instance.
func (s *Store) RenameInstance(ctx context.Context, id, name string) error {
	return s.changeInstance(ctx, Renamed, id, `UPDATE instances SET name = ?, name_key = ?, updated_at = ? WHERE deleted_at IS NULL AND id = ?`, name, nameKey(name), now())
}

// DeleteInstance moves an instance to the trash, with its runs.
func (s *Store) DeleteInstance(ctx context.Context, id string) error {
	return s.changeInstance(ctx, Deleted, id, `UPDATE instances SET deleted_at = ? WHERE deleted_at IS NULL AND id = ?`, now())
}

// RestoreInstance takes an instance out of the trash.
func (s *Store) RestoreInstance(ctx context.Context, id string) error {
	err := s.changeInstance(ctx, Restored, id, `UPDATE instances SET deleted_at = NULL WHERE deleted_at IS NOT NULL AND id = ?`)
	if errors.Is(err, ErrNotFound) {
		_, err = s.Instance(ctx, id) // one that is out already is no fault, and no deed
	}
	return err
}

// PurgeInstance erases an instance that is in the trash, with its runs.
func (s *Store) PurgeInstance(ctx context.Context, id string) error {
	return notFoundIfUnchanged(s.writer.ExecContext(ctx, `DELETE FROM instances WHERE id = ? AND deleted_at IS NOT NULL`, id))
}

// changeInstance runs a statement whose last parameter is the id.
func (s *Store) changeInstance(ctx context.Context, deed Deed, id, statement string, args ...any) error {
	return s.act(ctx, deed, Target{InstanceID: id}, func(tx *sql.Tx) error {
		return notFoundIfUnchanged(tx.ExecContext(ctx, statement, append(args, id)...))
	})
}

func nameKey(name string) string { return strings.ToLower(name) }
