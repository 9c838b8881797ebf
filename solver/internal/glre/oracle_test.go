package glre

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// oracleDecode is the textbook decoder that Decoder must agree with. It keeps
// each machine's work in order of time, and tries each gap from the first.
func oracleDecode(p *problem.Problem, c Chromosome, appendOnly bool) *problem.Solution {
	type span struct{ start, end problem.Time }
	solution := p.NewSolution()
	busy := make([][]span, p.Machines)
	done := make([]int32, p.Jobs())
	ready := make([]problem.Time, p.Jobs())
	for _, job := range c.Order {
		op := p.JobStart[job] + done[job]
		solution.Option[op] = p.OptionStart[op] + int32(c.Machines[op])
		option := p.Options[solution.Option[op]]
		start := ready[job]
		if option.Duration > 0 {
			spans, at := busy[option.Machine], 0
			for at < len(spans) && (appendOnly || start+option.Duration > spans[at].start) {
				start = max(start, spans[at].end)
				at++
			}
			busy[option.Machine] = slices.Insert(spans, at, span{start, start + option.Duration})
		}
		solution.Start[op] = start
		done[job]++
		ready[job] = start + option.Duration
	}
	solution.Score = p.MakespanScore(slices.Max(ready))
	return solution
}
