package tabu

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// begin starts a descent from random options and a random order.
func begin(p *problem.Problem, seed uint64) *Descent {
	rng, plan := search.NewRandom(seed, 0, 0), search.NewPlan(p)
	for j := range p.Jobs() {
		var key problem.Time
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			key += problem.Time(rng.IntN(10))
			plan.Option[op], plan.Key[op] = p.OptionStart[op]+int32(rng.IntN(len(p.OptionsOf(op)))), key
		}
	}
	prices := make([]float64, len(p.Options))
	for i, option := range p.Options {
		prices[i] = float64(option.Duration)
	}
	d := NewDescent(p, prices)
	d.Begin(plan, Style{Thrift: float64(seed % 3), OrderTenure: 4, OptionTenure: 6}, rng)
	return d
}

// sorter sorts a graph topologically from nothing, by Kahn's algorithm.
type sorter struct {
	nodes []int32
	// isTimed and blockers are indexed by node.
	isTimed, blockers []int8
}

func newSorter(p *problem.Problem) *sorter {
	g := newGraph(p)
	s := &sorter{isTimed: make([]int8, len(g.nodes)), blockers: make([]int8, len(g.nodes))}
	for _, v := range g.timed {
		s.nodes, s.isTimed[v] = append(s.nodes, v), 1
	}
	return s
}

// sort leaves out the nodes on or after a cycle.
func (s *sorter) sort(g *graph, order []int32) []int32 {
	for _, v := range s.nodes {
		if s.blockers[v] = s.isTimed[v-1] + s.isTimed[g.nodes[v].before]; s.blockers[v] == 0 {
			order = append(order, v)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, next := range [2]int32{order[i] + 1, g.nodes[order[i]].after} {
			if s.blockers[next]--; s.blockers[next] == 0 && s.isTimed[next] == 1 {
				order = append(order, next)
			}
		}
	}
	return order
}

// verify is the checked mode: it compares all that a move updates with a full recomputation.
func verify(t *testing.T, g *graph) {
	t.Helper()
	order := newSorter(g.problem).sort(g, nil)
	if len(order) != len(g.order) {
		t.Fatal("the graph has a cycle")
	}
	durations := make([]problem.Time, len(g.nodes))
	for v, n := range layOut(g.problem).nodes {
		durations[v] = n.duration
	}
	for _, v := range g.nodeOf {
		durations[v] = g.problem.Options[g.option[v]].Duration
	}
	ends, tails := make([]problem.Time, len(g.nodes)), make([]problem.Time, len(g.nodes))
	for _, v := range order {
		ends[v] = max(ends[v-1], ends[g.nodes[v].before]) + durations[v]
	}
	for _, v := range slices.Backward(order) {
		tails[v] = max(tails[v+1], tails[g.nodes[v].after]) + durations[v]
	}
	for v, n := range g.nodes[:g.anchors] {
		if n.end != ends[v] || n.tail != tails[v] {
			t.Fatalf("node %d has end %d and tail %d, want %d and %d", v, n.end, n.tail, ends[v], tails[v])
		}
	}
	if g.makespan != slices.Max(ends) {
		t.Fatalf("the makespan is %d, want %d", g.makespan, slices.Max(ends))
	}
	for m, sequence := range g.sequences {
		for i, v := range sequence[1:] {
			if g.nodes[v].before != sequence[i] || g.nodes[sequence[i]].after != v || v < g.anchors && g.machine[v] != int32(m) {
				t.Fatalf("machine %d's sequence %v disagrees with the links at %d", m, sequence, v)
			}
		}
	}
}

func TestEveryMoveKeepsTheTimesExactAndTheGraphAcyclic(t *testing.T) {
	moves := 0
	for seed := range uint64(400) {
		in := testshop.Random(seed, 10, 5)
		if seed%2 == 1 {
			in = testshop.Assembly(seed, 10, 5)
		}
		p := problem.Compile(in)
		if !p.Disjunctive {
			t.Fatalf("seed %d is not disjunctive", seed)
		}
		d := begin(p, seed)
		lowest := d.makespan
		verify(t, &d.graph)
		for i := 0; i < 150 && d.Step(); i++ {
			verify(t, &d.graph)
			lowest = min(lowest, d.makespan)
			moves++
		}
		if _, err := shop.Check(in, p.Schedule(d.best.Solution)); err != nil || d.best.Makespan != lowest {
			t.Fatalf("seed %d: kept %d of a lowest %d, with faults: %v", seed, d.best.Makespan, lowest, err)
		}
	}
	if moves < 10_000 {
		t.Fatalf("only %d moves were checked", moves)
	}
}

func TestASavedPlanLoadsAsTheSameSchedule(t *testing.T) {
	for seed := range uint64(200) {
		d := begin(problem.Compile(testshop.Random(seed, 8, 4)), seed)
		for i := 0; i < 30 && d.Step(); {
			i++
		}
		starts := slices.Clone(d.best.Start)
		d.Begin(d.best, d.style, d.rng)
		if !slices.Equal(d.best.Start, starts) {
			t.Fatalf("seed %d: starts %v came back as %v", seed, starts, d.best.Start)
		}
	}
}

func TestAStretchEqualsTimingItsOperationsOneByOne(t *testing.T) {
	rng := search.NewRandom(1, 0, 0)
	draw := func() problem.Time { return problem.Time(rng.IntN(30)) }
	for range 500 {
		ready, tail := draw(), draw()
		var whole stretch
		end, longest := ready, problem.Time(0)
		for i := range 1 + rng.IntN(6) {
			g := graph{layout: layout{nodes: []node{{end: draw()}, {duration: 1 + draw()/3}, {tail: draw()}}}}
			if i == 0 {
				whole = g.stretchOf(1)
			} else {
				whole = whole.then(g.stretchOf(1))
			}
			end = max(end, g.nodes[0].end) + g.nodes[1].duration
			longest = max(longest, end+g.nodes[2].tail)
		}
		if got, want := whole.between(ready, tail), max(longest, end+tail); got != want {
			t.Fatalf("the estimate is %d, want %d", got, want)
		}
	}
}

func TestAMoveAllocatesNothing(t *testing.T) {
	in, err := shop.Generate(shop.Recipe{Jobs: 12, Machines: 6, Operations: 6, Flexibility: 3, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	d := begin(problem.Compile(in), 1)
	allocations := testing.AllocsPerRun(1, func() {
		for range 2000 {
			if !d.Step() {
				t.Fatal("the search ran out of moves")
			}
		}
	})
	if allocations != 0 {
		t.Errorf("2000 moves allocated %g times", allocations)
	}
}
