package memetic

import (
	"cmp"
	"math"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/tabu"
)

// member is a schedule, and the style of search that found it. Children inherit
// the style, so the one that suits the instance spreads by selection.
type member struct {
	*search.Plan
	genes genes
}

// genes index the values that a style can take.
type genes struct{ thrift, orderTenure, optionTenure int }

var (
	thrifts       = []float64{0, 0.25, 0.5, 1, 2, 4}
	orderTenures  = []int{2, 3, 5, 8}
	optionTenures = []int{2, 4, 8, 16, 32}
)

func randomGenes(rng *search.Random) genes {
	return genes{rng.IntN(len(thrifts)), rng.IntN(len(orderTenures)), rng.IntN(len(optionTenures))}
}

func inheritGenes(mother, father genes, rng *search.Random) genes {
	inherit := func(a, b, values int) int {
		const mutationRate = 0.2
		gene := [2]int{a, b}[rng.IntN(2)]
		if rng.Float64() < mutationRate {
			gene += 2*rng.IntN(2) - 1
		}
		return min(max(gene, 0), values-1)
	}
	return genes{
		inherit(mother.thrift, father.thrift, len(thrifts)),
		inherit(mother.orderTenure, father.orderTenure, len(orderTenures)),
		inherit(mother.optionTenure, father.optionTenure, len(optionTenures)),
	}
}

func (g genes) style() tabu.Style {
	return tabu.Style{Thrift: search.Tune("TH", thrifts[g.thrift]), OrderTenure: int(search.Tune("T1", float64(orderTenures[g.orderTenure]))), OptionTenure: int(search.Tune("T2", float64(optionTenures[g.optionTenure])))}
}

func compareMembers(a, b *member) int {
	return cmp.Or(a.Compare(b.Score), cmp.Compare(a.Cost, b.Cost))
}

var lean = problem.Time(search.Tune("LEAN", 8))

// cross lets each job lean to one parent: it takes that parent's machines, and
// times that lie mostly at that parent's.
func (m *member) cross(p *problem.Problem, mother, father *member, rng *search.Random) {
	for j := range p.Jobs() {
		near, far := mother, father
		if rng.IntN(2) == 0 {
			near, far = father, mother
		}
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			m.Option[op], m.Key[op] = near.Option[op], lean*near.Key[op]+(10-lean)*far.Key[op]
		}
		if !p.Plain {
			copy(m.Crew[p.JobStart[j]:p.JobStart[j+1]], near.Crew[p.JobStart[j]:])
		}
	}
	m.genes = inheritGenes(mother.genes, father.genes, rng)
}

var machineDistance = search.Tune("MD", 0.25)

// distance runs from 0 to 1. It counts the operations on other machines, and
// how far the operations lie apart in time.
func distance(a, b *member) float64 {
	if EQ > 0 && a.Makespan == b.Makespan {
		return EQ * distance2(a, b)
	}
	return distance2(a, b)
}

var EQ, CR = search.Tune("EQ", 0), search.Tune("CR", 1)

func distance2(a, b *member) float64 {
	var shift float64
	moved, counted := 0, 0
	for op, key := range a.Key {
		if CR == 1 && !b.Critical[op] {
			continue
		}
		counted++
		shift += math.Abs(float64(key - b.Key[op]))
		if a.Option[op] != b.Option[op] {
			moved++
		}
	}
	shift /= float64(max(1, a.Makespan+b.Makespan))
	return min(1, (machineDistance*float64(moved)+3*shift)/float64(max(1, counted)))
}
