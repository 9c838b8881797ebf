package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/export"
)

type solveCommand struct {
	File             string `arg:"" help:"The instance: a workbook, a table, JSON or research text, or - for standard input."`
	JSON             bool   `name:"json" help:"Print the schedule as JSON instead of the summary."`
	From             string `placeholder:"SCHEDULE.json" help:"Start from this schedule. One that no longer fits is repaired."`
	KeepChangesSmall bool   `help:"With --from, move work to another machine or place only where that pays."`
	Output           string `short:"o" placeholder:"FILE" help:"Also write the schedule to an .xlsx, .pdf, .csv, .json or .svg file."`

	Search  searchFlags  `embed:""`
	Import  importFlags  `embed:"" group:"Reading tables"`
	Genetic geneticFlags `embed:"" group:"Parameters of glre and its ablations"`
}

type scheduleWriter func(io.Writer, export.Source) error

func scheduleWriters() map[string]scheduleWriter {
	writers := map[string]scheduleWriter{}
	for _, f := range export.Formats() {
		writers["."+f.Extension] = f.Write
	}
	return writers
}

func (c *solveCommand) Run(ctx context.Context, console *console) error {
	options, err := c.Search.options(c.Genetic)
	if err != nil {
		return usageError{err}
	}
	if c.KeepChangesSmall && c.From == "" || c.From == standardStream && c.File == standardStream {
		return usageError{errors.New("--from needs a schedule of its own to start from")}
	}
	if c.Output == standardStream {
		c.JSON, c.Output = true, ""
	}
	write, err := c.outputWriter()
	if err != nil {
		return err
	}
	in, err := console.readInstance(c.File, c.Import, format.Read)
	if err != nil {
		return err
	}
	if c.From != "" {
		if options.From, err = console.readSchedule(c.From); err != nil {
			return err
		}
	}
	if c.KeepChangesSmall {
		options.Near = options.From
	}
	clearBar := func() {}
	if console.errIsTerminal() {
		clearBar = showProgress(console.err, &options)
	}
	schedule, err := solver.Solve(ctx, in, options)
	clearBar()
	if err != nil {
		return err
	}
	console.warn(schedule.Warnings...)
	if c.JSON {
		err = format.WriteScheduleJSON(console.out, schedule)
	} else {
		err = printSummary(console.out, options.Posed(in), schedule)
	}
	if err == nil && !c.JSON && options.From != nil {
		_, err = fmt.Fprintf(console.out, "Operations moved to another machine or place: %d\n", len(shop.Moved(options.From, schedule)))
	}
	if err != nil || write == nil {
		return err
	}
	source := export.Source{Instance: options.Posed(in), Schedule: schedule}
	return console.writeFile(c.Output, func(w io.Writer) error { return write(w, source) })
}

// outputWriter finds what is wrong with -o before a long search, not after it.
func (c *solveCommand) outputWriter() (scheduleWriter, error) {
	if c.Output == "" {
		return nil, nil
	}
	write, err := formatOf(c.Output, scheduleWriters())
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(filepath.Dir(c.Output)); err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", c.Output, err)
	}
	output, err := os.Stat(c.Output)
	if err == nil && output.IsDir() {
		return nil, fmt.Errorf("cannot write %s: it is a folder", c.Output)
	}
	if input, err := os.Stat(c.File); err == nil && os.SameFile(input, output) {
		return nil, usageError{fmt.Errorf("%s is the instance: choose another file for the schedule", c.Output)}
	}
	return write, nil
}
