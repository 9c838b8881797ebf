package glre

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func forRandomProblems(check func(p *problem.Problem, rng *search.Random)) {
	for seed := range uint64(300) {
		rng := search.NewRandom(seed, 0, 0)
		check(problem.Compile(testshop.Random(seed, 7, 5)), &rng)
	}
}

func TestEveryOperatorKeepsAChromosomeValid(t *testing.T) {
	forRandomProblems(func(p *problem.Problem, rng *search.Random) {
		crosser := newCrosser(p)
		for _, name := range presetNames {
			c, mate := NewChromosome(p), randomChromosome(p, rng)
			NewInitializer(p, Preset(name)).Initialize(c, rng)
			requireValid(t, p, c, "the initialization of "+name)
			crosser.cross(c, mate, rng)
			requireValid(t, p, c, "crossover")
			requireValid(t, p, mate, "crossover")
			mutate(p, c, 1, rng)
			requireValid(t, p, c, "mutation")
		}
	})
}

func TestCROTakesAJobWithTheMostRemainingOperations(t *testing.T) {
	forRandomProblems(func(p *problem.Problem, rng *search.Random) {
		c := NewChromosome(p)
		NewInitializer(p, Preset("gl-cro")).Initialize(c, rng)
		remaining := make([]int, p.Jobs())
		for _, job := range p.JobOf {
			remaining[job]++
		}
		for i, job := range c.Order {
			if remaining[job] != slices.Max(remaining) {
				t.Fatalf("gene %d of %v is taken with %v remaining", i, c.Order, remaining)
			}
			remaining[job]--
		}
	})
}

func TestOrderRulesAreUniformOverTheOrdersTheyAllow(t *testing.T) {
	p := problem.Compile(testshop.Table1())
	// Table 1 has 5!/(2!·2!) orders. CRO allows 2! first rounds times 3! second ones.
	for name, orders := range map[string]int{"ga": 30, "gl-6dvsp": 30, "gl-cro": 12} {
		const each = 400
		in, c, rng := NewInitializer(p, Preset(name)), NewChromosome(p), search.NewRandom(1, 0, 0)
		seen := make(map[string]int)
		for range each * orders {
			in.Initialize(c, &rng)
			seen[fmt.Sprint(c.Order)]++
		}
		if len(seen) != orders {
			t.Errorf("%s made %d orders, want %d", name, len(seen), orders)
		}
		for order, times := range seen {
			if times < each*3/4 || times > each*5/4 {
				t.Errorf("%s made %s %d times, want about %d", name, order, times, each)
			}
		}
	}
}

func TestGlobalSelectionKeepsLoadsAndLocalClearsThem(t *testing.T) {
	in := generate(t, shop.Recipe{Jobs: 2, Machines: 2, Operations: 1, Flexibility: 2})
	for _, job := range in.Jobs {
		job.Operations[0].Options = []shop.Option{{Machine: "M1", Duration: 2}, {Machine: "M2", Duration: 3}}
	}
	p, rng := problem.Compile(in), search.NewRandom(1, 0, 0)
	for _, test := range []struct {
		parameters Parameters
		want       []uint16
	}{{Parameters{GlobalRate: 1}, []uint16{0, 1}}, {Parameters{LocalRate: 1}, []uint16{0, 0}}} {
		initializer, c := NewInitializer(p, test.parameters), NewChromosome(p)
		for range 10 {
			initializer.Initialize(c, &rng)
			if got := slices.Sorted(slices.Values(c.Machines)); !slices.Equal(got, test.want) {
				t.Fatalf("%+v chose %v, want %v", test.parameters, got, test.want)
			}
		}
	}
}

func TestLocalSelectionCountsTheLoadWithinAJob(t *testing.T) {
	in := generate(t, shop.Recipe{Jobs: 1, Machines: 2, Operations: 3, Flexibility: 2})
	for o := range in.Jobs[0].Operations {
		in.Jobs[0].Operations[o].Options = []shop.Option{{Machine: "M1", Duration: 2}, {Machine: "M2", Duration: 3}}
	}
	p, rng := problem.Compile(in), search.NewRandom(1, 0, 0)
	c := NewChromosome(p)
	NewInitializer(p, Parameters{LocalRate: 1}).Initialize(c, &rng)
	if want := []uint16{0, 1, 0}; !slices.Equal(c.Machines, want) {
		t.Errorf("chose %v, want %v", c.Machines, want)
	}
}

func TestPOX(t *testing.T) {
	x := newCrosser(problem.Compile(testshop.Table1()))
	copy(x.inFirstSet, []uint8{1, 0, 0})
	first, second := jobNumbers(2, 1, 2, 3, 1), jobNumbers(1, 3, 1, 2, 2)
	x.pox(first, second)
	if !slices.Equal(first, jobNumbers(3, 1, 2, 2, 1)) || !slices.Equal(second, jobNumbers(1, 3, 1, 2, 2)) {
		t.Errorf("children %v and %v", first, second)
	}
}

func TestCrossoverEqualsThePlainOne(t *testing.T) {
	forRandomProblems(func(p *problem.Problem, rng *search.Random) {
		first, second := randomChromosome(p, rng), randomChromosome(p, rng)
		same := *rng
		wantFirst, wantSecond := plainCross(p, clone(first), clone(second), &same)
		newCrosser(p).cross(first, second, rng)
		if !first.equal(wantFirst) || !second.equal(wantSecond) {
			t.Fatalf("got %v and %v, want %v and %v", first, second, wantFirst, wantSecond)
		}
	})
}

func TestMutationSwapsTwoGenesAndMovesOneOperation(t *testing.T) {
	p, rng := mediumProblem(t), search.NewRandom(1, 0, 0)
	swaps := 0
	for range 200 {
		before := randomChromosome(p, &rng)
		c := clone(before)
		if mutate(p, c, 0, &rng); !c.equal(before) {
			t.Fatal("a rate of 0 changed the chromosome")
		}
		mutate(p, c, 1, &rng)
		orders, machines := 0, 0
		for i := range c.Order {
			orders += oneIf(c.Order[i] != before.Order[i])
			machines += oneIf(c.Machines[i] != before.Machines[i])
		}
		if orders != 0 && orders != 2 || machines != 1 {
			t.Fatalf("%d order genes and %d machine genes changed", orders, machines)
		}
		swaps += orders / 2
	}
	if swaps < 150 {
		t.Errorf("only %d of 200 mutations changed the order", swaps)
	}
}

func TestTournamentDrawsWithReplacement(t *testing.T) {
	const draws = 10_000
	rng := search.NewRandom(1, 0, 0)
	for size, want := range map[int]float64{1: .5, 2: .75, 3: .875} {
		wins := 0
		for range draws {
			wins += tournament([]problem.Score{{Objective: 9}, {Objective: 4}}, size, &rng)
		}
		if got := float64(wins) / draws; math.Abs(got-want) > .03 {
			t.Errorf("size %d: the better of two wins %v, want about %v", size, got, want)
		}
	}
}
