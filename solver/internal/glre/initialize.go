package glre

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// Initializer makes new chromosomes by the rules of section 4.4. One
// initializer serves one thread.
type Initializer struct {
	problem    *problem.Problem
	parameters Parameters
	// byLength lists the jobs, those with the most operations first.
	byLength []int32

	jobs      []int32
	loads     []problem.Time
	keys      []float64
	positions []int32
}

// NewInitializer returns an initializer that mixes the rules at the given rates.
func NewInitializer(p *problem.Problem, parameters Parameters) *Initializer {
	in := &Initializer{
		problem:    p,
		parameters: parameters,
		byLength:   make([]int32, p.Jobs()),
		jobs:       make([]int32, p.Jobs()),
		loads:      make([]problem.Time, p.Machines),
		keys:       make([]float64, p.Operations()),
		positions:  make([]int32, p.Operations()),
	}
	countUp(in.byLength)
	slices.SortStableFunc(in.byLength, func(a, b int32) int { return cmp.Compare(in.length(b), in.length(a)) })
	return in
}

// Initialize fills both layers of a chromosome.
func (in *Initializer) Initialize(c Chromosome, rng *search.Random) {
	switch draw := rng.Float64(); {
	case draw < in.parameters.GlobalRate:
		in.selectByLoad(c.Machines, globalSelection, rng)
	case draw < in.parameters.GlobalRate+in.parameters.LocalRate:
		in.selectByLoad(c.Machines, localSelection, rng)
	default:
		in.selectAtRandom(c.Machines, rng)
	}
	switch draw := rng.Float64(); {
	case draw < in.parameters.VSPRate:
		in.orderByVSP(c.Order, rng)
	case draw < in.parameters.VSPRate+in.parameters.CRORate:
		in.orderByCRO(c.Order, rng)
	default:
		copy(c.Order, in.problem.JobOf)
		rng.Shuffle(c.Order)
	}
}

type selection int

const (
	globalSelection selection = iota // keeps the machines' loads from job to job
	localSelection                   // clears them for each job
)

// selectByLoad takes the jobs in random order, and gives each operation the
// machine with the least load plus duration (Zhang, Gao and Shi 2011).
func (in *Initializer) selectByLoad(machines []uint16, scope selection, rng *search.Random) {
	p := in.problem
	countUp(in.jobs)
	rng.Shuffle(in.jobs)
	clear(in.loads)
	for _, j := range in.jobs {
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			options, best := p.OptionsOf(op), 0
			for i, option := range options {
				if in.loads[option.Machine]+option.Duration < in.loads[options[best].Machine]+options[best].Duration {
					best = i
				}
			}
			machines[op] = uint16(best)
			in.loads[options[best].Machine] += options[best].Duration
		}
		if scope == localSelection {
			for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
				in.loads[p.OptionsOf(op)[machines[op]].Machine] = 0
			}
		}
	}
}

func (in *Initializer) selectAtRandom(machines []uint16, rng *search.Random) {
	for op := range machines {
		machines[op] = uint16(rng.IntN(len(in.problem.OptionsOf(int32(op)))))
	}
}

// orderByCRO always takes a job with the most remaining operations, at random
// among equals (figure 2). That is a series of rounds, each a shuffle of the
// jobs that have so many operations left, which takes linear time.
func (in *Initializer) orderByCRO(order []int32, rng *search.Random) {
	tied := 0
	for remaining := in.length(in.byLength[0]); remaining > 0; remaining-- {
		for tied < len(in.byLength) && in.length(in.byLength[tied]) == remaining {
			tied++
		}
		copy(order, in.byLength[:tied])
		rng.Shuffle(order[:tied])
		order = order[tied:]
	}
}

// orderByVSP draws the bounds and the random array of 6D-VSP (figure 3).
func (in *Initializer) orderByVSP(order []int32, rng *search.Random) {
	lower := rng.Float64() / 2
	for i := range in.keys {
		in.keys[i] = rng.Float64()
	}
	in.matchRanks(order, lower, 1-lower)
}

// matchRanks scales the keys by equation 8 and ranks them. The key of rank r
// stands for the r-th entry of the job numbers, listed job by job.
func (in *Initializer) matchRanks(order []int32, lower, upper float64) {
	for i, key := range in.keys {
		in.keys[i] = float64(key*(upper-lower)) + lower // the conversion forbids fusing, which varies by processor
	}
	countUp(in.positions)
	slices.SortFunc(in.positions, func(a, b int32) int { return cmp.Compare(in.keys[a], in.keys[b]) })
	for rank, position := range in.positions {
		order[position] = in.problem.JobOf[rank]
	}
}

func (in *Initializer) length(job int32) int32 {
	return in.problem.JobStart[job+1] - in.problem.JobStart[job]
}

func countUp(numbers []int32) {
	for i := range numbers {
		numbers[i] = int32(i)
	}
}
