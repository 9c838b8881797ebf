package testshop

import (
	"math"

	"github.com/flexshop/flexshop/solver/shop"
)

// Optimum finds the shortest makespan of a tiny instance by trying every order
// of its operations on every option.
func Optimum(in *shop.Instance) float64 {
	next, ready, free := make([]int, len(in.Jobs)), make([]float64, len(in.Jobs)), map[string]float64{}
	best := math.Inf(1)
	var extend func(left int, lastStart, makespan float64)
	extend = func(left int, lastStart, makespan float64) {
		if left == 0 {
			best = makespan
		}
		for j, job := range in.Jobs {
			if next[j] == len(job.Operations) {
				continue
			}
			for _, option := range job.Operations[next[j]].Options {
				wasReady, wasFree := ready[j], free[option.Machine]
				start := wasReady
				if option.Duration > 0 {
					start = max(start, wasFree)
					free[option.Machine] = start + option.Duration
				}
				ready[j] = start + option.Duration
				next[j]++
				// Every schedule can be built in the order of its starts.
				if start >= lastStart && max(makespan, ready[j]) < best {
					extend(left-1, start, max(makespan, ready[j]))
				}
				next[j]--
				ready[j], free[option.Machine] = wasReady, wasFree
			}
		}
	}
	extend(in.Size().Operations, 0, 0)
	return best
}
