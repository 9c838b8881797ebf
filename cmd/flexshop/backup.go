package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/flexshop/flexshop/store"
)

type backupCommand struct {
	dataFlag
	File string `arg:"" help:"Where to write the copy."`
}

func (c *backupCommand) Run(ctx context.Context, console *console) error {
	if c.File == "-" {
		return usageError{errors.New("a backup cannot go to standard output: name a file")}
	}
	if err := store.Backup(ctx, c.folder(), c.File); err != nil {
		return err
	}
	_, err := fmt.Fprintf(console.out, "Wrote %s. To restore it, copy it into an empty folder as flexshop.db, and serve that with --data.\n", c.File)
	return err
}
