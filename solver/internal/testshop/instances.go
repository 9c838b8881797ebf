package testshop

import (
	"math/rand/v2"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// Random returns a tiny valid instance, the same for the same seed. Its jobs
// have 1 to 5 operations, and its durations are whole numbers up to 9, about a
// tenth of them zero.
func Random(seed uint64, maxJobs, maxMachines int) *shop.Instance {
	const maxOperations, maxDuration = 5, 9
	rng := rand.New(rand.NewPCG(seed, 0))
	in := empty("random", 1+rng.IntN(maxMachines))
	for range 1 + rng.IntN(maxJobs) {
		route := make([][]shop.Option, 1+rng.IntN(maxOperations))
		for o := range route {
			for _, m := range rng.Perm(len(in.Machines))[:1+rng.IntN(len(in.Machines))] {
				route[o] = append(route[o], on(m+1, rng.IntN(maxDuration+1)))
			}
		}
		addJob(in, route)
	}
	return in
}

// Assembly is Random with branching jobs that wait for each other. Every other
// one has releases and lags, and then no work of no length.
func Assembly(seed uint64, maxJobs, maxMachines int) *shop.Instance {
	in, d := Random(seed, maxJobs, maxMachines), dice{rand.New(rand.NewPCG(seed, 2))}
	waits := d.oneIn(2)
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if j > 0 && d.oneIn(3) {
			job.After = []string{oneOf(d, in.Jobs[:j]...).ID}
		}
		for o := range job.Operations {
			op := &job.Operations[o]
			d.branch(op, job.Operations[:o])
			if waits {
				job.Release, op.Lag = d.instant(15), oneOf(d, 0.0, 0, 2, 7)
				for i := range op.Options {
					op.Options[i].Duration++
				}
			}
		}
	}
	return in
}

// Table1 returns the example in table 1 of Li and Xia 2022. Its optimum is 4.
func Table1() *shop.Instance {
	in := empty("table-1", 4)
	addJob(in, [][]shop.Option{{on(2, 3), on(3, 2), on(4, 5)}, {on(1, 2), on(3, 3), on(4, 3)}})
	addJob(in, [][]shop.Option{{on(1, 3), on(3, 4), on(4, 2)}, {on(1, 2), on(2, 1), on(3, 3), on(4, 5)}})
	addJob(in, [][]shop.Option{{on(2, 3), on(4, 5)}})
	return in
}

func empty(name string, machines int) *shop.Instance {
	in := &shop.Instance{Version: shop.InstanceVersion, Name: name}
	for m := range machines {
		in.Machines = append(in.Machines, shop.Machine{ID: "M" + strconv.Itoa(m+1)})
	}
	return in
}

func addJob(in *shop.Instance, route [][]shop.Option) {
	job := shop.Job{ID: "J" + strconv.Itoa(len(in.Jobs)+1)}
	for o, options := range route {
		job.Operations = append(job.Operations, shop.Operation{ID: strconv.Itoa(o + 1), Options: options})
	}
	in.Jobs = append(in.Jobs, job)
}

func on(machine, duration int) shop.Option {
	return shop.Option{Machine: "M" + strconv.Itoa(machine), Duration: float64(duration)}
}
