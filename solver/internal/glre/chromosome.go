package glre

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Chromosome is the two-layer encoding of sections 4.1 to 4.3. Each layer has
// a gene per operation.
type Chromosome struct {
	// Order is the OS layer. A job's k-th appearance stands for its k-th operation.
	Order []int32
	// Machines is the MS layer: for each operation, job by job, the position of
	// the chosen machine among its options. Crossing two such layers at the same
	// points can therefore never choose a machine that is not eligible.
	Machines []uint16
}

// bytesPerOperation is the size of an operation's two genes.
const bytesPerOperation = 4 + 2

// NewChromosome returns room for a chromosome.
func NewChromosome(p *problem.Problem) Chromosome {
	return Chromosome{make([]int32, p.Operations()), make([]uint16, p.Operations())}
}

// encode takes a schedule's machines, and its operations by their starts.
func (c Chromosome) encode(p *problem.Problem, s *problem.Solution) {
	for op := range c.Order {
		c.Order[op], c.Machines[op] = int32(op), uint16(s.Option[op]-p.OptionStart[op])
	}
	slices.SortStableFunc(c.Order, func(a, b int32) int { return cmp.Compare(s.Start[a], s.Start[b]) })
	for i, op := range c.Order {
		c.Order[i] = p.JobOf[op]
	}
}

func (c Chromosome) copyFrom(other Chromosome) {
	copy(c.Order, other.Order)
	copy(c.Machines, other.Machines)
}

func (c Chromosome) equal(other Chromosome) bool {
	return slices.Equal(c.Order, other.Order) && slices.Equal(c.Machines, other.Machines)
}

// distance is the share of genes in which two chromosomes differ.
func (c Chromosome) distance(other Chromosome) float64 {
	differing := 0
	for i := range c.Order {
		differing += oneIf(c.Order[i] != other.Order[i]) + oneIf(c.Machines[i] != other.Machines[i])
	}
	return float64(differing) / float64(2*len(c.Order))
}

// oneIf compiles to no branch, which matters where the outcome is a coin toss.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
