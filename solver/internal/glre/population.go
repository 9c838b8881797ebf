package glre

import (
	"fmt"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

const (
	// maxPopulationBytes caps parents and children together. The paper's formula
	// would ask for terabytes on the largest instances.
	maxPopulationBytes = 256 << 20
	// diversitySample is how many members stand for all in the diversity.
	diversitySample = 32
)

// population stores its chromosomes end to end in two flat slices.
type population struct {
	genes    int // per layer of one chromosome
	orders   []int32
	machines []uint16
	scores   []problem.Score
}

// newPopulation has room for one more chromosome than its size, where an odd
// population's last pair leaves its spare child.
func newPopulation(p *problem.Problem, size int) *population {
	return &population{
		genes:    p.Operations(),
		orders:   make([]int32, (size+1)*p.Operations()),
		machines: make([]uint16, (size+1)*p.Operations()),
		scores:   make([]problem.Score, size),
	}
}

// populationSize is the size asked for or the paper's, as far as memory allows.
func populationSize(run *search.Run, asked int) int {
	if asked == 0 {
		asked = paperPopulation(run.Problem)
	}
	const bytesPerScore, bytesPerIndex = 24, 4
	bytesPerMember := 2*(run.Problem.Operations()*bytesPerOperation+bytesPerScore) + bytesPerIndex
	fitting := maxPopulationBytes / bytesPerMember
	if asked <= fitting {
		return asked
	}
	run.Warn(fmt.Sprintf("the population is capped at %d chromosomes instead of %d, to stay within %d MB",
		fitting, asked, maxPopulationBytes>>20))
	return fitting
}

func (p *population) member(i int) Chromosome {
	from, to := i*p.genes, (i+1)*p.genes
	return Chromosome{p.orders[from:to:to], p.machines[from:to:to]}
}

// extremes returns the first best member and the first worst.
func (p *population) extremes() (best, worst int) {
	for i, score := range p.scores {
		if score.Beats(p.scores[best]) {
			best = i
		}
		if p.scores[worst].Beats(score) {
			worst = i
		}
	}
	return best, worst
}

func (p *population) mean() float64 {
	var sum float64
	for _, score := range p.scores {
		sum += score.Objective
	}
	return sum / float64(len(p.scores))
}

// diversity is the mean share of genes in which members differ from the best.
func (p *population) diversity(best int) float64 {
	sample := min(len(p.scores), diversitySample)
	var sum float64
	for i := range sample {
		sum += p.member(i * len(p.scores) / sample).distance(p.member(best))
	}
	return sum / float64(sample)
}
