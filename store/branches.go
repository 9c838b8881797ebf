package store

import (
	"context"
	"database/sql"
	"errors"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Branch is a run that comes from another.
type Branch struct {
	Parent  Run
	Options solver.Options
	// Instance, if set, is what the visitor's draft made of revision Base. It becomes
	// the next revision, or with Scenario an instance of its own.
	Instance *shop.Instance
	Base     int
	Scenario bool
	// Schedule, if set, was made by hand, and the run is done with it at once.
	Schedule *shop.Schedule
}

// CreateBranch stores all of a branch or nothing, and ends the draft that it came from.
func (s *Store) CreateBranch(ctx context.Context, b Branch) (Run, error) {
	target, revision := Target{b.Parent.InstanceID, newID()}, b.Parent.Revision
	err := s.transact(ctx, func(tx *sql.Tx) (err error) {
		if b.Scenario {
			target.InstanceID, revision = newID(), 1
			err = insertInstance(ctx, tx, target.InstanceID, b.Instance, nil)
		} else if b.Instance != nil {
			revision, err = revise(ctx, tx, target.InstanceID, b.Base, b.Instance, nil)
		}
		if err == nil && b.Instance != nil {
			_, err = tx.ExecContext(ctx, `DELETE FROM drafts WHERE run_id = ? AND person_id = ?`, b.Parent.ID, VisitorOf(ctx).ID)
		}
		if err == nil {
			err = insertRun(ctx, tx, target, revision, b.Parent.ID, b.Options)
		}
		if err == nil && b.Schedule != nil {
			err = finishRun(ctx, tx, target.RunID, Done, "", Result{Schedule: b.Schedule})
		}
		return err
	})
	if err != nil {
		return Run{}, err
	}
	return s.Run(ctx, target.RunID)
}

// FullOptions returns a run's options with the schedules that it starts from and stays near.
func (s *Store) FullOptions(ctx context.Context, run Run) (solver.Options, error) {
	options := run.Options
	err := s.readers.QueryRowContext(ctx, `SELECT from_schedule, near_schedule FROM starts WHERE run_id = ?`, run.ID).Scan(asJSON(&options.From), asJSON(&options.Near))
	if errors.Is(err, sql.ErrNoRows) {
		return options, nil
	}
	return options, err
}
