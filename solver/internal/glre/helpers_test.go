package glre

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/shop"
)

var presetNames = []string{"glre", "ga", "ga-gs", "ga-gsre", "ga-gl", "gl-cro", "gl-6dvsp", "gl-cro-6dvsp"}

func generate(t *testing.T, recipe shop.Recipe) *shop.Instance {
	t.Helper()
	in, err := shop.Generate(recipe)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// mediumProblem has enough genes for a population of 60 to fill several tasks.
func mediumProblem(t *testing.T) *problem.Problem {
	t.Helper()
	return problem.Compile(generate(t, shop.Recipe{Jobs: 15, Machines: 6, Operations: 10, Flexibility: 3, Seed: 1}))
}

// newRun returns a run that only its generations can end.
func newRun(p *problem.Problem, seed uint64, threads, generations int) *search.Run {
	return search.NewRun(search.Settings{Problem: p, Seed: seed, Threads: threads, Generations: generations, LowerBound: problem.Score{Objective: -1}, Target: -1})
}

func searchFor(p *problem.Problem, parameters Parameters, seed uint64, threads, generations int) (*search.Run, []search.Generation) {
	var history []search.Generation
	run := newRun(p, seed, threads, generations)
	run.OnGeneration = func(g search.Generation) { history = append(history, g) }
	Search(run, parameters)
	return run, history
}

func randomChromosome(p *problem.Problem, rng *search.Random) Chromosome {
	c := NewChromosome(p)
	NewInitializer(p, Preset("ga")).Initialize(c, rng)
	return c
}

func clone(c Chromosome) Chromosome {
	return Chromosome{slices.Clone(c.Order), slices.Clone(c.Machines)}
}

func requireValid(t *testing.T, p *problem.Problem, c Chromosome, after string) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(c.Order)), p.JobOf) {
		t.Fatalf("after %s the order %v is no permutation of %v", after, c.Order, p.JobOf)
	}
	for op, choice := range c.Machines {
		if options := len(p.OptionsOf(int32(op))); int(choice) >= options {
			t.Fatalf("after %s operation %d has option %d of %d", after, op, choice, options)
		}
	}
}

// jobNumbers turns the paper's job numbers, which count from 1, into an order.
func jobNumbers(numbers ...int32) []int32 {
	for i := range numbers {
		numbers[i]--
	}
	return numbers
}
