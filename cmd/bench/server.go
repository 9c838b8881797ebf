package main

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/flexshop/flexshop/cmd/internal/rig"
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
