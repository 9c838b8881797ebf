package store

import (
	"context"
	"errors"
	"fmt"
	"io"

	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// ErrLocked refuses a data folder that is taken.
var ErrLocked = errors.New("another Flexshop is serving this data folder")

// Lock claims a data folder for one server, until it is closed or the process
// dies. It borrows SQLite's file locks, which work on every system, and takes
// them on a file of its own, so that others can still read the database.
func Lock(ctx context.Context, folder string) (io.Closer, error) {
	path, err := pathIn(folder, "flexshop.lock")
	if err != nil {
		return nil, err
	}
	db, err := connect(path, 1, "_pragma=locking_mode(EXCLUSIVE)")
	if err != nil {
		return nil, err
	}
	if _, err = db.ExecContext(ctx, `PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE; COMMIT`); err == nil {
		return db, nil
	}
	if refusal, ok := errors.AsType[*sqlite.Error](err); ok && refusal.Code() == codes.SQLITE_BUSY {
		err = ErrLocked
	} else {
		err = fmt.Errorf("%s: %w", folder, Explain(err))
	}
	return nil, errors.Join(err, db.Close())
}
