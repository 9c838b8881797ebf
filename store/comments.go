package store

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"
)

// These keep a run's page, which shows all its comments, small.
const (
	LongestComment = 2000
	maxComments    = 500
)

// The comments that are refused.
var (
	ErrCommentLength   = fmt.Errorf("a comment needs 1 to %d characters", LongestComment)
	ErrTooManyComments = fmt.Errorf("a run has room for %d comments: delete some first", maxComments)
)

// Comment is about a run, or about one of its operations if it names one.
type Comment struct {
	ID, Job, Operation, Text string
	AuthorID, Author         string
	CreatedAt                time.Time
}

// AddComment stores the visitor's comment, and returns it whole.
func (s *Store) AddComment(ctx context.Context, run Target, c Comment) (Comment, error) {
	c.Text = strings.TrimSpace(strings.ToValidUTF8(strings.ReplaceAll(c.Text, "\r\n", "\n"), "?"))
	if c.Text == "" || utf8.RuneCountInString(c.Text) > LongestComment {
		return c, ErrCommentLength
	}
	author := VisitorOf(ctx)
	c.ID, c.AuthorID, c.Author, c.CreatedAt = newID(), author.ID, author.Name, time.UnixMilli(now())
	return c, s.act(ctx, Commented, run, func(tx *sql.Tx) error {
		var count int
		if err := tx.QueryRowContext(ctx, `SELECT count(*) FROM comments WHERE run_id = ?`, run.RunID).Scan(&count); err != nil {
			return err
		} else if count >= maxComments {
			return ErrTooManyComments
		}
		_, err := tx.ExecContext(ctx, `INSERT INTO comments (id, run_id, job, operation, author_id, author, created_at, text) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
			c.ID, run.RunID, c.Job, c.Operation, c.AuthorID, c.Author, c.CreatedAt.UnixMilli(), c.Text)
		return err
	})
}

// Comments lists a run's comments, the oldest first.
func (s *Store) Comments(ctx context.Context, runID string) ([]Comment, error) {
	return queryAll(ctx, s.readers, func(row scanner) (c Comment, err error) {
		err = row.Scan(&c.ID, &c.Job, &c.Operation, &c.Text, &c.AuthorID, &c.Author, asTime(&c.CreatedAt))
		return c, err
	}, `SELECT id, job, operation, text, author_id, author, created_at FROM comments WHERE run_id = ? ORDER BY position`, runID)
}

// MayDelete reports whether a comment is the visitor's to delete.
func (v Visitor) MayDelete(c Comment) bool { return v.May(Admin) || v.SignedIn() && v.ID == c.AuthorID }

// DeleteComment erases a comment, if the visitor may.
func (s *Store) DeleteComment(ctx context.Context, runID, id string) error {
	v := VisitorOf(ctx)
	return notFoundIfUnchanged(s.writer.ExecContext(ctx, `DELETE FROM comments WHERE id = ? AND run_id = ? AND (? OR author_id = nullif(?, ''))`, id, runID, v.May(Admin), v.ID))
}
