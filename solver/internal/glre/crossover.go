package glre

import (
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// crosser holds one thread's scratch space for the crossovers of section 4.6.
type crosser struct {
	inFirstSet []uint8 // per job: 1 in the job set J1, 0 in J2
	// The positions of J2 in the first parent, and of J1 in the second.
	openInFirst, openInSecond []int32
	// The genes that fill them: J2 from the second parent, and J1 from the first.
	forFirst, forSecond []int32
}

func newCrosser(p *problem.Problem) *crosser {
	scratch := func() []int32 { return make([]int32, p.Operations()) }
	return &crosser{make([]uint8, p.Jobs()), scratch(), scratch(), scratch(), scratch()}
}

// cross recombines two chromosomes in place: POX on their orders, and a
// two-point crossover on their machines.
func (x *crosser) cross(first, second Chromosome, rng *search.Random) {
	for j := range x.inFirstSet {
		x.inFirstSet[j] = uint8(rng.Uint64() & 1)
	}
	x.pox(first.Order, second.Order)
	a, b := rng.IntN(len(first.Machines)), rng.IntN(len(first.Machines))
	swapGenes(first.Machines, second.Machines, min(a, b), max(a, b)+1)
}

// pox keeps the genes of J1 where they are in the first order, and those of J2
// in the second. The other places take the other parent's genes in its order.
func (x *crosser) pox(first, second []int32) {
	inFirstSet := x.inFirstSet
	j1, j2 := 0, 0
	// Each gene is written to both lists and counted in one, to avoid a branch
	// that no processor could predict.
	for i, job := range first {
		x.forSecond[j1], x.openInFirst[j2] = job, int32(i)
		j1 += int(inFirstSet[job])
		j2 = i + 1 - j1
	}
	j1, j2 = 0, 0
	for i, job := range second {
		x.openInSecond[j1], x.forFirst[j2] = int32(i), job
		j1 += int(inFirstSet[job])
		j2 = i + 1 - j1
	}
	for i, job := range x.forFirst[:j2] {
		first[x.openInFirst[i]] = job
	}
	for i, job := range x.forSecond[:j1] {
		second[x.openInSecond[i]] = job
	}
}

func swapGenes(first, second []uint16, from, to int) {
	first, second = first[from:to], second[from:to]
	for i := range first {
		first[i], second[i] = second[i], first[i]
	}
}
