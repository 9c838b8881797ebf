package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver"
)

type peerCommand struct {
	Names   []string `default:"mk06,mk10,mk13,mk15,dpp07a,dpp18a,behnke16" help:"Sets or single instances."`
	Seconds int      `default:"60" help:"CP-SAT's time limit."`
}

// peerResult is what peer/cpsat prints. The makespan is null without a schedule.
type peerResult struct {
	Makespan *float64 `json:"makespan"`
	Seconds  float64  `json:"seconds"`
}

func (c *peerCommand) Run(s shared) error {
	benchmarks, err := s.benchmarks(c.Names...)
	if err != nil {
		return err
	}
	printHeader("Instance", "CP-SAT's makespan", "Its seconds", "Our seconds to reach it, median", "Slowest", "Times as fast, median")
	for _, b := range benchmarks {
		output, err := exec.Command(filepath.Join(string(s), "peer", "cpsat"), b.path, strconv.Itoa(c.Seconds)).Output()
		if err != nil {
			return fmt.Errorf("CP-SAT on %s: %w", b.name, err)
		}
		var peer peerResult
		if err := json.Unmarshal(output, &peer); err != nil {
			return err
		}
		if peer.Makespan == nil {
			fmt.Printf("| %s | none | %.0f | | | |\n", b.name, peer.Seconds)
			continue
		}
		times, err := timesToReach(s, b, *peer.Makespan)
		if err != nil {
			return err
		}
		median := times[len(times)/2]
		fmt.Printf("| %s | %g | %.0f | %.3f | %.3f | %.0f |\n", b.name, *peer.Makespan, peer.Seconds, median, slices.Max(times), peer.Seconds/median)
	}
	return nil
}

// timesToReach returns the seconds of five seeds, in rising order.
func timesToReach(s shared, b benchmark, target float64) ([]float64, error) {
	var times []float64
	for seed := range int64(5) {
		schedule, err := s.solve(b, solver.Options{Seed: seed + 1, Target: target})
		if err != nil {
			return nil, err
		}
		if schedule.Objective > target {
			return nil, fmt.Errorf("%s: seed %d ended at %g, above CP-SAT's %g", b.name, seed+1, schedule.Objective, target)
		}
		times = append(times, schedule.Seconds)
	}
	slices.Sort(times)
	return times, nil
}
