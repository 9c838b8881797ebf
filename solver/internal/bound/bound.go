// Package bound proves how short a schedule can be at best.
package bound

import "github.com/flexshop/flexshop/solver/internal/problem"

// Makespan returns a time before which no schedule can end: the longest job.
func Makespan(p *problem.Problem) problem.Time {
	var longest problem.Time
	for j := range p.Jobs() {
		var length problem.Time
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			length += p.Shortest(op)
		}
		longest = max(longest, length)
	}
	return longest
}
