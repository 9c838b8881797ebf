package main

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/shop"
)

type clusterCommand struct{}

func (*clusterCommand) Run() error {
	return withServer(rig.WorkersOnly(), func(server *rig.Server) error { return errors.Join(measureScaling(server), measureThroughput(server)) })
}

// measureScaling lets one and two workers take turns at the same study.
func measureScaling(server *rig.Server) error {
	const turns = 3
	printHeader("Turn", "One worker", "Two workers", "Speed-up")
	var ratios []float64
	for turn := range turns {
		var seconds [2]float64
		for i := range seconds {
			took, _, err := timeStudy(server, i+1, shop.Recipe{Jobs: 15, Machines: 10, Operations: 10, Flexibility: 2, Seed: 1}, `"algorithms": ["glre"], "runs": 60, "generations": 200`)
			if err != nil {
				return err
			}
			seconds[i] = took.Seconds()
		}
		ratios = append(ratios, seconds[0]/seconds[1])
		fmt.Printf("| %d | %.2f s | %.2f s | %.2f |\n", turn+1, seconds[0], seconds[1], ratios[turn])
	}
	slices.Sort(ratios)
	fmt.Printf("| Median | | | %.2f |\n", ratios[turns/2])
	return nil
}

// measureThroughput takes runs that are over at once, so that only their way through the server is left.
func measureThroughput(server *rig.Server) error {
	const runs = 3000
	printHeader("Operations", "Workers", "Runs a second", "Server's processor time for a run")
	for _, jobs := range []int{1, 24, 200} {
		for _, workers := range []int{1, 2} {
			runs := runs / (1 + jobs/100)
			took, spent, err := timeStudy(server, workers, shop.Recipe{Jobs: jobs, Machines: 10, Operations: 10, Flexibility: 3, Seed: 1}, fmt.Sprintf(`"algorithms": ["fifo"], "runs": %d`, runs))
			if err != nil {
				return err
			}
			fmt.Printf("| %d | %d | %.0f | %.1f ms |\n", 10*jobs, workers, float64(runs)/took.Seconds(), 1000*spent/float64(runs))
		}
	}
	return nil
}

// timeStudy returns the time from the request to the last stored result, and the server's processor seconds in it.
func timeStudy(server *rig.Server, workers int, recipe shop.Recipe, settings string) (took time.Duration, spent float64, err error) {
	for i := range workers {
		worker, failure := server.AddWorker(fmt.Sprint("worker ", i+1), 1)
		if failure != nil {
			return 0, 0, failure
		}
		defer func() { err = errors.Join(err, worker.Terminate()) }()
	}
	instance, err := uploadGenerated(server, recipe)
	if err != nil {
		return 0, 0, err
	}
	before, err := readMetrics(server)
	if err != nil {
		return 0, 0, err
	}
	began := time.Now()
	study, err := server.API(http.MethodPost, "/studies", fmt.Sprintf(`{"instances": [%q], "seed": 1, %s}`, instance, settings))
	if err != nil {
		return 0, 0, err
	}
	after, err := awaitIdle(server)
	if took = time.Since(began); err == nil && after[failedRuns] > 0 {
		err = fmt.Errorf("runs of study %s have failed", study.ID)
	}
	return took, after[processorSeconds] - before[processorSeconds], err
}
