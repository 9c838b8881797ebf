package problem

import "slices"

// arcs lists each operation's neighbours in one flat slice.
type arcs struct{ first, to []int32 }

func (a *arcs) of(op int32) []int32 { return a.to[a.first[op]:a.first[op+1]] }

type precedence struct {
	// Topological lists every operation after all that it follows.
	Topological []int32

	before, after arcs
	chains        bool
}

// Before returns the operations whose ends and lags an operation waits for.
// An actual waits for none.
func (p *precedence) Before(op int32) []int32 { return p.before.of(op) }

// After returns the operations that wait for an operation.
func (p *precedence) After(op int32) []int32 { return p.after.of(op) }

// compilePrecedence turns the order of jobs into arcs between operations: from
// those of a job that nothing in it waits for, to those of the next that wait
// for nothing in theirs that is planned.
func (p *Problem) compilePrecedence() {
	before, exits := make([][]int32, p.Operations()), map[string][]int32{}
	awaited := make([]bool, p.Operations())
	for j := range p.source.Jobs {
		job, first := &p.source.Jobs[j], p.JobStart[j]
		for o, positions := range job.Predecessors() {
			for _, position := range positions {
				if op := first + int32(o); p.Tasks[op].Fixing != Actual {
					before[op], awaited[first+int32(position)] = append(before[op], first+int32(position)), true
				}
			}
		}
		for op := first; op < p.JobStart[j+1]; op++ {
			if !awaited[op] {
				exits[job.ID] = append(exits[job.ID], op)
			}
		}
	}
	planned := func(op int32) bool { return p.Tasks[op].Fixing != Actual }
	p.before.first, p.chains = make([]int32, 1, p.Operations()+1), true
	for op := range int32(p.Operations()) {
		if planned(op) && !slices.ContainsFunc(before[op], planned) {
			for _, id := range p.source.Jobs[p.JobOf[op]].After {
				before[op] = append(before[op], exits[id]...)
			}
		}
		opensJob := op == p.JobStart[p.JobOf[op]]
		p.chains = p.chains && (opensJob && len(before[op]) == 0 || !opensJob && slices.Equal(before[op], []int32{op - 1}))
		p.before.to = append(p.before.to, before[op]...)
		p.before.first = append(p.before.first, int32(len(p.before.to)))
	}
	p.after = p.before.reversed()
	p.sortTopologically()
}

func (a *arcs) reversed() arcs {
	reverse := arcs{make([]int32, len(a.first)), make([]int32, len(a.to))}
	for _, to := range a.to {
		reverse.first[to+1]++
	}
	for op := range len(a.first) - 1 {
		reverse.first[op+1] += reverse.first[op]
	}
	next := slices.Clone(reverse.first)
	for op := range int32(len(a.first) - 1) {
		for _, to := range a.of(op) {
			reverse.to[next[to]] = op
			next[to]++
		}
	}
	return reverse
}

// sortTopologically goes round by round, so that as a list the order gives a fair schedule.
func (p *Problem) sortTopologically() {
	blockers := p.Blockers(nil)
	for op, count := range blockers {
		if count == 0 {
			p.Topological = append(p.Topological, int32(op))
		}
	}
	for i := 0; i < len(p.Topological); i++ {
		for _, next := range p.After(p.Topological[i]) {
			if blockers[next]--; blockers[next] == 0 {
				p.Topological = append(p.Topological, next)
			}
		}
	}
}

// Blockers counts what each operation waits for, reusing a slice if it can.
func (p *Problem) Blockers(counts []int32) []int32 {
	counts = slices.Grow(counts[:0], p.Operations())[:p.Operations()]
	for op := range counts {
		counts[op] = p.before.first[op+1] - p.before.first[op]
	}
	return counts
}
