package anneal

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// list is a topological order of the operations, with one change on trial.
type list struct {
	*problem.Problem
	ops []int32
	// position is that of each operation before the change.
	position []int32
	// saved is what the changed window held, from position first on.
	first int32
	saved []int32

	carried  []bool
	tainted  []bool // per machine
	carrying []int32
}

func newList(p *problem.Problem) list {
	n := p.Operations()
	return list{
		Problem: p, ops: make([]int32, n), position: make([]int32, n), saved: make([]int32, 0, n),
		carried: make([]bool, n), tainted: make([]bool, p.Machines), carrying: make([]int32, 0, n),
	}
}

func (l *list) restart(ops []int32) { copy(l.ops, ops) }

// change returns a window to reorder.
func (l *list) change(first, last int32) []int32 {
	window := l.ops[first : last+1]
	l.first, l.saved = first, append(l.saved[:0], window...)
	return window
}

func (l *list) undo() {
	copy(l.ops[l.first:], l.saved)
	l.saved = l.saved[:0]
}

func (l *list) commit() {
	for i := range int32(len(l.saved)) {
		l.position[l.ops[l.first+i]] = l.first + i
	}
	l.saved = l.saved[:0]
}

// carry moves an operation to a position, and returns the first that changed.
// Along go the operations in between that must stay on its side: those that it
// depends on, through jobs and through the order on other machines.
func (l *list) carry(op, to int32, options []int32) (changed int32) {
	from := l.position[op]
	window, bound := l.change(min(from, to), max(from, to)), l.Before
	if to < from {
		slices.Reverse(window)
		defer slices.Reverse(window)
		bound = l.After
	}
	own := l.Options[options[op]].Machine
	isCarried := func(other int32) bool { return l.carried[other] }
	staying, carrying := window[:0], l.carrying[:0]
	for _, other := range window {
		m := l.Options[options[other]].Machine
		if other == op || l.tainted[m] || slices.ContainsFunc(bound(other), isCarried) {
			l.carried[other], l.tainted[m], carrying = true, m != own, append(carrying, other)
		} else {
			staying = append(staying, other)
		}
	}
	copy(window[len(staying):], carrying)
	for _, other := range carrying {
		l.carried[other], l.tainted[l.Options[options[other]].Machine] = false, false
	}
	return l.first
}

// room returns the positions to which an operation can move by itself.
func (l *list) room(op int32) (first, last int32) {
	last = int32(len(l.ops) - 1)
	for _, before := range l.Before(op) {
		first = max(first, l.position[before]+1)
	}
	for _, after := range l.After(op) {
		last = min(last, l.position[after]-1)
	}
	return first, last
}

// shiftJob moves a job's operations by a number of positions each, which runs
// from firstShift for its first to lastShift for its last. They keep their order,
// and stay between the other jobs that they depend on.
func (l *list) shiftJob(j int32, firstShift, lastShift int32) (changed int32) {
	job := l.carrying[:0]
	low, high := int32(0), int32(len(l.ops)-1)
	for op := l.JobStart[j]; op < l.JobStart[j+1]; op++ {
		job = append(job, op)
		for _, other := range l.Before(op) {
			if l.JobOf[other] != j {
				low = max(low, l.position[other]+1)
			}
		}
		for _, other := range l.After(op) {
			if l.JobOf[other] != j {
				high = min(high, l.position[other]-1)
			}
		}
	}
	slices.SortFunc(job, func(a, b int32) int { return int(l.position[a] - l.position[b]) })
	target := func(i int) int32 {
		at := l.position[job[i]]
		shift := int64(firstShift) + int64(lastShift-firstShift)*int64(i)/int64(max(1, len(job)-1))
		return min(max(at+int32(shift), min(low, at)), max(high, at))
	}
	first, last := l.position[job[0]], l.position[job[len(job)-1]]
	for i := range job {
		first, last = min(first, target(i)), max(last, target(i))
	}
	window, next := l.change(first, last)[:0], 0
	for i, other := range l.saved {
		for ; next < len(job) && target(next) <= first+int32(i); next++ {
			window = append(window, job[next])
		}
		if l.JobOf[other] != j {
			window = append(window, other)
		}
	}
	return first
}
