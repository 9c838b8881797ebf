package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Backup copies a folder's database as it is at one moment, while a server may be writing to it.
// An older file of that name is replaced only once the copy is whole.
func Backup(ctx context.Context, folder, file string) error {
	path, err := existing(folder)
	if err != nil {
		return err
	}
	db, err := connect(path, 1, "")
	if err != nil {
		return err
	}
	defer db.Close()
	if target, err := os.Stat(file); err == nil {
		for _, suffix := range []string{"", "-wal", "-shm"} {
			if source, err := os.Stat(path + suffix); err == nil && os.SameFile(source, target) {
				return fmt.Errorf("%s is part of the database: name another file", file)
			}
		}
		if _, err := os.Stat(file + "-wal"); err == nil || target.IsDir() {
			return fmt.Errorf("%s is a folder, or a database in use: name another file", file)
		}
	}
	return copyDatabase(ctx, db, file)
}

func copyDatabase(ctx context.Context, db *sql.DB, file string) (err error) {
	file, err = filepath.Abs(file)
	if err != nil {
		return err
	}
	partial, err := os.CreateTemp(filepath.Dir(file), filepath.Base(file)+".partial-")
	if err != nil {
		return fmt.Errorf("write %s: %w", file, errors.Unwrap(err))
	}
	defer os.Remove(partial.Name())
	if _, err = db.ExecContext(ctx, `VACUUM INTO ?`, partial.Name()); err == nil {
		err = partial.Sync()
	}
	if err = errors.Join(err, partial.Close()); err == nil {
		err = os.Rename(partial.Name(), file)
	}
	if err != nil {
		return fmt.Errorf("write %s: %w", file, Explain(err))
	}
	return nil
}
