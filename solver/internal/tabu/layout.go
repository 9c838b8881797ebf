package tabu

import "github.com/flexshop/flexshop/solver/internal/problem"

// layout is the part of the graph that no move changes. The operations lie in
// chains with a fence on either side, so that a node's job neighbours are the
// nodes next to it, and the nodes' numbers are a topological order.
//
// Whatever else an operation waits for is a node too, which keeps timing at two
// neighbours a node. A release or a lag is one of that duration. An arc between
// chains is two of no length, linked as if they shared a machine.
type layout struct {
	// nodeOf is indexed by operation.
	nodeOf []int32
	// timed lists the nodes that are not fences.
	timed []int32
	nodes []node
}

func layOut(p *problem.Problem) layout {
	l := layout{nodeOf: make([]int32, p.Operations()), nodes: []node{{}}}
	nextExit := make([]int32, p.Operations())
	for _, op := range p.Topological {
		if continuesChain(p, op) {
			continue
		}
		l.wait(p.Tasks[op].Release)
		for _, before := range p.Before(op) {
			exit, entry := nextExit[before], l.add(0)
			l.nodes[exit].after, l.nodes[entry].before = entry, exit
			nextExit[before]++
		}
		last := l.addChain(p, op)
		nextExit[last] = int32(len(l.nodes))
		for range p.After(last) {
			l.add(0)
		}
		l.nodes = append(l.nodes, node{})
	}
	return l
}

func continuesChain(p *problem.Problem, op int32) bool {
	before := p.Before(op)
	return len(before) == 1 && len(p.After(before[0])) == 1 && p.Tasks[op].Release <= p.Tasks[before[0]].Release
}

func (l *layout) addChain(p *problem.Problem, op int32) (last int32) {
	for {
		l.nodeOf[op] = l.add(0)
		after := p.After(op)
		if len(after) == 0 {
			return op
		}
		if l.wait(p.Tasks[op].Lag); !continuesChain(p, after[0]) {
			return op
		}
		op = after[0]
	}
}

func (l *layout) wait(duration problem.Time) {
	if duration > 0 {
		l.add(duration)
	}
}

func (l *layout) add(duration problem.Time) int32 {
	v := int32(len(l.nodes))
	l.nodes, l.timed = append(l.nodes, node{duration: duration}), append(l.timed, v)
	return v
}
