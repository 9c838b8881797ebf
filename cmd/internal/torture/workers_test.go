//go:build unix

package torture

import (
	"net/http"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/study"
)

// table is a study's results, without what differs from one time to the next.
func table(server *rig.Server, path string) (cells []study.Cell) {
	rig.Must(server.Done(path, poll))
	for _, cell := range rig.Must(rig.Call[study.Report](server.Client, http.MethodGet, path+"/report", "")).Rows[0].Cells {
		cell.BestRun, cell.Seconds = "", nil
		for i := range cell.Runs {
			cell.Runs[i].ID, cell.Runs[i].Seconds = "", 0
		}
		cells = append(cells, cell)
	}
	return cells
}

func startStudy(server *rig.Server) string {
	return "/studies/" + rig.Must(server.API(http.MethodPost, "/studies", studyRequest(rig.Must(server.Upload(hardShop(1))).ID, 8, 200))).ID
}

// busy reports whether the first worker holds a run.
func busy(server *rig.Server) bool {
	type worker struct {
		Tasks []struct{} `json:"tasks"`
	}
	workers := rig.Must(rig.Call[struct {
		Items []worker `json:"items"`
	}](server.Client, http.MethodGet, "/workers", "")).Items
	return len(workers) > 0 && len(workers[0].Tasks) > 0
}

func TestAStudyGivesTheSameTableThoughAWorkerAndThenTheServerAreKilled(t *testing.T) {
	t.Parallel()
	calm := serve(t, flexshop, t.TempDir(), "--cores=1")
	want := table(calm, startStudy(calm))
	if len(want) != 2 || len(want[0].Runs) != 8 || reflect.DeepEqual(want[0], want[1]) {
		t.Fatalf("the undisturbed study gave %+v", want)
	}

	data := t.TempDir()
	server := serve(t, flexshop, data, rig.WorkersOnly()...)
	victim, path := addWorker(t, server, "victim"), startStudy(server)
	rig.Eventually(t, "the middle of the study", func() bool { return get(server, path).Finished >= 3 })
	// Frozen, the worker cannot hand in its run between the look and the kill.
	rig.Eventually(t, "the worker to hold a run", func() bool {
		rig.Check(syscall.Kill(victim.ID(), syscall.SIGCONT))
		if !busy(server) {
			return false
		}
		rig.Check(syscall.Kill(victim.ID(), syscall.SIGSTOP))
		time.Sleep(time.Second) // for a result that is on its way
		return busy(server)
	})
	victim.Kill()
	addWorker(t, server, "survivor")
	if got := table(server, path); !reflect.DeepEqual(got, want) || !strings.Contains(server.Output(), "an attempt at a run failed") {
		t.Errorf("with a killed worker got\n%+v\nwant\n%+v\nand a lost run in\n%s", got, want, server.Output())
	}

	path = startStudy(server)
	rig.Eventually(t, "the middle of the study", func() bool { return get(server, path).Finished >= 3 })
	server.Kill()
	server = serve(t, flexshop, data, append(rig.WorkersOnly(), "--cluster-addr="+rig.Must(server.Cluster()))...)
	if got := table(server, path); !reflect.DeepEqual(got, want) {
		t.Errorf("with a killed server got\n%+v\nwant\n%+v", got, want)
	}
}
