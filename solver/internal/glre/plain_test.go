package glre

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

// plainGLRe is the algorithm as one would first write it: one thread, a fresh
// chromosome per child, and the oracle decoding every one. It draws from the
// same random streams as Search, so the two must agree at every generation.
type plainGLRe struct {
	Parameters
	problem     *problem.Problem
	seed        uint64
	initializer *Initializer

	generation int
	members    []Chromosome
	scores     []problem.Score
	record     *problem.Solution
	stalled    int
}

// plainSearch returns the best solution and each generation, less its diversity.
func plainSearch(p *problem.Problem, parameters Parameters, seed uint64, generations int) (*problem.Solution, []search.Generation) {
	size := cmp.Or(parameters.Population, paperPopulation(p))
	g := plainGLRe{
		Parameters: parameters, problem: p, seed: seed, initializer: NewInitializer(p, parameters),
		members: make([]Chromosome, size), scores: make([]problem.Score, size),
	}
	for i := range size {
		g.renew(i)
	}
	g.keepRecord()
	history := []search.Generation{g.summary(false)}
	for g.generation < generations {
		spent := float64(g.generation) / float64(generations)
		g.generation++
		g.breed()
		g.stalled++
		g.keepRecord()
		due := g.ReinitShare > 0 && g.stalled >= g.ReinitStall && spent > g.ReinitAfter
		if due {
			g.reinitialize()
		}
		history = append(history, g.summary(due))
	}
	return g.record, history
}

func (g *plainGLRe) best() int {
	return slices.Index(g.scores, slices.MinFunc(g.scores, problem.Score.Compare))
}

func (g *plainGLRe) keepRecord() {
	if best := g.best(); g.record == nil || g.scores[best].Makespan < g.record.Makespan {
		g.record, g.stalled = oracleDecode(g.problem, g.members[best], g.AppendOnly), 0
	}
}

func (g *plainGLRe) summary(reinitialized bool) search.Generation {
	var sum float64
	for _, score := range g.scores {
		sum += score.Objective
	}
	return search.Generation{Number: g.generation, Best: g.record.Score, Mean: sum / float64(len(g.members)), Reinitialized: reinitialized}
}

func (g *plainGLRe) renew(i int) {
	rng := search.NewRandom(g.seed, g.generation, len(g.members)+i)
	g.members[i] = NewChromosome(g.problem)
	g.initializer.Initialize(g.members[i], &rng)
	g.scores[i] = oracleDecode(g.problem, g.members[i], g.AppendOnly).Score
}

func (g *plainGLRe) breed() {
	size := len(g.members)
	children := make([]Chromosome, 0, size+1)
	for len(children) < size {
		rng := search.NewRandom(g.seed, g.generation, len(children))
		first := clone(g.members[tournament(g.scores, g.TournamentSize, &rng)])
		second := clone(g.members[tournament(g.scores, g.TournamentSize, &rng)])
		if rng.Float64() < g.CrossoverRate {
			first, second = plainCross(g.problem, first, second, &rng)
		}
		mutate(g.problem, first, g.MutationRate, &rng)
		mutate(g.problem, second, g.MutationRate, &rng)
		children = append(children, first, second)
	}
	children = children[:size]
	scores := make([]problem.Score, size)
	for i, child := range children {
		scores[i] = oracleDecode(g.problem, child, g.AppendOnly).Score
	}
	best, worst := g.best(), slices.Index(scores, slices.MaxFunc(scores, problem.Score.Compare))
	children[worst], scores[worst] = g.members[best], g.scores[best]
	g.members, g.scores = children, scores
}

func (g *plainGLRe) reinitialize() {
	others := make([]int32, len(g.members)-1)
	countUp(others)
	if best := g.best(); best < len(others) {
		others[best] = int32(len(others))
	}
	rng := search.NewRandom(g.seed, g.generation, -1)
	rng.Shuffle(others)
	for _, i := range others[:min(len(others), int(math.Ceil(g.ReinitShare*float64(len(g.members)))))] {
		g.renew(int(i))
	}
	g.keepRecord()
	g.stalled = 0
}

func plainCross(p *problem.Problem, first, second Chromosome, rng *search.Random) (Chromosome, Chromosome) {
	inFirstSet := make([]bool, p.Jobs())
	for j := range inFirstSet {
		inFirstSet[j] = rng.Uint64()&1 == 1
	}
	first.Order, second.Order = plainPOX(first.Order, second.Order, inFirstSet, true), plainPOX(second.Order, first.Order, inFirstSet, false)
	a, b := rng.IntN(p.Operations()), rng.IntN(p.Operations())
	for i := min(a, b); i <= max(a, b); i++ {
		first.Machines[i], second.Machines[i] = second.Machines[i], first.Machines[i]
	}
	return first, second
}

// plainPOX keeps the keeper's genes of one job set, and takes the rest from the donor.
func plainPOX(keeper, donor []int32, inFirstSet []bool, keepFirstSet bool) []int32 {
	child, next := slices.Clone(keeper), 0
	for i, job := range keeper {
		if inFirstSet[job] == keepFirstSet {
			continue
		}
		for inFirstSet[donor[next]] == keepFirstSet {
			next++
		}
		child[i] = donor[next]
		next++
	}
	return child
}

func TestSearchEqualsThePlainVersion(t *testing.T) {
	const generations = 30
	problems := []*problem.Problem{mediumProblem(t)}
	for seed := range uint64(15) {
		problems = append(problems, problem.Compile(testshop.Random(seed, 8, 4)))
	}
	for i, p := range problems {
		for _, name := range presetNames {
			parameters := Preset(name)
			parameters.Population, parameters.ReinitStall, parameters.AppendOnly = 61+i%2, 4, i%3 == 2
			want, wantHistory := plainSearch(p, parameters, uint64(i), generations)
			got, history := searchFor(p, parameters, uint64(i), 2, generations)
			for g := range history {
				history[g].Diversity = 0
			}
			if !reflect.DeepEqual(got.Best(), want) || !slices.Equal(history, wantHistory) {
				t.Fatalf("problem %d, %s:\n got %v\nwant %v", i, name, history, wantHistory)
			}
		}
	}
}
