//go:build unix

package torture

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

// buildWithBug builds a flexshop in which every dispatch rule panics, since the real one has no known way to.
func buildWithBug(t *testing.T) rig.Program {
	t.Helper()
	folder, source := t.TempDir(), rig.Must(filepath.Abs("../../../solver/solve.go"))
	patched, overlay := filepath.Join(folder, "solve.go"), filepath.Join(folder, "overlay.json")
	rig.Check(os.WriteFile(patched, []byte(strings.Replace(string(rig.Must(os.ReadFile(source))), "dispatch.Search(", `panic("planted"); dispatch.Search(`, 1)), 0o600))
	rig.Check(os.WriteFile(overlay, fmt.Appendf(nil, `{"Replace": {%q: %q}}`, source, patched), 0o600))
	return rig.Must(rig.Build(folder, "-overlay", overlay))
}

func TestAPanicFailsThatRunAlone(t *testing.T) {
	t.Parallel()
	server := serve(t, buildWithBug(t), t.TempDir(), "--cores=2")
	instance := rig.Must(server.Upload(hardShop(1)))
	neighbour, doomed := solve(server, instance, endless), solve(server, instance, `{"algorithm": "fifo"}`)
	if run, _ := server.Done(doomed, poll); run.Status != "failed" || !strings.Contains(run.Error, "a bug in Flexshop: planted") {
		t.Errorf("got %+v", run)
	}
	rig.Must(server.Done(solve(server, instance, brief), poll))
	if status := get(server, neighbour).Status; status != "running" {
		t.Errorf("its neighbour is %s", status)
	}
}
