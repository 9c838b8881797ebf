package tabu

import "slices"

// move puts a node on one of its options, right behind another node or an anchor.
type move struct{ node, option, behind int32 }

// apply makes a move that closes no cycle. It mends the topological order only
// between the ends of the arc that breaks it, and re-times only from there.
func (g *graph) apply(m move) {
	g.relink(m)
	v, n := m.node, &g.nodes[m.node]
	first, last := g.rank[v], g.rank[v]
	switch {
	case n.before < g.anchors && g.rank[n.before] > last:
		last = g.rank[n.before]
		g.carryForward(first, last)
	case n.after < g.anchors && g.rank[n.after] < first:
		first = g.rank[n.after]
		g.carryBackward(first, last)
	}
	g.retime(first, last)
}

func (g *graph) relink(m move) {
	v, n := m.node, &g.nodes[m.node]
	from := &g.sequences[g.machine[v]]
	at := slices.Index(*from, v)
	*from = append((*from)[:at], (*from)[at+1:]...)
	g.link(n.before, n.after)

	option := g.problem.Options[m.option]
	to := &g.sequences[option.Machine]
	*to = slices.Insert(*to, slices.Index(*to, m.behind)+1, v)
	g.link(v, g.nodes[m.behind].after)
	g.link(m.behind, v)
	g.option[v], g.machine[v], n.duration = m.option, option.Machine, option.Duration
}

// carryForward moves the node at the first rank, with all that follow from it,
// past the node at the last.
func (g *graph) carryForward(first, last int32) {
	order, carried := g.order, g.carried
	carrying := g.carrying[:1]
	carrying[0], carried[order[first]] = order[first], true
	at := first
	for _, v := range order[first+1 : last+1] {
		if carried[v-1] || carried[g.nodes[v].before] {
			carried[v], carrying = true, append(carrying, v)
		} else {
			order[at], g.rank[v] = v, at
			at++
		}
	}
	for _, v := range carrying {
		order[at], g.rank[v], carried[v] = v, at, false
		at++
	}
}

// carryBackward is the mirror image of carryForward.
func (g *graph) carryBackward(first, last int32) {
	order, carried := g.order, g.carried
	carrying := g.carrying[:1]
	carrying[0], carried[order[last]] = order[last], true
	at := last
	for i := last - 1; i >= first; i-- {
		if v := order[i]; carried[v+1] || carried[g.nodes[v].after] {
			carried[v], carrying = true, append(carrying, v)
		} else {
			order[at], g.rank[v] = v, at
			at--
		}
	}
	for _, v := range carrying {
		order[at], g.rank[v], carried[v] = v, at, false
		at--
	}
}
