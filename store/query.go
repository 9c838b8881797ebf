package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/go-json-experiment/json"
	jsonv1 "github.com/go-json-experiment/json/v1"
)

// Page selects part of a list.
type Page struct {
	// Number counts from 1.
	Number, Size int
}

func (p Page) offset() int { return (p.Number - 1) * p.Size }

// List is one page of items, and the number of items on all pages.
type List[T any] struct {
	Page
	Items []T
	Total int
}

// scanner is a *sql.Row or a *sql.Rows.
type scanner interface{ Scan(into ...any) error }

func queryAll[T any](ctx context.Context, db *sql.DB, scan func(scanner) (T, error), query string, args ...any) ([]T, error) {
	rows, err := db.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var items []T
	for rows.Next() {
		item, err := scan(rows)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, rows.Err()
}

func (s *Store) transact(ctx context.Context, work func(*sql.Tx) error) error {
	tx, err := s.writer.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := work(tx); err != nil {
		return errors.Join(err, tx.Rollback())
	}
	return tx.Commit()
}

func notFoundIfNoRow(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ErrNotFound
	}
	return err
}

func notFoundIfUnchanged(result sql.Result, err error) error {
	if err != nil {
		return err
	}
	changed, err := result.RowsAffected()
	if err == nil && changed == 0 {
		return ErrNotFound
	}
	return err
}

// newID returns 60 random bits, so that ids from two databases do not collide.
func newID() string { return strings.ToLower(rand.Text()[:12]) }

func now() int64 { return time.Now().UnixMilli() }

// jsonColumn stores a value as JSON.
type jsonColumn[T any] struct{ value *T }

func asJSON[T any](value *T) jsonColumn[T] { return jsonColumn[T]{value} }

func (c jsonColumn[T]) Value() (driver.Value, error) {
	return json.Marshal(c.value, json.Deterministic(true), jsonv1.FormatDurationAsNano(true))
}

func (c jsonColumn[T]) Scan(source any) error {
	data, ok := source.([]byte)
	if !ok {
		return fmt.Errorf("a JSON column holds a %T", source)
	}
	return json.Unmarshal(data, c.value, jsonv1.FormatDurationAsNano(true))
}

// timeColumn reads Unix milliseconds, and NULL as the zero time.
type timeColumn struct{ value *time.Time }

func asTime(value *time.Time) timeColumn { return timeColumn{value} }

func (c timeColumn) Scan(source any) error {
	var millis sql.Null[int64]
	err := millis.Scan(source)
	if millis.Valid {
		*c.value = time.UnixMilli(millis.V)
	}
	return err
}
