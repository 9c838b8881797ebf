package main

import (
	"fmt"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

type qualityCommand struct {
	Names []string      `default:"kacem,brandimarte,dauzere,barnes,hurink,behnke" help:"Sets or single instances."`
	Time  time.Duration `default:"10s"`
	Seeds int64         `help:"Runs of each instance. The default is 3 for brandimarte and dauzere, and otherwise 1."`
	Plot  string        `placeholder:"FILE" help:"Write the mean gap against time as SVG."`
}

// outcome is the runs of one set.
type outcome struct {
	name   string
	gaps   []float64
	curves []curve
}

func (c *qualityCommand) Run(s shared) error {
	var outcomes []outcome
	printHeader("Instance", "Best known", "Seed", "Result", "Gap", "Seconds")
	for _, name := range c.Names {
		o, err := c.measure(s, name)
		if err != nil {
			return err
		}
		outcomes = append(outcomes, o)
	}
	printHeader("Set", "Runs", "Mean gap", "Below the best known", "At it", "Above it")
	for _, o := range outcomes {
		var below, above int
		for _, gap := range o.gaps {
			if gap < 0 {
				below++
			} else if gap > 0 {
				above++
			}
		}
		fmt.Printf("| %s | %d | %.3f%% | %d | %d | %d |\n", o.name, len(o.gaps), mean(o.gaps), below, len(o.gaps)-below-above, above)
	}
	if c.Plot == "" {
		return nil
	}
	return writePlot(c.Plot, outcomes, c.Time.Seconds())
}

func (c *qualityCommand) measure(s shared, name string) (outcome, error) {
	o := outcome{name: name}
	benchmarks, err := s.benchmarks(name)
	if err != nil {
		return o, err
	}
	for _, b := range benchmarks {
		for seed := range c.seeds(b.set) {
			var progress curve
			record := func(s *shop.Schedule) { progress = append(progress, point{s.Seconds, b.gap(s.Objective)}) }
			schedule, err := s.solve(b, solver.Options{Seed: seed + 1, TimeLimit: c.Time, Target: b.provenOptimum(), OnImprovement: record})
			if err != nil {
				return o, err
			}
			record(schedule)
			o.gaps, o.curves = append(o.gaps, b.gap(schedule.Objective)), append(o.curves, progress)
			fmt.Printf("| %s | %g | %d | %g | %.2f%% | %.2f |\n", b.name, b.best, seed+1, schedule.Objective, b.gap(schedule.Objective), schedule.Seconds)
		}
	}
	return o, nil
}

func (c *qualityCommand) seeds(set string) int64 {
	switch {
	case c.Seeds > 0:
		return c.Seeds
	case set == "brandimarte" || set == "dauzere":
		return 3
	}
	return 1
}
