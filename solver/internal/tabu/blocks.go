package tabu

import "github.com/flexshop/flexshop/solver/internal/problem"

// stretch sums up neighbouring operations of one machine by the longest paths
// through them. It grows in constant time, so all moves of a block are
// estimated in one pass over it.
type stretch struct {
	// work is from the machine to the machine, and through from a job to a job.
	work, through problem.Time
	// end is from a job to the machine, and tail from the machine to a job.
	end, tail problem.Time
}

func (g *graph) stretchOf(v int32) stretch {
	head, duration, tail := g.nodes[v-1].end, g.nodes[v].duration, g.nodes[v+1].tail
	return stretch{work: duration, through: head + duration + tail, end: head + duration, tail: duration + tail}
}

func (a stretch) then(b stretch) stretch {
	return stretch{
		work: a.work + b.work, through: max(a.through, b.through, a.end+b.tail),
		end: max(a.end+b.work, b.end), tail: max(a.tail, a.work+b.tail),
	}
}

// between is the longest path through the stretch, given its machine neighbours.
func (a stretch) between(end, tail problem.Time) problem.Time {
	return max(a.through, end+a.tail, a.end+tail, end+a.work+tail)
}

// considerBlock tries the moves that change a block's first or last operation,
// since no other can shorten the path (N7 of Zhang and others 2007). Nor can a
// new first operation where the path begins, or a new last one where it ends.
func (d *Descent) considerBlock(block []int32) {
	nodes, last := d.nodes, len(block)-1
	front, back := block[0], block[last]
	beginsPath, endsPath := nodes[front].end == nodes[front].duration, nodes[back].tail == nodes[back].duration
	if !beginsPath {
		ready, moved := nodes[nodes[front].before].end, d.stretchOf(front)
		passed, prefix := d.stretchOf(block[1]), moved
		for i := 1; i <= last; i++ {
			v := block[i]
			one, tail := d.stretchOf(v), nodes[nodes[v].after].tail
			if i > 1 {
				passed = passed.then(one)
				if estimate := one.then(prefix).between(ready, tail); d.promising(estimate) {
					d.considerEarlier(v, front, estimate)
				}
			}
			if estimate := passed.then(moved).between(ready, tail); d.promising(estimate) {
				d.considerLater(front, v, estimate)
			}
			prefix = prefix.then(one)
		}
	}
	if !endsPath {
		tail, moved := nodes[nodes[back].after].tail, d.stretchOf(back)
		passed, suffix := d.stretchOf(block[last-1]), moved
		stop := 1 // the moves from end to end are tried already
		if beginsPath {
			stop = 0
		}
		for i := last - 1; i >= stop; i-- {
			v := block[i]
			one, ready := d.stretchOf(v), nodes[nodes[v].before].end
			if i < last-1 {
				passed = one.then(passed)
				if estimate := suffix.then(one).between(ready, tail); d.promising(estimate) {
					d.considerLater(v, back, estimate)
				}
			}
			if estimate := moved.then(passed).between(ready, tail); d.promising(estimate) {
				d.considerEarlier(back, v, estimate)
			}
			suffix = one.then(suffix)
		}
	}
}

// considerLater tries v right after target, unless a path may lead from v's job
// successor to target (Balas and Vazacopoulos 1998).
func (d *Descent) considerLater(v, target int32, estimate problem.Time) {
	if next := &d.nodes[v+1]; v+1 == target || next.tail-next.duration >= d.nodes[target].tail {
		return
	}
	forbidden := false
	for passed := v; passed != target && !forbidden; {
		passed = d.nodes[passed].after
		forbidden = d.memory.forbidsOrder(passed, v)
	}
	d.consider(move{v, d.option[v], target}, estimate, estimate*scoreScale, forbidden)
}

// considerEarlier is the mirror image of considerLater.
func (d *Descent) considerEarlier(v, target int32, estimate problem.Time) {
	if previous := &d.nodes[v-1]; v-1 == target || previous.end-previous.duration >= d.nodes[target].end {
		return
	}
	forbidden := false
	for passed := v; passed != target && !forbidden; {
		passed = d.nodes[passed].before
		forbidden = d.memory.forbidsOrder(v, passed)
	}
	d.consider(move{v, d.option[v], d.nodes[target].before}, estimate, estimate*scoreScale, forbidden)
}
