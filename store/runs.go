package store

import (
	"context"
	"database/sql"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Status is where a run stands.
type Status string

// The statuses of a run.
const (
	Queued  Status = "queued"
	Running Status = "running"
	Done    Status = "done"
	Stopped Status = "stopped"
	Failed  Status = "failed"
)

// Finished reports whether a run with this status will never change again.
func (s Status) Finished() bool { return s != Queued && s != Running }

// Run describes one solve of one revision.
type Run struct {
	ID           string
	InstanceID   string
	InstanceName string
	Revision     int
	// Outdated says that the instance has a later revision.
	Outdated bool
	// Number counts the instance's runs from 1.
	Number    int
	Status    Status
	Options   solver.Options
	Goal      Goal
	CreatedAt time.Time
	// Failure is why a failed run failed.
	Failure string
	// Objective is nil until the run has a schedule.
	Objective *float64
	Optimal   bool
	Seconds   float64
	// Best marks the run with the lowest objective of its revision and goal. Ties go
	// to the shorter makespan, then to the earlier run.
	Best bool
	// Published says that the run is its instance's current plan.
	Published bool
	// ParentID and ParentNumber are those of the run that it was made from, unless that is in the trash.
	ParentID     string
	ParentNumber int
	// Original names the parent's instance if that is another, as a scenario's is.
	Original string
	// StudyID is set for a run of a study. Such runs are in no list but the study's, and never the best.
	StudyID string
}

// Target names the run for a link, a comment or a deed.
func (r Run) Target() Target { return Target{r.InstanceID, r.ID} }

const (
	runsOfLiveInstances = `FROM runs r JOIN instances i ON i.id = r.instance_id AND i.deleted_at IS NULL `
	selectRuns          = `
	SELECT r.id, r.instance_id, i.name, r.revision, r.revision < i.revision, r.number, r.status, r.options, r.goal,
		(SELECT time_unit FROM revisions WHERE instance_id = r.instance_id AND number = r.revision),
		r.created_at, r.failure, r.objective, r.optimal, r.seconds,
		r.position IS (SELECT position FROM runs WHERE instance_id = r.instance_id AND revision = r.revision
			AND goal = r.goal AND objective IS NOT NULL AND study_id IS NULL ORDER BY objective, makespan, position LIMIT 1),
		r.id IS (SELECT run_id FROM publications WHERE instance_id = r.instance_id ORDER BY number DESC LIMIT 1),
		coalesce(p.id, ''), coalesce(p.number, 0), coalesce((SELECT name FROM instances WHERE id = p.instance_id AND id != i.id), ''),
		coalesce(r.study_id, '') ` + runsOfLiveInstances + `
	LEFT JOIN runs p ON p.id = r.parent_id AND (SELECT deleted_at FROM instances WHERE id = p.instance_id) IS NULL `
)

func scanRun(row scanner) (Run, error) {
	var r Run
	err := row.Scan(&r.ID, &r.InstanceID, &r.InstanceName, &r.Revision, &r.Outdated, &r.Number, &r.Status, asJSON(&r.Options),
		asJSON(&r.Goal.Weights), &r.Goal.Unit, asTime(&r.CreatedAt), &r.Failure, &r.Objective, &r.Optimal, &r.Seconds, &r.Best, &r.Published, &r.ParentID, &r.ParentNumber, &r.Original, &r.StudyID)
	return r, notFoundIfNoRow(err)
}

// CreateRun stores a queued run of a revision.
func (s *Store) CreateRun(ctx context.Context, instanceID string, revision int, options solver.Options) (Run, error) {
	id := newID()
	if err := s.transact(ctx, func(tx *sql.Tx) error { return insertRun(ctx, tx, Target{instanceID, id}, revision, "", options) }); err != nil {
		return Run{}, err
	}
	return s.Run(ctx, id)
}

func insertRun(ctx context.Context, tx *sql.Tx, run Target, revision int, parentID string, options solver.Options) error {
	err := notFoundIfUnchanged(tx.ExecContext(ctx, insertQueued, queuedValues(run, revision, parentID, "", options)...))
	if err == nil && options.From != nil {
		_, err = tx.ExecContext(ctx, `INSERT INTO starts (run_id, from_schedule, near_schedule) VALUES (?, ?, ?)`, run.RunID, asJSON(&options.From), asJSON(&options.Near))
	}
	if err != nil {
		return err
	}
	if options.Algorithm == solver.Edited {
		return record(ctx, tx, Edited, run)
	}
	return record(ctx, tx, Solved, run)
}

const insertQueued = `
	INSERT INTO runs (id, instance_id, revision, parent_id, study_id, number, status, options, goal, created_at)
	SELECT ?, i.id, v.number, nullif(?, ''), nullif(?, ''), (SELECT coalesce(max(number), 0) + 1 FROM runs WHERE instance_id = i.id), ?, ?, iif(?, ?, v.goal), ?
	FROM instances i JOIN revisions v ON v.instance_id = i.id
	WHERE i.id = ? AND v.number = ? AND i.deleted_at IS NULL`

// queuedValues are the arguments of insertQueued.
func queuedValues(run Target, revision int, parentID, studyID string, options solver.Options) []any {
	return []any{run.RunID, parentID, studyID, Queued, asJSON(&options), options.Objective != "", asJSON(&shop.Metrics{options.Objective: 1}), now(), run.InstanceID, revision}
}

// Run describes a run whose instance is not in the trash.
func (s *Store) Run(ctx context.Context, id string) (Run, error) {
	return scanRun(s.readers.QueryRowContext(ctx, selectRuns+`WHERE r.id = ?`, id))
}

// Runs lists an instance's runs, or with an empty id all runs, the newest first.
func (s *Store) Runs(ctx context.Context, instanceID string, page Page) (List[Run], error) {
	where := `WHERE r.study_id IS NULL AND r.instance_id = ? `
	if instanceID == "" {
		where = `WHERE r.study_id IS NULL AND ? = '' `
	}
	list := List[Run]{Page: page}
	err := s.readers.QueryRowContext(ctx, `SELECT count(*) `+runsOfLiveInstances+where, instanceID).Scan(&list.Total)
	if err != nil {
		return list, err
	}
	list.Items, err = queryAll(ctx, s.readers, scanRun, selectRuns+where+`ORDER BY r.position DESC LIMIT ? OFFSET ?`,
		instanceID, page.Size, page.offset())
	return list, err
}
