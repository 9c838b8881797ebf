-- +goose Up
CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE people (
    id         TEXT PRIMARY KEY,
    -- In lower case. It is what a person signs in with, and is never written to.
    email      TEXT NOT NULL UNIQUE,
    name       TEXT NOT NULL,
    role       TEXT NOT NULL,
    -- An Argon2id hash, or empty for single sign-on alone.
    password   TEXT NOT NULL,
    -- The provider's issuer and subject.
    identity   TEXT UNIQUE,
    created_at INTEGER NOT NULL
) STRICT;

-- Sign-ins, API tokens, invites and password resets, by the SHA-256 of their secret.
CREATE TABLE tokens (
    hash       BLOB PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    purpose    TEXT NOT NULL,
    -- Whom it stands for. For an invite, who made it, if anyone.
    person_id  TEXT REFERENCES people ON DELETE CASCADE,
    role       TEXT NOT NULL,
    label      TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    expires_at INTEGER
) STRICT;
CREATE INDEX tokens_by_person ON tokens (person_id);

-- A link opens a run, or without one its instance's plan. Its secret is kept, so
-- that its QR code can be shown again.
CREATE TABLE links (
    id          TEXT PRIMARY KEY,
    secret      TEXT NOT NULL UNIQUE,
    instance_id TEXT NOT NULL REFERENCES instances ON DELETE CASCADE,
    run_id      TEXT REFERENCES runs (id) ON DELETE CASCADE,
    author      TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    expires_at  INTEGER
) STRICT;
CREATE INDEX links_by_target ON links (instance_id, run_id);

-- Authors are names as they were, so that what people did outlasts their accounts.
CREATE TABLE publications (
    instance_id TEXT NOT NULL REFERENCES instances ON DELETE CASCADE,
    number      INTEGER NOT NULL,
    run_id      TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    author      TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    PRIMARY KEY (instance_id, number)
) STRICT;
CREATE INDEX publications_by_run ON publications (run_id);

CREATE TABLE comments (
    position   INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    run_id     TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    job        TEXT NOT NULL,
    operation  TEXT NOT NULL,
    author_id  TEXT NOT NULL,
    author     TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    text       TEXT NOT NULL
) STRICT;
CREATE INDEX comments_by_run ON comments (run_id);

CREATE TABLE activity (
    position    INTEGER PRIMARY KEY,
    instance_id TEXT NOT NULL REFERENCES instances ON DELETE CASCADE,
    run_id      TEXT NOT NULL,
    deed        TEXT NOT NULL,
    author      TEXT NOT NULL,
    created_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX activity_by_instance ON activity (instance_id);
