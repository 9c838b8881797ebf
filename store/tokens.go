package store

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"database/sql"
	"time"
)

// Purpose is what a token is good for.
type Purpose string

// The purposes. An invite and a reset work once.
const (
	Session Purpose = "session"
	API     Purpose = "api"
	Invite  Purpose = "invite"
	Reset   Purpose = "reset"
)

// Lifetime is 0 for a token that lasts until it is revoked.
func (p Purpose) Lifetime() time.Duration {
	const day = 24 * time.Hour
	return map[Purpose]time.Duration{Session: 30 * day, Invite: 7 * day, Reset: day}[p]
}

// Token describes a secret of which only the hash is kept.
type Token struct {
	ID      string
	Purpose Purpose
	// PersonID is whom it stands for, or for an invite who made it, if anyone.
	PersonID string
	// Role is the one that an invite gives.
	Role                 Role
	Label                string
	CreatedAt, ExpiresAt time.Time
}

const (
	tokenColumns = ` id, purpose, coalesce(person_id, ''), role, label, created_at, expires_at `
	// Until there is a person, every token is one.
	deleteSetupLinks = `DELETE FROM tokens WHERE NOT EXISTS (SELECT 1 FROM people)`
	unexpired        = ` (expires_at IS NULL OR expires_at > ?) `
)

func scanToken(row scanner) (t Token, err error) {
	err = row.Scan(&t.ID, &t.Purpose, &t.PersonID, &t.Role, &t.Label, asTime(&t.CreatedAt), asTime(&t.ExpiresAt))
	return t, notFoundIfNoRow(err)
}

// hashOf needs no salt and no slow hash, since a secret has 130 random bits.
func hashOf(secret string) []byte {
	hash := sha256.Sum256([]byte(secret))
	return hash[:]
}

func expiry(lifetime time.Duration) sql.Null[int64] {
	return sql.Null[int64]{V: now() + lifetime.Milliseconds(), Valid: lifetime > 0}
}

// Issue stores a token and returns its secret, which cannot be had again. A reset
// replaces the person's earlier one.
func (s *Store) Issue(ctx context.Context, t Token) (secret string, err error) {
	secret = rand.Text()
	return secret, s.transact(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM tokens WHERE expires_at <= ? OR ? AND purpose = ? AND person_id = ?`, now(), t.Purpose == Reset, Reset, t.PersonID)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `
			INSERT INTO tokens (hash, id, purpose, person_id, role, label, created_at, expires_at) VALUES (?, ?, ?, nullif(?, ''), ?, ?, ?, ?)`,
			hashOf(secret), newID(), t.Purpose, t.PersonID, t.Role, t.Label, now(), expiry(t.Purpose.Lifetime()))
		return err
	})
}

// Token finds a token that is still good.
func (s *Store) Token(ctx context.Context, purpose Purpose, secret string) (Token, error) {
	return scanToken(s.readers.QueryRowContext(ctx, `SELECT`+tokenColumns+`FROM tokens WHERE hash = ? AND purpose = ? AND`+unexpired, hashOf(secret), purpose, now()))
}

// Bearer returns the person whom a token stands for.
func (s *Store) Bearer(ctx context.Context, purpose Purpose, secret string) (Person, error) {
	return scanPerson(s.readers.QueryRowContext(ctx, selectPeople+`JOIN tokens t ON t.person_id = p.id WHERE t.hash = ? AND t.purpose = ? AND`+unexpired,
		hashOf(secret), purpose, now()))
}

// Tokens lists the good tokens of a person, or with an empty id everyone's, the newest first.
func (s *Store) Tokens(ctx context.Context, purpose Purpose, personID string) ([]Token, error) {
	return queryAll(ctx, s.readers, scanToken, `SELECT`+tokenColumns+`FROM tokens WHERE purpose = ? AND ? IN ('', person_id) AND`+unexpired+`ORDER BY rowid DESC`,
		purpose, personID, now())
}

// Revoke ends a token of a person, or with an empty id anyone's.
func (s *Store) Revoke(ctx context.Context, purpose Purpose, personID, id string) error {
	return notFoundIfUnchanged(s.writer.ExecContext(ctx, `DELETE FROM tokens WHERE id = ? AND purpose = ? AND ? IN ('', person_id)`, id, purpose, personID))
}

func useUp(ctx context.Context, tx *sql.Tx, purpose Purpose, secret string) (Token, error) {
	return scanToken(tx.QueryRowContext(ctx, `DELETE FROM tokens WHERE hash = ? AND purpose = ? AND`+unexpired+`RETURNING`+tokenColumns, hashOf(secret), purpose, now()))
}

// Discard ends the token that has a secret, if there is one.
func (s *Store) Discard(ctx context.Context, purpose Purpose, secret string) error {
	_, err := s.writer.ExecContext(ctx, `DELETE FROM tokens WHERE hash = ? AND purpose = ?`, hashOf(secret), purpose)
	return err
}

// IssueSetup returns the one invite that makes a server's first admin. Earlier ones end.
func (s *Store) IssueSetup(ctx context.Context) (secret string, err error) {
	if _, err := s.writer.ExecContext(ctx, deleteSetupLinks); err != nil {
		return "", err
	}
	return s.Issue(ctx, Token{Purpose: Invite, Role: Admin, Label: "First start"})
}
