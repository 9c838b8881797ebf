package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"time"
)

// Target is a run, or without one an instance's plan.
type Target struct{ InstanceID, RunID string }

// Link lets anyone who has its secret read its target.
type Link struct {
	Target
	ID, Secret, Author string
	// ExpiresAt is zero for a link that lasts until it is revoked.
	CreatedAt, ExpiresAt time.Time
}

const selectLinks = `
	SELECT l.id, l.secret, l.instance_id, coalesce(l.run_id, ''), l.author, l.created_at, l.expires_at
	FROM links l JOIN instances i ON i.id = l.instance_id AND i.deleted_at IS NULL WHERE` + unexpired

func scanLink(row scanner) (l Link, err error) {
	err = row.Scan(&l.ID, &l.Secret, &l.InstanceID, &l.RunID, &l.Author, asTime(&l.CreatedAt), asTime(&l.ExpiresAt))
	return l, notFoundIfNoRow(err)
}

// Share stores a link. With a lifetime of 0 it does not expire.
func (s *Store) Share(ctx context.Context, target Target, lifetime time.Duration) (Link, error) {
	secret := rand.Text()
	err := s.act(ctx, Shared, target, func(tx *sql.Tx) error {
		return notFoundIfUnchanged(tx.ExecContext(ctx, `
			INSERT INTO links (id, secret, instance_id, run_id, author, created_at, expires_at)
			SELECT ?, ?, id, nullif(?, ''), ?, ?, ? FROM instances WHERE id = ? AND deleted_at IS NULL`,
			newID(), secret, target.RunID, VisitorOf(ctx).Name, now(), expiry(lifetime), target.InstanceID))
	})
	if err != nil {
		return Link{}, err
	}
	return s.Link(ctx, secret)
}

// Link finds a link that is still good.
func (s *Store) Link(ctx context.Context, secret string) (Link, error) {
	return scanLink(s.readers.QueryRowContext(ctx, selectLinks+`AND l.secret = ?`, now(), secret))
}

// Links lists the good links to a target, the newest first.
func (s *Store) Links(ctx context.Context, target Target) ([]Link, error) {
	return queryAll(ctx, s.readers, scanLink, selectLinks+`AND l.instance_id = ? AND l.run_id IS nullif(?, '') ORDER BY l.rowid DESC`,
		now(), target.InstanceID, target.RunID)
}

// RevokeLink ends a link, and returns what it opened.
func (s *Store) RevokeLink(ctx context.Context, id string) (target Target, err error) {
	err = s.transact(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `DELETE FROM links WHERE id = ? RETURNING instance_id, coalesce(run_id, '')`, id).Scan(&target.InstanceID, &target.RunID)
		if err != nil {
			return notFoundIfNoRow(err)
		}
		return record(ctx, tx, Revoked, target)
	})
	return target, err
}
