package store

import (
	"errors"

	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// The troubles of the machine, rather than of a request.
var (
	ErrDiskFull = errors.New("the disk is full: free some space, then try again (what was stored before is safe)")
	ErrReadOnly = errors.New("the data folder cannot be written to: check its owner and its permissions, and that its disk is not read-only")
	ErrBusy     = errors.New("another program has locked the database: close it, then try again")
	ErrDamaged  = errors.New("the file is damaged, or is no database: restore a backup")
)

// Explain returns the trouble that an error of the database stands for, or else the error itself.
func Explain(err error) error {
	refusal, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	const primary = 0xff
	switch code := refusal.Code(); {
	// The index of the log is mapped into memory, and is the first thing to grow.
	case code&primary == codes.SQLITE_FULL, code == codes.SQLITE_IOERR_SHMSIZE:
		return ErrDiskFull
	case code&primary == codes.SQLITE_READONLY, code&primary == codes.SQLITE_CANTOPEN, code == codes.SQLITE_IOERR_LOCK:
		return ErrReadOnly
	case code&primary == codes.SQLITE_BUSY:
		return ErrBusy
	case code&primary == codes.SQLITE_CORRUPT, code&primary == codes.SQLITE_NOTADB:
		return ErrDamaged
	}
	return err
}
