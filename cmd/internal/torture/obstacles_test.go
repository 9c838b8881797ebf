//go:build unix

package torture

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

// filled returns the data folder of a server that has stopped, and a test that a later one still has all of it.
func filled(t *testing.T) (data string, requireWhole func(*rig.Server)) {
	t.Helper()
	data = t.TempDir()
	server := serve(t, flexshop, data)
	run := solve(server, rig.Must(server.Upload(hardShop(1))), brief)
	objective := rig.Must(server.Done(run, poll)).Schedule.Objective
	rig.Check(server.Terminate())
	return data, func(server *rig.Server) {
		if got := get(server, run).Schedule.Objective; got != objective {
			t.Errorf("the stored run has %v, want %v", got, objective)
		}
	}
}

// mounted is flexshop in a mount namespace of its own, after a script in which $0 is the folder.
func mounted(t *testing.T, script, folder string) rig.Program {
	t.Helper()
	if err := exec.Command("unshare", "-rm", "mount", "-t", "tmpfs", "none", t.TempDir()).Run(); err != nil {
		t.Skipf("skipped: this needs Linux's unshare, and the right to mount with it (%v)", err)
	}
	return append(rig.Program{"unshare", "-rm", "sh", "-c", script + ` && exec "$@"`, folder}, flexshop...)
}

func TestAFullDiskRefusesWritesAndHarmsNothing(t *testing.T) {
	t.Parallel()
	old, requireWhole := filled(t)
	data, small := t.TempDir(), fmt.Sprintf(`mount -t tmpfs -o size=8m none "$0" && cp '%s/flexshop.db' "$0"`, old)
	requireRefusedStart(t, mounted(t, small+` && ! cat /dev/zero >"$0/ballast" 2>/dev/null`, data), data, "the disk is full")

	server := serve(t, mounted(t, small, data), data)
	inside := fmt.Sprintf("/proc/%d/root%s", server.ID(), data)
	run := solve(server, rig.Must(server.Upload(hardShop(1))), endless)
	rig.Eventually(t, "a schedule", func() bool { return get(server, run).Schedule != nil })
	if os.WriteFile(inside+"/ballast", make([]byte, 8<<20), 0o600) == nil {
		t.Fatal("the disk has room to spare")
	}
	_, err := server.Upload(hardShop(2))
	requireRefusal(t, err, http.StatusInsufficientStorage, "the disk is full")
	_, err = server.API(http.MethodPost, run+"/stop", "")
	requireRefusal(t, err, http.StatusInsufficientStorage, "the disk is full")
	requireWhole(server)

	rig.Check(os.Remove(inside + "/ballast"))
	rig.Eventually(t, "the result to be stored", func() bool { return get(server, run).Status == "stopped" })
	rig.Must(server.Done(solve(server, rig.Must(server.Upload(hardShop(2))), brief), poll))
	rig.Check(openSound(t, snapshot(t, inside)).Close())
}

func TestAReadOnlyFolderIsRefused(t *testing.T) {
	t.Parallel()
	data, requireWhole := filled(t)
	requireRefusedStart(t, mounted(t, `mount --bind "$0" "$0" && mount -o remount,bind,ro "$0"`, data), data, "cannot be written to")
	requireWhole(serve(t, flexshop, data))
}

func TestALockedDatabaseRefusesAStartAndAWrite(t *testing.T) {
	t.Parallel()
	data, requireWhole := filled(t)
	other := connect(data)
	defer other.Close()
	other.SetMaxOpenConns(1)
	rig.Must(other.Exec(`BEGIN IMMEDIATE`))
	requireRefusedStart(t, flexshop, data, "another program has locked the database")
	rig.Must(other.Exec(`ROLLBACK`))

	server := serve(t, flexshop, data)
	rig.Must(other.Exec(`BEGIN IMMEDIATE`))
	_, err := server.Upload(hardShop(2))
	requireRefusal(t, err, http.StatusServiceUnavailable, "another program has locked the database")
	requireWhole(server)
	rig.Must(other.Exec(`ROLLBACK`))
	rig.Must(server.Upload(hardShop(2)))
}

func TestASecondServerLeavesTheFirstAlone(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	server := serve(t, flexshop, data)
	run, taken := solve(server, rig.Must(server.Upload(hardShop(1))), endless), strings.TrimPrefix(string(server.Client), "http://")
	rig.Eventually(t, "a schedule", func() bool { return get(server, run).Schedule != nil })
	requireRefusedStart(t, flexshop, data, "another Flexshop is serving this data folder")
	requireRefusedStart(t, flexshop, t.TempDir(), "choose another address with --addr", "--addr="+taken)
	requireRefusedStart(t, flexshop, t.TempDir(), "address already in use", "--cluster-addr="+taken, "--cluster-token=a")
	if query[int](data, `SELECT count(*) FROM runs WHERE status = 'running'`) != 1 {
		t.Error("the first server's run was disturbed")
	}
}

func TestANewerOrDamagedDatabaseIsRefusedAndLeftAsItIs(t *testing.T) {
	t.Parallel()
	data, _ := filled(t)
	file := filepath.Join(data, "flexshop.db")
	requireUntouched := func(cause string) {
		before := rig.Must(os.ReadFile(file))
		if requireRefusedStart(t, flexshop, data, cause); !bytes.Equal(rig.Must(os.ReadFile(file)), before) {
			t.Errorf("%s: the file has changed", cause)
		}
	}
	query[int](data, `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1) RETURNING id`)
	requireUntouched("a newer Flexshop wrote this database")
	rig.Check(os.WriteFile(file, bytes.Repeat([]byte("no database "), 1000), 0o600))
	requireUntouched("restore a backup")
}

func TestABackupUnderLoadRestores(t *testing.T) {
	t.Parallel()
	data, restored, stop := t.TempDir(), t.TempDir(), make(chan struct{})
	server := serve(t, flexshop, data)
	l := newLedger(t, server)
	var loading sync.WaitGroup
	loading.Go(func() { l.load(server.Client, 1, stop) })
	rig.Eventually(t, "some writes", func() bool { return len(l.sofar()) > 100 })
	before := l.sofar()
	backup := rig.Must(flexshop.Start("backup", "--data="+data, filepath.Join(restored, "flexshop.db")))
	status := backup.Wait()
	close(stop)
	if loading.Wait(); status != 0 {
		t.Fatal(backup.Output())
	}
	requireKept(t, restored, before)
	serve(t, flexshop, restored)
	rig.Eventually(t, "the copy's runs to finish", func() bool { return query[int](restored, unfinishedRuns) == 0 })
}
