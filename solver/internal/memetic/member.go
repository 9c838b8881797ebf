package memetic

import (
	"cmp"
	"math"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// member is a schedule, and the style of search that found it.
type member struct {
	*search.Plan
	genes genes
}

func compareMembers(a, b *member) int {
	return cmp.Or(a.Compare(b.Score), cmp.Compare(a.Cost, b.Cost))
}

// cross lets each job lean to one parent: it takes that parent's machines, and
// times that lie mostly at that parent's.
func (m *member) cross(p *problem.Problem, mother, father *member, rng *search.Random) {
	for j := range p.Jobs() {
		near, far := mother, father
		if rng.IntN(2) == 0 {
			near, far = father, mother
		}
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			m.Option[op], m.Key[op] = near.Option[op], 4*near.Key[op]+far.Key[op]
		}
		if !p.Plain {
			copy(m.Crew[p.JobStart[j]:p.JobStart[j+1]], near.Crew[p.JobStart[j]:])
		}
	}
	m.genes = inheritGenes(mother.genes, father.genes, rng)
}

// distance runs from 0 to 1. It looks only at the critical operations of the
// better member: a schedule that keeps them as they are cannot beat it, however
// much it differs elsewhere.
func distance(m, better *member) float64 {
	const perMachine, perShift = 0.1, 3
	var moved, shift, critical float64
	for op, key := range m.Key {
		if !better.Critical[op] {
			continue
		}
		critical++
		shift += math.Abs(float64(key - better.Key[op]))
		if m.Option[op] != better.Option[op] {
			moved++
		}
	}
	shift /= float64(max(1, m.Makespan+better.Makespan))
	return min(1, (perMachine*moved+perShift*shift)/max(1, critical))
}
