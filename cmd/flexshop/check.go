package main

import (
	"errors"
	"fmt"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

type checkCommand struct {
	File     string `arg:"" help:"The instance, or - for standard input."`
	Schedule string `arg:"" help:"The schedule as JSON, or - for standard input."`

	Import importFlags `embed:"" group:"Reading tables"`
}

func (c *checkCommand) Run(console *console) error {
	if c.File == standardStream && c.Schedule == standardStream {
		return usageError{errors.New("only one of the two files can be standard input")}
	}
	in, err := console.readInstance(c.File, c.Import, format.Read)
	if err != nil {
		return err
	}
	schedule, err := console.readSchedule(c.Schedule)
	if err != nil {
		return err
	}
	metrics, err := shop.Check(in, schedule)
	if err != nil {
		return inFile(c.Schedule, err)
	}
	verdict := fmt.Sprintf("The schedule keeps every rule. Its makespan is %s.\n", shop.FormatNumber(metrics[shop.Makespan]))
	if len(in.Extras()) > 0 {
		delete(metrics, shop.Makespan)
		verdict += fmt.Sprintf("Its other metrics are %s.\n", describeMetrics(metrics))
	}
	_, err = fmt.Fprint(console.out, verdict)
	return err
}
