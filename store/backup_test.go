package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pressly/goose/v3"
)

func TestABackupRestoresAndNeverReplacesTheDatabase(t *testing.T) {
	folder, restored, ctx := t.TempDir(), t.TempDir(), t.Context()
	s, copied := open(t, folder), filepath.Join(restored, fileName)
	check(Backup(ctx, folder, copied))
	id := must(s.CreateInstance(ctx, oneCut("Doors", 1), nil))
	check(Backup(ctx, folder, copied))
	equal(t, "files", len(must(os.ReadDir(restored))), 1)
	equal(t, "content", must(open(t, restored).Revision(ctx, id, 1)), oneCut("Doors", 1))

	for file, cause := range map[string]string{
		filepath.Join(folder, fileName):        "part of the database",
		filepath.Join(folder, fileName+"-wal"): "part of the database",
		copied:                                 "a database in use",
		restored:                               "a folder",
		filepath.Join(restored, "no", "copy"):  "write " + filepath.Join(restored, "no", "copy"),
	} {
		if err := Backup(ctx, folder, file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %q", file, err, cause)
		}
	}
}

func TestOnlyAServerMigratesAndItTakesABackupFirst(t *testing.T) {
	folder, ctx := t.TempDir(), t.Context()
	old := must(connect(filepath.Join(folder, fileName), 1, ""))
	must(must(goose.NewProvider(goose.DialectSQLite3, old, must(fs.Sub(migrations, "migrations")))).UpTo(ctx, 2))
	must(old.Exec(`INSERT INTO settings VALUES ('address', 'http://old')`))
	check(old.Close())
	if _, err := OpenExisting(ctx, folder); err == nil || !strings.Contains(err.Error(), "an older Flexshop") {
		t.Errorf("got %v", err)
	}
	equal(t, "the address", must(open(t, folder).Address(ctx)), "http://old")

	backup := must(connect(filepath.Join(folder, "flexshop-schema-2.db"), 1, ""))
	defer backup.Close()
	var address string
	var version int
	check(backup.QueryRow(`SELECT value, (SELECT max(version_id) FROM goose_db_version) FROM settings`).Scan(&address, &version))
	if address != "http://old" || version != 2 {
		t.Errorf("the backup has %q at version %d", address, version)
	}
}
