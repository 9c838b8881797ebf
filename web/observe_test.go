package web

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestMetricsCountRunsAndRequestsByRoute(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	a.await(a.solve(instance, brief), "done")
	running := a.solve(instance, endless)
	a.await(running, "running")
	a.solve(instance, endless)
	a.dial(running+"/live", nil)
	a.get("/made/up").is(404)
	a.get("/metrics").is(200,
		"flexshop_runs_queued 1\n", "flexshop_runs_running 1\n", `flexshop_runs_finished_total{status="done"} 1`, "flexshop_sockets_open 1\n", "flexshop_workers 1\n",
		`flexshop_http_requests_total{route="POST /api/v1/instances/:id/runs",status="201"} 3`, `flexshop_http_requests_total{route="none",status="404"} 1`,
	).lacks(strings.TrimPrefix(instance, "/instances/"))
}

func TestLogsNameTheRouteAndNoSecret(t *testing.T) {
	log := must(os.Create(filepath.Join(t.TempDir(), "log")))
	defer log.Close()
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(slog.New(slog.NewJSONHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug})))
	a := boot(t)
	_, run := a.published(smallShop)
	link := a.shareLink(run, "").Path
	a.get(link).is(200)
	a.stop()
	if text := string(must(os.ReadFile(log.Name()))); !strings.Contains(text, `"route":"GET /r/:secret","status":200`) || strings.Contains(text, filepath.Base(link)) {
		t.Errorf("got %s", text)
	}
}
