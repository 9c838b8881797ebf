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

type loadCommand struct {
	Time time.Duration `default:"10s" help:"Of each measurement."`
}

// The watched shop is a square job shop, on which the search never reaches its bound and so never ends early.
var watchedShop = shop.Recipe{Jobs: 18, Machines: 18, Operations: 18, Flexibility: 1, Seed: 1}

func (c *loadCommand) Run() error {
	// All the load comes from one address.
	return withServer([]string{"--rate-limit=0"}, func(server *rig.Server) error {
		stored, err := storeRuns(server)
		if err != nil {
			return err
		}
		instance, err := uploadGenerated(server, watchedShop)
		if err != nil {
			return err
		}
		before, err := settle(server)
		if err != nil {
			return err
		}
		if err := c.measureSpeed(server, instance); err != nil {
			return err
		}
		if err := c.measurePages(server, instance, stored); err != nil {
			return err
		}
		after, err := settle(server)
		printHeader("Server at rest", "Before", "After")
		fmt.Printf("| Goroutines | %.0f | %.0f |\n", before["go_goroutines"], after["go_goroutines"])
		fmt.Printf("| Live heap | %.1f MB | %.1f MB |\n", before[heapBytes]/1e6, after[heapBytes]/1e6)
		fmt.Printf("| Resident memory | %.0f MB | %.0f MB |\n", before[residentBytes]/1e6, after[residentBytes]/1e6)
		return err
	})
}

// storeRuns stores 10,000 finished runs, half of them of one instance, and returns the last.
func storeRuns(server *rig.Server) (run rig.Resource, err error) {
	const runs, perInstance, batch = 10_000, 50, 500
	var instance string
	for i := 0; i < runs && err == nil; i++ {
		if i%perInstance == 0 && i <= runs/2 {
			if instance, err = uploadGenerated(server, shop.Recipe{Jobs: 10, Machines: 6, Operations: 6, Flexibility: 2, Seed: int64(i)}); err != nil {
				return run, err
			}
		}
		if run, err = server.API(http.MethodPost, "/instances/"+instance+"/runs", `{"algorithm": "fifo", "threads": 1}`); err == nil && (i+1)%batch == 0 {
			_, err = awaitIdle(server)
		}
	}
	return run, err
}

const heapBytes, residentBytes = "go_memstats_heap_alloc_bytes", "process_resident_memory_bytes"

// settle returns the metrics just after the third garbage collection of an idle server: pools and cleanups take two.
func settle(server *rig.Server) (metrics, error) {
	const collections = "go_gc_duration_seconds_count"
	time.Sleep(5 * time.Second)
	first, err := readMetrics(server)
	latest := first
	for err == nil && latest[collections] < first[collections]+3 {
		time.Sleep(10 * time.Millisecond)
		latest, err = readMetrics(server) // which makes the garbage that brings them on
	}
	return latest, err
}

// watched lets a search run on all cores while some work lasts, with or without viewers, and returns its schedule.
func (c *loadCommand) watched(server *rig.Server, instance string, crowded bool, work func(run string, a *audience) error) (*shop.Schedule, error) {
	// The viewers gather while the run waits behind another, so that they see all of it.
	blocker, err := server.API(http.MethodPost, "/instances/"+instance+"/runs", `{"time_limit_seconds": 600}`)
	if err != nil {
		return nil, err
	}
	created, err := server.API(http.MethodPost, "/instances/"+instance+"/runs", `{"time_limit_seconds": 600, "seed": 1}`)
	if err != nil {
		return nil, err
	}
	run, a := "/runs/"+created.ID, &audience{}
	if crowded {
		if a, err = gather(server.Client, run); err != nil {
			return nil, err
		}
	}
	if _, err = server.API(http.MethodPost, "/runs/"+blocker.ID+"/stop", ""); err == nil {
		a.pace(0)
		err = work(run, a)
	}
	stopped, failure := server.API(http.MethodPost, run+"/stop", "")
	if failure == nil && stopped.Status != "stopped" {
		failure = errors.New("the search ended before the measurement")
	}
	return stopped.Schedule, errors.Join(err, failure, a.leave())
}

// measureSpeed takes turns without and with viewers, whose own reading shares the cores too.
func (c *loadCommand) measureSpeed(server *rig.Server, instance string) error {
	const turns = 5
	printHeader("Turn", "Moves a second, alone", "With 500 viewers", "Cost", "A viewer's frames")
	var costs []float64
	for turn := range turns {
		var speeds [2]float64
		var interval time.Duration
		var size int64
		for i := range speeds {
			schedule, err := c.watched(server, instance, i == 1, func(_ string, a *audience) error {
				time.Sleep(c.Time)
				interval, size = a.pace(c.Time)
				return nil
			})
			if err != nil {
				return err
			}
			speeds[i] = float64(schedule.Evaluations) / schedule.Seconds
		}
		costs = append(costs, 100*(1-speeds[1]/speeds[0]))
		fmt.Printf("| %d | %.0f | %.0f | %.1f%% | %d KB every %.1f s |\n", turn+1, speeds[0], speeds[1], costs[turn], size/1000, interval.Seconds())
	}
	slices.Sort(costs)
	fmt.Printf("| Median | | | %.1f%% | |\n", costs[turns/2])
	return nil
}

func (c *loadCommand) measurePages(server *rig.Server, instance string, stored rig.Resource) error {
	_, err := c.watched(server, instance, true, func(run string, _ *audience) error {
		pages := [][2]string{
			{"Instances", "/"}, {"An instance with 5,000 runs", "/instances/" + stored.InstanceID}, {"All runs", "/runs"}, {"All runs, last page", "/runs?page=400"},
			{"A stored run", "/runs/" + stored.ID}, {"The live run", run}, {"The live run, API", "/api/v1" + run}, {"Activity", "/activity"},
		}
		const rounds = 100
		millis := make([][]float64, len(pages))
		for range rounds {
			for i, page := range pages {
				time.Sleep(20 * time.Millisecond)
				began := time.Now()
				if status, _, _, err := server.Send(http.MethodGet, page[1], nil, nil); status != http.StatusOK {
					return errors.Join(err, fmt.Errorf("%s: status %d", page[1], status))
				}
				millis[i] = append(millis[i], time.Since(began).Seconds()*1000)
			}
		}
		printHeader("Page", "Median", "95th percentile", "Slowest")
		for i, page := range pages {
			printPercentiles(page[0], millis[i])
		}
		return nil
	})
	return err
}
