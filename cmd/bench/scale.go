package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

type scaleCommand struct{}

func (c *scaleCommand) Run(s shared) error {
	benchmarks, err := s.benchmarks("mk03", "mk08", "industrial", "large")
	if err != nil {
		return err
	}
	printHeader("Instance", "Operations", "Limit", "First schedule", "Ended after", "Past the limit", "Makespan", "Above its bound", "Memory, at most")
	for _, b := range benchmarks {
		if err := measureScale(s, b, 10*time.Second); err != nil {
			return err
		}
	}
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	for _, size := range []struct {
		jobs  int
		limit time.Duration
	}{{1000, 30 * time.Second}, {10_000, time.Minute}} {
		b := benchmark{name: "generated", path: filepath.Join(folder, "generated.fjs")}
		if err := generate(b.path, size.jobs); err != nil {
			return err
		}
		if err := measureScale(s, b, size.limit); err != nil {
			return err
		}
	}
	return nil
}

func generate(path string, jobs int) error {
	in, err := shop.Generate(shop.Recipe{Jobs: jobs, Machines: 50, Operations: 10, Flexibility: 3, Seed: 1})
	if err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(format.WriteFJS(file, in), file.Close())
}

func measureScale(s shared, b benchmark, limit time.Duration) error {
	schedule, first, err := s.solveWatched(b, limit)
	if err != nil {
		return err
	}
	fmt.Printf("| %s | %d | %g s | %.2f s | %.2f s | %.0f ms | %.0f | %.2f%% | %d MB |\n", b.name, len(schedule.Operations), limit.Seconds(),
		first, schedule.Seconds, 1000*max(0, schedule.Seconds-limit.Seconds()),
		schedule.Objective, 100*(schedule.Objective/schedule.LowerBound-1), megabytesMapped())
	return nil
}

// solveWatched also returns the seconds until the first schedule was reported.
func (s shared) solveWatched(b benchmark, limit time.Duration) (schedule *shop.Schedule, first float64, err error) {
	schedule, err = s.solve(b, solver.Options{Seed: 1, TimeLimit: limit, OnImprovement: func(s *shop.Schedule) { first = cmp.Or(first, s.Seconds) }})
	if err != nil {
		return nil, 0, err
	}
	return schedule, cmp.Or(first, schedule.Seconds), nil
}

// megabytesMapped is all that the process has ever taken, so it covers earlier solves too.
func megabytesMapped() uint64 {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return memory.Sys >> 20
}
