package tabu

import "github.com/flexshop/flexshop/solver/internal/problem"

// choice is one of an operation's options. The one in use is kept first.
type choice struct {
	// burden is the duration and the weighed price, scaled like a score.
	burden          int64
	option, machine int32
	// obstacle is the node that was most in the way when the machine was last tried.
	obstacle       int32
	forbiddenUntil int32
}

func (d *Descent) choicesOf(v int32) []choice {
	op := d.operation[v]
	return d.choices[d.problem.OptionStart[op]:d.problem.OptionStart[op+1]]
}

// putFirst notes which option a node uses, and returns the one that it used before.
func (d *Descent) putFirst(v, option int32) (left *choice) {
	choices, i := d.choicesOf(v), 0
	for choices[i].option != option {
		i++
	}
	choices[0], choices[i] = choices[i], choices[0]
	return &choices[i]
}

// considerMachines tries each node in the best slot of each of its other machines.
func (d *Descent) considerMachines(path []int32) {
	nodes, machine := d.nodes, d.machine
	for _, v := range path {
		choices := d.choicesOf(v)
		ready, tail := nodes[v-1].end, nodes[v+1].tail
		refund := choices[0].burden - nodes[v].duration*scoreScale
		for i := 1; i < len(choices); i++ {
			c := &choices[i]
			// Nearly all options are ruled out by the slots around the node that was
			// in the way last time, which saves searching the machine.
			least := ready + tail
			if machine[c.obstacle] == c.machine {
				u := &nodes[c.obstacle]
				a, b := &nodes[u.before], &nodes[u.after]
				least = max(least, min(ready+a.tail, max(ready, a.end)+max(tail, u.tail), max(ready, u.end)+max(tail, b.tail), b.end+tail))
			}
			if least*scoreScale+c.burden-refund <= d.chosen.score {
				d.considerChoice(v, c, refund)
			}
		}
	}
}

func (d *Descent) considerChoice(v int32, c *choice, refund int64) {
	behind, around, obstacle := d.bestSlot(d.sequences[c.machine], d.nodes[v-1].end, d.nodes[v+1].tail)
	c.obstacle = obstacle
	if score := around*scoreScale + c.burden - refund; score <= d.chosen.score {
		d.consider(move{v, c.option, behind}, around+d.problem.Options[c.option].Duration, score, c.forbiddenUntil > d.memory.now)
	}
}

// bestSlot returns where a sequence takes an operation with the shortest path
// around it, and the node that is most in its way. The slots from the last node
// that ends by ready to the last whose tail exceeds tail close no cycle, and
// hold the best (Mastrolilli and Gambardella 2000).
func (g *graph) bestSlot(sequence []int32, ready, tail problem.Time) (behind int32, around problem.Time, obstacle int32) {
	nodes := g.nodes
	at := 0
	for size := len(sequence) - 1; size > 1; {
		half := size >> 1
		// The sign bit steers the search, where a branch would be a coin toss.
		at += half &^ int((ready-nodes[sequence[at+half]].end)>>63)
		size -= half
	}
	behind = sequence[at]
	next := sequence[at+1]
	around, obstacle = ready+max(tail, nodes[next].tail), next
	var hindrance problem.Time
	for n := &nodes[next]; n.tail > tail; {
		following := &nodes[n.after]
		if length := n.end + max(tail, following.tail); length < around {
			behind, around = next, length
		}
		if least := min(ready+n.tail, n.end+tail); least > hindrance {
			obstacle, hindrance = next, least
		}
		next, n = n.after, following
	}
	return behind, around, obstacle
}
