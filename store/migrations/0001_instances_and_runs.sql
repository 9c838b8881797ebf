-- +goose Up
-- Times are Unix milliseconds.
CREATE TABLE instances (
    id         TEXT PRIMARY KEY,
    name       TEXT NOT NULL,
    -- The name in lower case: SQLite folds ASCII letters only.
    name_key   TEXT NOT NULL,
    revision   INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    deleted_at INTEGER
) STRICT;
CREATE INDEX instances_by_update ON instances (updated_at);

-- A revision never changes. Its body comes last, so that lists do not read it.
CREATE TABLE revisions (
    instance_id TEXT NOT NULL REFERENCES instances ON DELETE CASCADE,
    number      INTEGER NOT NULL,
    created_at  INTEGER NOT NULL,
    jobs        INTEGER NOT NULL,
    machines    INTEGER NOT NULL,
    operations  INTEGER NOT NULL,
    options     INTEGER NOT NULL,
    time_unit   TEXT NOT NULL,
    -- The objective's weights, written so that equal ones have equal bytes.
    goal        BLOB NOT NULL,
    warnings    BLOB NOT NULL,
    body        BLOB NOT NULL,
    PRIMARY KEY (instance_id, number)
) STRICT;

CREATE TABLE runs (
    position    INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    instance_id TEXT NOT NULL,
    revision    INTEGER NOT NULL,
    number      INTEGER NOT NULL,
    status      TEXT NOT NULL,
    options     BLOB NOT NULL,
    -- The revision's, unless the options overrule it.
    goal        BLOB NOT NULL,
    created_at  INTEGER NOT NULL,
    failure     TEXT NOT NULL DEFAULT '',
    objective   REAL,
    makespan    REAL,
    optimal     INTEGER NOT NULL DEFAULT 0,
    seconds     REAL NOT NULL DEFAULT 0,
    UNIQUE (instance_id, number),
    FOREIGN KEY (instance_id, revision) REFERENCES revisions ON DELETE CASCADE
) STRICT;
CREATE INDEX runs_by_objective ON runs (instance_id, revision, goal, objective, makespan);

CREATE TABLE results (
    run_id   TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    trace    BLOB NOT NULL,
    schedule BLOB NOT NULL
) STRICT;

-- How files with the same headers were last read, and into which instance.
CREATE TABLE mappings (
    signature   TEXT PRIMARY KEY,
    choices     BLOB NOT NULL,
    instance_id TEXT REFERENCES instances ON DELETE SET NULL
) STRICT;
