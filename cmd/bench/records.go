package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
)

type recordsCommand struct {
	Names []string      `default:"mk13,dpp07a,dpp13a,behnke13,behnke14,behnke15,behnke16,behnke17,behnke20" help:"Sets or single instances."`
	Time  time.Duration `default:"60s"`
	Out   string        `default:"docs/records" help:"The folder for the schedules that beat the list."`
}

func (c *recordsCommand) Run(s shared) error {
	benchmarks, err := s.benchmarks(c.Names...)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.Out, 0o777); err != nil {
		return err
	}
	printHeader("Instance", "Listed lower bound", "Listed best", "Flexshop", "Seconds")
	for _, b := range benchmarks {
		schedule, err := s.solve(b, solver.Options{Seed: 1, TimeLimit: c.Time})
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %g | %g | %g | %.0f |\n", b.name, b.lowerBound, b.best, schedule.Objective, schedule.Seconds)
		if schedule.Objective >= b.best {
			continue
		}
		file, err := os.Create(filepath.Join(c.Out, b.name+".json"))
		if err != nil {
			return err
		}
		if err := errors.Join(format.WriteScheduleJSON(file, schedule), file.Close()); err != nil {
			return err
		}
	}
	return nil
}
