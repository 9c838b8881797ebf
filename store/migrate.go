package store

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path/filepath"

	"github.com/pressly/goose/v3"
)

//go:embed migrations/*.sql
var migrations embed.FS

func (s *Store) migrate(ctx context.Context, path string, allowed bool) error {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, s.writer, files)
	if err != nil {
		return err
	}
	current, known, err := provider.GetVersions(ctx)
	switch {
	case err != nil || current == known:
		return err
	case current > known:
		return errors.New("a newer Flexshop wrote this database: upgrade to open it")
	case !allowed:
		return errors.New("an older Flexshop wrote this database: start this version's server once, which upgrades it")
	case current > 0:
		backup := filepath.Join(filepath.Dir(path), fmt.Sprintf("flexshop-schema-%d.db", current))
		if err := copyDatabase(ctx, s.writer, backup); err != nil {
			return fmt.Errorf("it needs a backup before it is upgraded: %w", err)
		}
		slog.Info("the database is backed up, and is upgraded now", "backup", backup, "from", current, "to", known)
	}
	_, err = provider.Up(ctx)
	return err
}
