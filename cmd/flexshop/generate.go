package main

import (
	"cmp"
	"errors"

	"github.com/flexshop/flexshop/solver/shop"
)

const defaultFlexibility = 3

type generateCommand struct {
	Jobs        int    `default:"10" help:"Number of jobs."`
	Machines    int    `default:"6" help:"Number of machines."`
	Operations  int    `default:"5" help:"Operations in each job."`
	Flexibility *int   `placeholder:"3" help:"Machines that can do each operation."`
	Seed        int64  `default:"1" help:"The same seed gives the same instance."`
	Output      string `short:"o" default:"-" placeholder:"FILE" help:"The file to write: .json, .xlsx or .fjs. The default is JSON on standard output."`
}

func (c *generateCommand) Run(console *console) error {
	in, err := shop.Generate(shop.Recipe{
		Jobs:        c.Jobs,
		Machines:    c.Machines,
		Operations:  c.Operations,
		Flexibility: *cmp.Or(c.Flexibility, new(min(defaultFlexibility, c.Machines))),
		Seed:        c.Seed,
	})
	if _, wrongFlag := errors.AsType[*shop.FaultError](err); wrongFlag {
		return usageError{err}
	} else if err != nil {
		return err
	}
	return console.writeInstance(c.Output, in)
}
