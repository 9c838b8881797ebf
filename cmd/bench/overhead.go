package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"

	"github.com/flexshop/flexshop/solver/format"
)

// beforeRules is the last commit whose solver knew plain problems only.
const beforeRules = "906adb1"

// measureOverhead lets that commit's program and today's take turns at plain
// instances, so that the machine's noise hits both alike.
func measureOverhead(s shared) error {
	folder, err := os.MkdirTemp("", "overhead-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	source, programs := filepath.Join(folder, "source"), [2]string{filepath.Join(folder, "before"), filepath.Join(folder, "today")}
	for _, step := range [][]string{
		{"git", "clone", "--quiet", "--no-checkout", ".", source},
		{"git", "-C", source, "checkout", "--quiet", beforeRules},
		{"go", "build", "-C", source, "-o", programs[0], "./cmd/flexshop"},
		{"go", "build", "-o", programs[1], "./cmd/flexshop"},
	} {
		if output, err := exec.Command(step[0], step[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w\n%s", step, err, output)
		}
	}
	benchmarks, err := s.benchmarks("mk10", "dpp18a", "behnke16")
	if err != nil {
		return err
	}
	printHeader("Plain instance", "Moves a second before the rules", "Today", "Change")
	for _, b := range benchmarks {
		var rates [2][]float64
		for turn := range 20 {
			rate, err := movesPerSecond(programs[turn%2], b, turn/2)
			if err != nil {
				return err
			}
			rates[turn%2] = append(rates[turn%2], rate)
		}
		before, today := mean(rates[0]), mean(rates[1])
		fmt.Printf("| %s | %.0f | %.0f | %+.1f%% |\n", b.name, before, today, 100*(today/before-1))
	}
	return nil
}

func movesPerSecond(program string, b benchmark, seed int) (float64, error) {
	output, err := exec.Command(program, "solve", b.path, "--json", "--time", "1s", "--threads", "1", "--seed", strconv.Itoa(seed)).Output()
	if err != nil {
		return 0, err
	}
	schedule, err := format.ReadSchedule(bytes.NewReader(output))
	if err != nil {
		return 0, err
	}
	return float64(schedule.Evaluations) / schedule.Seconds, nil
}
