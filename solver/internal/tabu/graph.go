// Package tabu improves a schedule by tabu search on its disjunctive graph.
package tabu

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

const (
	noMachine = -1
	// never is later than any schedule, and small enough to add and to scale.
	never = problem.Time(1) << 54
)

// node is an operation, a wait, or a fence or an anchor that stands for "no neighbour",
// so that timing needs no branches.
type node struct {
	// end is the earliest end. tail is the duration plus the longest path after it.
	end, tail, duration problem.Time
	// before and after are the neighbours on the machine.
	before, after int32
}

// graph is a schedule as one sequence per machine. After the layout's nodes
// comes an anchor for the front of each machine, and one for the back.
type graph struct {
	layout
	problem *problem.Problem
	anchors int32 // the node of machine 0's front anchor
	// operation, option and machine are indexed by node.
	operation, option, machine []int32
	// sequences lists each machine's nodes, between its anchors.
	// Work of no length holds no machine, and is in none.
	sequences [][]int32
	// order is topological, and rank is its inverse.
	order, rank []int32
	makespan    problem.Time

	carried  []bool // scratch space for mending the order
	carrying []int32
}

func newGraph(p *problem.Problem) graph {
	l := layOut(p)
	anchors := len(l.nodes)
	l.nodes = append(l.nodes, make([]node, 2*p.Machines)...)
	size := len(l.nodes)
	g := graph{
		layout: l, problem: p, anchors: int32(anchors),
		operation: make([]int32, size), option: make([]int32, size), machine: slices.Repeat([]int32{noMachine}, size),
		sequences: make([][]int32, p.Machines),
		order:     make([]int32, len(l.timed)), rank: make([]int32, size),
		carried: make([]bool, size), carrying: make([]int32, len(l.timed)),
	}
	eligible := make([]int, p.Machines)
	for _, option := range p.Options {
		eligible[option.Machine]++
	}
	for m := range g.sequences {
		g.sequences[m] = make([]int32, 0, eligible[m]+2)
		// Nothing fits before the front or after the back.
		g.nodes[anchors+m].tail, g.backAnchors()[m].end = never, never
	}
	for op, v := range g.nodeOf {
		g.operation[v] = int32(op)
	}
	return g
}

func (g *graph) backAnchors() []node { return g.nodes[len(g.nodes)-len(g.sequences):] }

// load builds the graph in which each machine takes its operations by key.
func (g *graph) load(plan *search.Plan) {
	for _, v := range g.timed {
		g.nodes[v].end = 0
	}
	for op, option := range plan.Option {
		v := g.nodeOf[op]
		g.option[v], g.nodes[v] = option, node{end: plan.Key[op], duration: g.problem.Options[option].Duration}
		if g.nodes[v].duration > 0 {
			g.machine[v] = g.problem.Options[option].Machine
		}
	}
	// Keys from two parents may contradict an arc between jobs.
	for _, v := range g.timed {
		n := &g.nodes[v]
		n.end = max(n.end, g.nodes[v-1].end, g.nodes[n.before].end)
	}
	copy(g.order, g.timed)
	slices.SortFunc(g.order, func(a, b int32) int { return cmp.Or(cmp.Compare(g.nodes[a].end, g.nodes[b].end), int(a-b)) })
	for m := range g.sequences {
		g.sequences[m] = append(g.sequences[m][:0], g.anchors+int32(m))
	}
	for i, v := range g.order {
		g.rank[v] = int32(i)
		if m := g.machine[v]; m != noMachine {
			g.sequences[m] = append(g.sequences[m], v)
		}
	}
	for m := range g.sequences {
		g.sequences[m] = append(g.sequences[m], g.anchors+int32(len(g.sequences)+m))
		sequence := g.sequences[m]
		for i, v := range sequence[1:] {
			g.link(sequence[i], v)
		}
	}
	g.retime(0, int32(len(g.order)-1))
}

func (g *graph) save(plan *search.Plan) {
	for op, v := range g.nodeOf {
		n := &g.nodes[v]
		plan.Option[op], plan.Start[op], plan.Key[op] = g.option[v], n.end-n.duration, n.end+g.makespan-n.tail
		plan.Critical[op] = n.end-n.duration+n.tail == g.makespan
	}
	for op := range plan.End {
		plan.End[op] = g.nodes[g.nodeOf[op]].end
	}
	plan.Score = g.problem.MakespanScore(g.makespan)
}

func (g *graph) link(first, second int32) {
	g.nodes[first].after, g.nodes[second].before = second, first
}

// retime recomputes the ends from one rank onwards, and the tails from another
// backwards.
func (g *graph) retime(first, last int32) {
	nodes := g.nodes
	for _, v := range g.order[first:] {
		n := &nodes[v]
		n.end = max(nodes[v-1].end, nodes[n.before].end) + n.duration
	}
	for rest := g.order[:last+1]; len(rest) > 0; rest = rest[:len(rest)-1] {
		v := rest[len(rest)-1]
		n := &nodes[v]
		n.tail = max(nodes[v+1].tail, nodes[n.after].tail) + n.duration
	}
	var makespan problem.Time
	for _, anchor := range g.backAnchors() {
		makespan = max(makespan, nodes[anchor.before].end)
	}
	g.makespan = makespan
}
