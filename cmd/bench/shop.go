package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

type shopCommand struct{}

func (c *shopCommand) Run(s shared) error {
	folder := filepath.Join(string(s), "shops")
	// The plant goes first, so that the memory is its own.
	if err := measurePlant(s, benchmark{name: "plant-2000", path: filepath.Join(folder, "plant-2000.json")}); err != nil {
		return err
	}
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return err
	}
	printHeader("Case", "Expected", "Result")
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		result, err := solveCase(s, benchmark{name: fields[0], path: filepath.Join(folder, fields[0])})
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %s | %s |\n", fields[0], fields[1], result)
	}
	if err := measureOverhead(s); err != nil {
		return err
	}
	quality := qualityCommand{Names: []string{"setups", "assembly", "tardiness"}, Time: 10 * time.Second}
	return quality.Run(s)
}

func solveCase(s shared, b benchmark) (string, error) {
	schedule, err := s.solve(b, solver.Options{Seed: 1, TimeLimit: time.Second})
	if _, refused := errors.AsType[*shop.FaultError](err); refused {
		return "refused", nil
	}
	if _, infeasible := errors.AsType[*shop.InfeasibleError](err); infeasible {
		return "infeasible", nil
	}
	if err != nil {
		return "", err
	}
	return shop.FormatNumber(schedule.Objective), nil
}

func measurePlant(s shared, b benchmark) error {
	printHeader("Algorithm on "+b.name, "Weighted tardiness")
	bestRule := math.Inf(1)
	for _, rule := range []string{"fifo", "spt", "edd", "mwkr"} {
		schedule, err := s.solve(b, solver.Options{Algorithm: rule})
		if err != nil {
			return err
		}
		bestRule = min(bestRule, schedule.Objective)
		fmt.Printf("| %s | %.0f |\n", rule, schedule.Objective)
	}
	schedule, first, err := s.solveWatched(b, 30*time.Second)
	if err != nil {
		return err
	}
	fmt.Printf("| memetic, 30 s | %.0f |\n\n%.1f%% below the best rule, with a first schedule after %.2f s, in at most %d MB.\n",
		schedule.Objective, 100*(1-schedule.Objective/bestRule), first, megabytesMapped())
	return nil
}
