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
	// Withdrawn are the shop floor's reports that the draft has taken back.
	Withdrawn []Report
	// Schedule, if set, was made by hand, and the run is done with it at once.
	Schedule *shop.Schedule
}

// CreateBranch stores all of a branch or nothing. It ends the draft that it came
// from, but for a scenario's, which may yet be wanted for the instance itself.
func (s *Store) CreateBranch(ctx context.Context, b Branch) (Run, error) {
	target, revision := Target{b.Parent.InstanceID, newID()}, b.Parent.Revision
	err := s.transact(ctx, func(tx *sql.Tx) (err error) {
		if b.Scenario {
			target.InstanceID, revision = newID(), 1
			err = insertInstance(ctx, tx, target.InstanceID, b.Instance, nil)
		} else if b.Instance != nil {
			revision, err = adoptDraft(ctx, tx, b)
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

func adoptDraft(ctx context.Context, tx *sql.Tx, b Branch) (revision int, err error) {
	for _, report := range b.Withdrawn {
		if _, err := tx.ExecContext(ctx, deleteReport, b.Parent.InstanceID, report.Job, report.Operation); err != nil {
			return 0, err
		}
	}
	if _, err := tx.ExecContext(ctx, `DELETE FROM drafts WHERE run_id = ? AND person_id = ?`, b.Parent.ID, VisitorOf(ctx).ID); err != nil {
		return 0, err
	}
	return revise(ctx, tx, b.Parent.InstanceID, b.Base, b.Instance, nil)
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
