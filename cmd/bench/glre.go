package main

import (
	"fmt"
	"slices"

	"github.com/flexshop/flexshop/solver"
)

// paperResults has the best and the mean of Li and Xia 2022. They give no mean for Kacem's.
var paperResults = []struct{ name, best, mean string }{
	{"kacem01", "11", "–"}, {"kacem02", "14", "–"}, {"kacem03", "11", "–"}, {"kacem04", "8", "–"}, {"kacem05", "12", "–"},
	{"mk01", "40", "40.9"}, {"mk02", "29", "29.3"}, {"mk03", "204", "204"}, {"mk04", "62", "65"}, {"mk05", "176", "178.5"},
	{"mk06", "65", "68"}, {"mk07", "144", "150.2"}, {"mk08", "523", "523"}, {"mk09", "311", "315.4"}, {"mk10", "220", "227.4"},
}

type glreCommand struct {
	Seeds int64 `default:"20"`
}

func (c *glreCommand) Run(s shared) error {
	printHeader("Instance", "Best", "Paper's best", "Mean", "Paper's mean", "Seconds a run")
	for _, paper := range paperResults {
		found, err := s.benchmarks(paper.name)
		if err != nil {
			return err
		}
		var makespans, seconds []float64
		for seed := range c.Seeds {
			schedule, err := s.solve(found[0], solver.Options{Algorithm: "glre", Seed: seed + 1})
			if err != nil {
				return err
			}
			makespans, seconds = append(makespans, schedule.Objective), append(seconds, schedule.Seconds)
		}
		fmt.Printf("| %s | %g | %s | %.2f | %s | %.2f |\n", paper.name, slices.Min(makespans), paper.best, mean(makespans), paper.mean, mean(seconds))
	}
	return nil
}
