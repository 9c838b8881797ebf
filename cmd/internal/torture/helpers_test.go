//go:build unix

package torture

import (
	"database/sql"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

const (
	poll  = 20 * time.Millisecond
	brief = `{"algorithm": "glre", "generations": 5, "seed": 1}`
	// endless outlasts any test on hardShop.
	endless = `{"algorithm": "glre", "time_limit_seconds": 3600, "threads": 1, "genetic": {"population": 20}}`
)

var flexshop rig.Program

func TestMain(m *testing.M) { rig.RunTests(m, &flexshop) }

// hardShop is a square job shop, on which no search reaches the lower bound.
func hardShop(seed int64) *shop.Instance {
	return rig.Must(shop.Generate(shop.Recipe{Jobs: 12, Machines: 12, Operations: 12, Flexibility: 1, Seed: seed}))
}

func serve(t *testing.T, program rig.Program, data string, flags ...string) *rig.Server {
	t.Helper()
	server := rig.Must(program.Serve(data, append(flags, "--rate-limit=0")...))
	t.Cleanup(server.Kill)
	return server
}

func addWorker(t *testing.T, server *rig.Server, name string) *rig.Process {
	t.Helper()
	worker := rig.Must(server.AddWorker(name, 1))
	t.Cleanup(worker.Kill)
	return worker
}

func get(server *rig.Server, path string) rig.Resource {
	return rig.Must(server.API(http.MethodGet, path, ""))
}

// solve returns the path of a new run.
func solve(server *rig.Server, instance rig.Resource, request string) string {
	return "/runs/" + rig.Must(server.API(http.MethodPost, "/instances/"+instance.ID+"/runs", request)).ID
}

func studyRequest(instanceID string, runs, generations int) string {
	return fmt.Sprintf(`{"instances": [%q], "algorithms": ["ga:population=20", "glre:population=20"], "runs": %d, "generations": %d, "seed": 1}`, instanceID, runs, generations)
}

// snapshot copies the database of a server that is dead, so that the next start still meets the log as it was left.
func snapshot(t *testing.T, data string) string {
	t.Helper()
	folder := t.TempDir()
	for _, name := range []string{"flexshop.db", "flexshop.db-wal"} {
		if content, err := os.ReadFile(filepath.Join(data, name)); !errors.Is(err, os.ErrNotExist) {
			rig.Check(os.WriteFile(filepath.Join(folder, name), rig.Must(content, err), 0o600))
		}
	}
	return folder
}

func connect(data string) *sql.DB {
	return rig.Must(sql.Open("sqlite", "file:"+filepath.Join(data, "flexshop.db")+"?_pragma=busy_timeout(5000)"))
}

func query[T any](data, statement string) (value T) {
	db := connect(data)
	defer db.Close()
	rig.Check(db.QueryRow(statement).Scan(&value))
	return value
}

// openSound opens a database that must pass SQLite's own checks.
func openSound(t *testing.T, data string) *store.Store {
	t.Helper()
	if verdict := query[string](data, `SELECT group_concat(integrity_check) || (SELECT count(*) FROM pragma_foreign_key_check) FROM pragma_integrity_check`); verdict != "ok0" {
		t.Fatalf("the integrity check and the number of dangling rows: %s", verdict)
	}
	return rig.Must(store.Open(t.Context(), data))
}

// requireRefusedStart wants a server to exit with 1 and one line that names the cause.
func requireRefusedStart(t *testing.T, program rig.Program, data, cause string, flags ...string) {
	t.Helper()
	process := rig.Must(program.Start(append([]string{"serve", "--addr=127.0.0.1:0", "--data=" + data}, flags...)...))
	if status, output := process.Wait(), process.Output(); status != 1 || !strings.Contains(output, cause) || strings.Count(output, "\n") != 1 {
		t.Errorf("got status %d and %q, want 1 and one line with %q", status, output, cause)
	}
}

func requireRefusal(t *testing.T, err error, status int, cause string) {
	t.Helper()
	if refusal, ok := errors.AsType[*rig.Refusal](err); !ok || refusal.Status != status || !strings.Contains(refusal.Body, cause) {
		t.Errorf("got %v, want %d with %q", err, status, cause)
	}
}
