package dispatch

import "slices"

// bid is a ready operation's rank on its best option.
type bid struct {
	when, among float64
	option      int32
}

// tournament finds the best bid. It is a binary tree with a leaf per operation,
// in which each node holds the better of its two children, or none.
type tournament struct {
	of    []bid
	nodes []int32
}

const none = -1

func newTournament(operations int) tournament {
	return tournament{make([]bid, operations), slices.Repeat([]int32{none}, 2*operations)}
}

func (t tournament) winner() (op int32, winning bid) { return t.nodes[1], t.of[t.nodes[1]] }

func (t tournament) enter(op int32, entry bid) {
	t.of[op] = entry
	t.replay(op, op)
}

func (t tournament) withdraw(op int32) { t.replay(op, none) }

func (t tournament) replay(op, leader int32) {
	i := len(t.of) + int(op)
	for t.nodes[i] = leader; i > 1; i /= 2 {
		if rival := t.nodes[i^1]; rival != none && (leader == none || t.beats(rival, leader)) {
			leader = rival
		}
		if t.nodes[i/2] == leader && leader != op {
			return
		}
		t.nodes[i/2] = leader
	}
}

// beats gives a tie to the operation that is listed first.
func (t tournament) beats(op, other int32) bool {
	a, b := &t.of[op], &t.of[other]
	if a.when != b.when {
		return a.when < b.when
	}
	return a.among < b.among || a.among == b.among && op < other
}
