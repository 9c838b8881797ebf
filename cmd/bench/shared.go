package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// threads is what all figures are measured on.
const threads = 2

// shared is the folder of benchmarks and tools.
type shared string

// benchmark is an instance file with its published bounds.
type benchmark struct {
	set, name, path  string
	lowerBound, best float64
}

// benchmarks returns the sets and the instances of these names, in that order.
func (s shared) benchmarks(names ...string) ([]benchmark, error) {
	folder := filepath.Join(string(s), "benchmarks")
	table, err := os.ReadFile(filepath.Join(folder, "best-known.csv"))
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil {
		return nil, err
	}
	var chosen []benchmark
	for _, name := range names {
		found := len(chosen)
		for _, row := range rows[1:] {
			b := benchmark{set: path.Dir(row[0]), name: strings.TrimSuffix(path.Base(row[0]), path.Ext(row[0])), path: filepath.Join(folder, row[0])}
			b.lowerBound, _ = strconv.ParseFloat(row[1], 64) // empty where none is published
			if b.best, err = strconv.ParseFloat(row[2], 64); err != nil {
				return nil, err
			}
			if slices.Contains([]string{b.set, b.name}, name) {
				chosen = append(chosen, b)
			}
		}
		if len(chosen) == found {
			return nil, fmt.Errorf("there is no benchmark %q", name)
		}
	}
	return chosen, nil
}

func (b benchmark) read() (*shop.Instance, error) {
	file, err := os.Open(b.path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	imported, err := format.ReadInstance(file, b.path)
	return imported.Instance, err
}

// gap is how far a value is above the best known, in percent.
func (b benchmark) gap(value float64) float64 { return 100 * (value - b.best) / b.best }

// provenOptimum is a target that cannot cost a run anything, or 0 if there is none.
func (b benchmark) provenOptimum() float64 {
	if b.lowerBound == b.best {
		return b.best
	}
	return 0
}

// solve returns a schedule only if the independent checker accepts it.
func (s shared) solve(b benchmark, options solver.Options) (*shop.Schedule, error) {
	in, err := b.read()
	if err != nil {
		return nil, err
	}
	options.Threads = threads
	schedule, err := solver.Solve(context.Background(), in, options)
	if err != nil {
		return nil, err
	}
	file, err := os.CreateTemp("", "schedule-*.json")
	if err != nil {
		return nil, err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(format.WriteScheduleJSON(file, schedule), file.Close()); err != nil {
		return nil, err
	}
	if verdict, err := exec.Command("python3", filepath.Join(string(s), "check_schedule.py"), b.path, file.Name()).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("the checker refuses the schedule of %s: %w\n%s", b.name, err, verdict)
	}
	return schedule, nil
}
