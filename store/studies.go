package store

import (
	"context"
	"database/sql"
	"time"

	"github.com/flexshop/flexshop/solver/study"
)

// Study describes an experiment, and how far it has come.
type Study struct {
	ID        string
	Design    study.Design
	Author    string
	CreatedAt time.Time
	// Total counts its runs. Finished are those with an outcome, of which some may have failed.
	Total, Finished, Failed int
	// Unfinished are queued or running. The rest were stopped.
	Unfinished int
}

// Status is Running, Done or Stopped.
func (s Study) Status() Status {
	switch {
	case s.Unfinished > 0:
		return Running
	case s.Finished == s.Total:
		return Done
	}
	return Stopped
}

const selectStudies = `
	SELECT s.id, s.design, s.author, s.created_at,
		(SELECT max(number) + 1 FROM trials WHERE study_id = s.id),
		(SELECT count(*) FROM trials WHERE study_id = s.id AND outcome IS NULL),
		(SELECT count(*) FROM runs WHERE study_id = s.id AND status = 'failed'),
		(SELECT count(*) FROM runs WHERE study_id = s.id AND ` + unfinished + `)
	FROM studies s `

func scanStudy(row scanner) (Study, error) {
	var s Study
	var without int
	err := row.Scan(&s.ID, asJSON(&s.Design), &s.Author, asTime(&s.CreatedAt), &s.Total, &without, &s.Failed, &s.Unfinished)
	s.Finished = s.Total - without
	return s, notFoundIfNoRow(err)
}

// CreateStudy stores a valid design with all its runs queued, and returns its id and those runs.
func (s *Store) CreateStudy(ctx context.Context, design *study.Design) (string, []Pending, error) {
	id := newID()
	var runs []Pending
	err := s.transact(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO studies (id, author, created_at, design) VALUES (?, ?, ?, ?)`, id, VisitorOf(ctx).Name, now(), asJSON(design))
		if err == nil {
			runs, err = insertTrials(ctx, tx, id, design)
		}
		return err
	})
	return id, runs, err
}

func insertTrials(ctx context.Context, tx *sql.Tx, studyID string, design *study.Design) ([]Pending, error) {
	// Parsing the statement anew would take most of the time.
	insert, err := tx.PrepareContext(ctx, insertQueued)
	if err != nil {
		return nil, err
	}
	defer insert.Close()
	var runs []Pending
	for _, trial := range design.Trials() {
		in := design.Instances[trial.Instance]
		run := Pending{newID(), in.ID, studyID, trial.Options.Threads}
		if err := notFoundIfUnchanged(insert.ExecContext(ctx, queuedValues(Target{in.ID, run.ID}, in.Revision, "", studyID, trial.Options)...)); err != nil {
			return nil, err
		}
		runs = append(runs, run)
	}
	_, err = tx.ExecContext(ctx, `
		INSERT INTO trials (study_id, number, run_id) SELECT study_id, row_number() OVER (ORDER BY position) - 1, id FROM runs WHERE study_id = ?`, studyID)
	return runs, err
}

// Study describes one study.
func (s *Store) Study(ctx context.Context, id string) (Study, error) {
	return scanStudy(s.readers.QueryRowContext(ctx, selectStudies+`WHERE s.id = ?`, id))
}

// Studies lists the studies, the newest first.
func (s *Store) Studies(ctx context.Context, page Page) (list List[Study], err error) {
	list.Page = page
	if err := s.readers.QueryRowContext(ctx, `SELECT count(*) FROM studies`).Scan(&list.Total); err != nil {
		return list, err
	}
	list.Items, err = queryAll(ctx, s.readers, scanStudy, selectStudies+`ORDER BY s.position DESC LIMIT ? OFFSET ?`, page.Size, page.offset())
	return list, err
}

// FinishTrial is FinishRun for a run of a study, which is done unless its outcome has a failure.
func (s *Store) FinishTrial(ctx context.Context, runID string, outcome study.Outcome, result Result) error {
	status := Done
	if outcome.Failure != "" {
		status = Failed
	}
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := finishRun(ctx, tx, runID, status, outcome.Failure, result); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, `UPDATE trials SET outcome = ? WHERE run_id = ?`, asJSON(&outcome), runID)
		return err
	})
}

// Outcomes lists those of a study's finished trials, in their order.
func (s *Store) Outcomes(ctx context.Context, studyID string) ([]study.Outcome, error) {
	return queryAll(ctx, s.readers, func(row scanner) (o study.Outcome, err error) {
		// The columns after the JSON fill in what it lacks.
		err = row.Scan(asJSON(&o), &o.Trial, &o.Run)
		return o, err
	}, `SELECT outcome, number, run_id FROM trials WHERE study_id = ? AND outcome IS NOT NULL ORDER BY number`, studyID)
}

// ResumeStudy queues a study's stopped and failed runs again, unless their instances
// are in the trash, and returns all its queued runs.
func (s *Store) ResumeStudy(ctx context.Context, id string) ([]Pending, error) {
	err := s.transact(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			UPDATE runs SET status = ?, failure = '' WHERE study_id = ? AND status IN (?, ?)
			AND instance_id IN (SELECT id FROM instances WHERE deleted_at IS NULL)`, Queued, id, Stopped, Failed)
		if err == nil {
			_, err = tx.ExecContext(ctx, `UPDATE trials SET outcome = NULL WHERE run_id IN (SELECT id FROM runs WHERE study_id = ? AND status = ?)`, id, Queued)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.queuedRuns(ctx, id)
}

// DeleteStudy erases a study and its runs. A run that someone has published, shared,
// commented on or built on stays, as a single run.
func (s *Store) DeleteStudy(ctx context.Context, id string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			UPDATE runs SET study_id = NULL WHERE study_id = ? AND id IN (
				SELECT run_id FROM publications UNION SELECT run_id FROM links UNION SELECT run_id FROM comments
				UNION SELECT run_id FROM drafts UNION SELECT parent_id FROM runs)`, id)
		if err != nil {
			return err
		}
		return notFoundIfUnchanged(tx.ExecContext(ctx, `DELETE FROM studies WHERE id = ?`, id))
	})
}
