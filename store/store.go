// Package store keeps instances, their runs, and the people who share them in SQLite.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	_ "modernc.org/sqlite" // registers the driver
)

// The errors that callers tell apart.
var (
	ErrNotFound = errors.New("not found")
	ErrConflict = errors.New("the instance was changed since it was read")
)

const fileName = "flexshop.db"

// Store is a database. Its methods are safe for concurrent use.
type Store struct {
	// writer has one connection, so writes wait in Go instead of on a lock.
	writer, readers *sql.DB
}

// Open opens the database in a folder, creating and migrating it as needed.
func Open(ctx context.Context, folder string) (*Store, error) {
	path, err := pathIn(folder, fileName)
	if err != nil {
		return nil, err
	}
	return openFile(ctx, path, true)
}

// OpenExisting opens the database of a server, which may be running. So it neither creates nor migrates it.
func OpenExisting(ctx context.Context, folder string) (*Store, error) {
	path, err := existing(folder)
	if err != nil {
		return nil, err
	}
	return openFile(ctx, path, false)
}

func openFile(ctx context.Context, path string, mayMigrate bool) (_ *Store, err error) {
	var s Store
	if s.writer, err = connect(path, 1, "_txlock=immediate&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)"); err != nil {
		return nil, err
	}
	const readers = 8
	if s.readers, err = connect(path, readers, "_pragma=query_only(1)"); err != nil {
		return nil, errors.Join(err, s.writer.Close())
	}
	if err := s.migrate(ctx, path, mayMigrate); err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", path, Explain(err)), s.Close())
	}
	return &s, nil
}

func existing(folder string) (path string, err error) {
	if path, err = filepath.Abs(filepath.Join(folder, fileName)); err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		return "", fmt.Errorf("there is no database in %s (choose its folder with --data): %w", folder, err)
	}
	return path, nil
}

// Close closes the database.
func (s *Store) Close() error { return errors.Join(s.readers.Close(), s.writer.Close()) }

// pathIn returns the absolute path of a file in the data folder, which it creates.
func pathIn(folder, file string) (string, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", fmt.Errorf("create the data folder: %w", err)
	}
	return filepath.Abs(filepath.Join(folder, file))
}

func connect(path string, connections int, settings string) (*sql.DB, error) {
	source := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), // a Windows path has no slash in front
		RawQuery: "_pragma=busy_timeout(5000)&_pragma=foreign_keys(1)&" + settings,
	}
	db, err := sql.Open("sqlite", source.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	return db, nil
}
