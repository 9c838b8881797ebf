package store

import (
	"context"
	"database/sql"
	"errors"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Result is what a run found.
type Result struct {
	// Schedule is nil if the run has found none.
	Schedule *shop.Schedule
	// Trace is a sample of the generations, with the first and the latest.
	Trace []solver.Generation
}

// FinishRun gives a run its final status and its result, both or neither. It returns
// ErrNotFound if the run has finished already, so that a run is recorded once.
func (s *Store) FinishRun(ctx context.Context, id string, status Status, failure string, result Result) error {
	return s.transact(ctx, func(tx *sql.Tx) error { return finishRun(ctx, tx, id, status, failure, result) })
}

func finishRun(ctx context.Context, tx *sql.Tx, id string, status Status, failure string, result Result) error {
	err := notFoundIfUnchanged(tx.ExecContext(ctx, `UPDATE runs SET status = ?, failure = ? WHERE id = ? AND `+unfinished, status, failure, id))
	if err == nil {
		_, err = tx.ExecContext(ctx, `DELETE FROM checkpoints WHERE run_id = ?`, id)
	}
	if err != nil || result.Schedule == nil {
		return err
	}
	schedule := result.Schedule
	_, err = tx.ExecContext(ctx, `UPDATE runs SET objective = ?, makespan = ?, optimal = ?, seconds = ? WHERE id = ?`,
		schedule.Objective, schedule.Metrics[shop.Makespan], schedule.Status == shop.Optimal, schedule.Seconds, id)
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `INSERT INTO results (run_id, trace, schedule) VALUES (?, ?, ?)`, id, asJSON(&result.Trace), asJSON(schedule))
	return err
}

// Result returns a run's stored result, which is empty if it has none.
func (s *Store) Result(ctx context.Context, runID string) (Result, error) {
	var result Result
	err := s.readers.QueryRowContext(ctx, `SELECT trace, schedule FROM results WHERE run_id = ?`, runID).
		Scan(asJSON(&result.Trace), asJSON(&result.Schedule))
	if errors.Is(err, sql.ErrNoRows) {
		return Result{}, nil
	}
	return result, err
}
