-- +goose Up
CREATE TABLE studies (
    position   INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    author     TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    design     BLOB NOT NULL
) STRICT;

-- The outcome is null until the run is done or has failed. It outlasts the run's instance.
CREATE TABLE trials (
    study_id TEXT NOT NULL REFERENCES studies (id) ON DELETE CASCADE,
    number   INTEGER NOT NULL,
    run_id   TEXT NOT NULL UNIQUE,
    outcome  BLOB,
    PRIMARY KEY (study_id, number)
) STRICT;
CREATE INDEX trials_without_outcome ON trials (study_id) WHERE outcome IS NULL;

ALTER TABLE runs ADD COLUMN study_id TEXT REFERENCES studies (id) ON DELETE CASCADE;
CREATE INDEX runs_by_study ON runs (study_id, status) WHERE study_id IS NOT NULL;
CREATE INDEX single_runs ON runs (position, instance_id) WHERE study_id IS NULL;
CREATE INDEX single_runs_by_instance ON runs (instance_id) WHERE study_id IS NULL;
DROP INDEX runs_by_objective;
CREATE INDEX single_runs_by_objective ON runs (instance_id, revision, goal, objective, makespan) WHERE study_id IS NULL;

-- Deleting a run looks for its links.
CREATE INDEX links_by_run ON links (run_id);

-- How far an unfinished run that is bounded by time has come.
CREATE TABLE checkpoints (
    run_id            TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    spent_nanoseconds INTEGER NOT NULL,
    trace             BLOB NOT NULL,
    schedule          BLOB NOT NULL
) STRICT;
