package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/adrg/xdg"

	"github.com/flexshop/flexshop/web"
)

type serveCommand struct {
	Addr      string `default:"127.0.0.1:8080" env:"FLEXSHOP_ADDR" help:"Loopback address to listen on."`
	Data      string `env:"FLEXSHOP_DATA" placeholder:"DIR" help:"Folder of the database. The default is in your data directory."`
	PublicURL string `env:"FLEXSHOP_PUBLIC_URL" hidden:""`
}

func (c *serveCommand) Run(ctx context.Context, console *console) error {
	if c.PublicURL != "" {
		return usageError{fmt.Errorf("--public-url is not supported: %w", web.ErrNotLoopback)}
	}
	data := cmp.Or(c.Data, filepath.Join(xdg.DataHome, "flexshop"))
	err := web.Serve(ctx, web.Config{Addr: c.Addr, DataDir: data, OnReady: func(url string) {
		fmt.Fprintf(console.out, "Flexshop is running at %s\nIts data is in %s. Press Ctrl-C to stop.\n", url, data)
	}})
	if errors.Is(err, web.ErrNotLoopback) {
		return usageError{err}
	}
	return err
}
