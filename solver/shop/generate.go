package shop

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
)

// longestGenerated is the top of the duration range that Taillard made customary.
const longestGenerated = 99

// Recipe describes a random instance. The same recipe gives the same instance.
type Recipe struct {
	Jobs     int
	Machines int
	// Operations is the number of operations in each job.
	Operations int
	// Flexibility is the number of machines that can do each operation.
	Flexibility int
	Seed        int64
}

// Generate builds a random instance whose durations are whole numbers from 1
// to 99. A wrong recipe gives a *FaultError, and one too large a *LimitError.
func Generate(recipe Recipe) (*Instance, error) {
	if err := recipe.validate(); err != nil {
		return nil, err
	}
	in := &Instance{
		Version:  InstanceVersion,
		Name:     fmt.Sprintf("random-%dx%d-seed-%d", recipe.Jobs, recipe.Machines, recipe.Seed),
		Machines: make([]Machine, recipe.Machines),
		Jobs:     make([]Job, recipe.Jobs),
	}
	deck := make([]int, recipe.Machines)
	for m := range in.Machines {
		in.Machines[m].ID = "M" + strconv.Itoa(m+1)
		deck[m] = m
	}
	rng := rand.New(rand.NewPCG(uint64(recipe.Seed), 0))
	for j := range in.Jobs {
		operations := make([]Operation, recipe.Operations)
		for o := range operations {
			options := make([]Option, recipe.Flexibility)
			for i, m := range deal(rng, deck, recipe.Flexibility) {
				options[i] = Option{Machine: in.Machines[m].ID, Duration: float64(1 + rng.IntN(longestGenerated))}
			}
			operations[o] = Operation{ID: strconv.Itoa(o + 1), Options: options}
		}
		in.Jobs[j] = Job{ID: "J" + strconv.Itoa(j+1), Operations: operations}
	}
	return in, nil
}

// deal moves n random cards to the top of the deck and returns them in order.
func deal(rng *rand.Rand, deck []int, n int) []int {
	for i := range n {
		k := i + rng.IntN(len(deck)-i)
		deck[i], deck[k] = deck[k], deck[i]
	}
	slices.Sort(deck[:n])
	return deck[:n]
}

func (r Recipe) validate() error {
	var faults FaultError
	for _, count := range []struct {
		name  string
		value int
	}{{"jobs", r.Jobs}, {"machines", r.Machines}, {"operations", r.Operations}, {"flexibility", r.Flexibility}} {
		if count.value < 1 {
			faults.Add(Fault{Pointer: "/" + count.name, Message: count.name + " must be at least 1"})
		}
	}
	if r.Machines > 0 && r.Flexibility > r.Machines {
		faults.Add(Fault{Pointer: "/flexibility", Message: fmt.Sprintf("flexibility cannot exceed the %d machines", r.Machines)})
	}
	if err := faults.Err(); err != nil {
		return err
	}
	// The factors are checked first, so that the products cannot overflow.
	if err := (Size{Jobs: r.Jobs, Machines: r.Machines, Operations: r.Operations}).CheckLimits(); err != nil {
		return err
	}
	return Size{Operations: r.Jobs * r.Operations, Options: r.Jobs * r.Operations * r.Flexibility}.CheckLimits()
}
