-- +goose Up
ALTER TABLE runs ADD COLUMN parent_id TEXT REFERENCES runs (id) ON DELETE SET NULL;
CREATE INDEX runs_by_parent ON runs (parent_id);

-- The schedules that a search starts from and stays near. The second may be null.
CREATE TABLE starts (
    run_id        TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    from_schedule BLOB NOT NULL,
    near_schedule BLOB NOT NULL
) STRICT;

-- One person's edits to a run, of which the first "done" are not undone.
CREATE TABLE drafts (
    run_id    TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    person_id TEXT NOT NULL,
    done      INTEGER NOT NULL,
    edits     BLOB NOT NULL,
    PRIMARY KEY (run_id, person_id)
) STRICT;

-- Work that was marked on the shop floor. It is no revision, so that it never gets in an editor's way.
CREATE TABLE reports (
    instance_id TEXT NOT NULL REFERENCES instances ON DELETE CASCADE,
    job         TEXT NOT NULL,
    operation   TEXT NOT NULL,
    actual      BLOB NOT NULL,
    author      TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    PRIMARY KEY (instance_id, job, operation)
) STRICT;
