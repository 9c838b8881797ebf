package store

import "context"

// SetAddress notes where the server was last reached, for links that the command line prints.
func (s *Store) SetAddress(ctx context.Context, url string) error {
	_, err := s.writer.ExecContext(ctx, `INSERT OR REPLACE INTO settings (name, value) VALUES ('address', ?)`, url)
	return err
}

// Address returns that address, or ErrNotFound.
func (s *Store) Address(ctx context.Context) (url string, err error) {
	err = s.readers.QueryRowContext(ctx, `SELECT value FROM settings WHERE name = 'address'`).Scan(&url)
	return url, notFoundIfNoRow(err)
}
