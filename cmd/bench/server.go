package main

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/shop"
)

// withServer builds flexshop, and serves a new data folder while some work lasts.
func withServer(flags []string, work func(*rig.Server) error) error {
	folder, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program, err := rig.Build(folder)
	if err != nil {
		return err
	}
	server, err := program.Serve(filepath.Join(folder, "data"), flags...)
	if err != nil {
		return err
	}
	return errors.Join(work(server), server.Terminate())
}

// uploadGenerated returns the id of a new instance.
func uploadGenerated(server *rig.Server, recipe shop.Recipe) (string, error) {
	in, err := shop.Generate(recipe)
	if err != nil {
		return "", err
	}
	stored, err := server.Upload(in)
	return stored.ID, err
}

const (
	processorSeconds = "process_cpu_seconds_total"
	failedRuns       = `flexshop_runs_finished_total{status="failed"}`
)

// metrics are the server's, by their names with any labels.
type metrics map[string]float64

func readMetrics(server *rig.Server) (metrics, error) {
	_, text, _, err := server.Send(http.MethodGet, "/metrics", nil, nil)
	read := metrics{}
	for line := range strings.Lines(string(text)) {
		if name, value, found := strings.Cut(strings.TrimSpace(line), " "); found {
			read[name], _ = strconv.ParseFloat(value, 64) // comments, and labels with spaces, are not needed
		}
	}
	if _, found := read["flexshop_runs_queued"]; err == nil && !found {
		err = fmt.Errorf("these are no metrics: %.200s", text)
	}
	return read, err
}

// awaitIdle returns the metrics once no run is unfinished.
func awaitIdle(server *rig.Server) (metrics, error) {
	for ; ; time.Sleep(100 * time.Millisecond) {
		read, err := readMetrics(server)
		if err != nil || read["flexshop_runs_queued"]+read["flexshop_runs_running"] == 0 {
			return read, err
		}
	}
}
