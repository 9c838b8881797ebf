package solver

import (
	"cmp"
	"fmt"

	"github.com/flexshop/flexshop/solver/internal/glre"
)

// Genetic holds the parameters of GLRe and its ablations. A field that is left
// zero or nil keeps the algorithm's own value, given here for glre.
type Genetic struct {
	// Population is 5 × machines × jobs.
	Population int `json:"population,omitempty"`
	// TournamentSize is 2.
	TournamentSize int `json:"tournament_size,omitempty"`
	// CrossoverRate is 0.8.
	CrossoverRate *float64 `json:"crossover_rate,omitempty"`
	// MutationRate is 0.1, for each layer of each child.
	MutationRate *float64 `json:"mutation_rate,omitempty"`
	// GlobalRate and LocalRate, 0.6 and 0.3, are the shares of new chromosomes
	// whose machines come from global and local selection. The rest are random.
	GlobalRate *float64 `json:"global_rate,omitempty"`
	LocalRate  *float64 `json:"local_rate,omitempty"`
	// VSPRate, 0.9, is the share of new chromosomes whose order comes from
	// 6D-VSP. The rest come from CRO.
	VSPRate *float64 `json:"vsp_rate,omitempty"`
	// ReinitShare, 0.1, of the population is replaced after each ReinitStall,
	// 100, generations without a better best, once ReinitAfter, a third, of the
	// budget is spent.
	ReinitShare *float64 `json:"reinit_share,omitempty"`
	ReinitStall int      `json:"reinit_stall,omitempty"`
	ReinitAfter *float64 `json:"reinit_after,omitempty"`
	// AppendOnly decodes each operation to the end of its machine's queue,
	// instead of into the earliest gap that holds it.
	AppendOnly bool `json:"append_only,omitempty"`
}

// parameters lays the fields that are set over an algorithm's preset.
func (g *Genetic) parameters(algorithm string) glre.Parameters {
	p := glre.Preset(algorithm)
	p.Population = g.Population
	p.TournamentSize = cmp.Or(g.TournamentSize, p.TournamentSize)
	p.CrossoverRate = *cmp.Or(g.CrossoverRate, &p.CrossoverRate)
	p.MutationRate = *cmp.Or(g.MutationRate, &p.MutationRate)
	p.GlobalRate = *cmp.Or(g.GlobalRate, &p.GlobalRate)
	p.LocalRate = *cmp.Or(g.LocalRate, &p.LocalRate)
	p.ReinitShare = *cmp.Or(g.ReinitShare, &p.ReinitShare)
	p.ReinitStall = cmp.Or(g.ReinitStall, p.ReinitStall)
	p.ReinitAfter = *cmp.Or(g.ReinitAfter, &p.ReinitAfter)
	p.AppendOnly = g.AppendOnly
	if g.VSPRate != nil {
		p.VSPRate, p.CRORate = *g.VSPRate, 1-*g.VSPRate
	}
	return p
}

func (g *Genetic) validate(algorithm string, require func(ok bool, field, message string)) {
	const (
		largestTournament = 1000
		roundingError     = 1e-9
	)
	p := g.parameters(algorithm)
	require(p.Population == 0 || p.Population >= 2, "genetic/population", "the population must be at least 2")
	require(p.TournamentSize >= 1 && p.TournamentSize <= largestTournament, "genetic/tournament_size",
		fmt.Sprintf("the tournament size must be from 1 to %d", largestTournament))
	require(p.ReinitStall >= 1, "genetic/reinit_stall", "the generations before a reinitialization must be at least 1")
	share := func(value float64, field, name string) {
		require(value >= 0 && value <= 1, "genetic/"+field, name+" must be from 0 to 1")
	}
	share(p.CrossoverRate, "crossover_rate", "the crossover rate")
	share(p.MutationRate, "mutation_rate", "the mutation rate")
	share(p.GlobalRate, "global_rate", "the rate of global selection")
	share(p.LocalRate, "local_rate", "the rate of local selection")
	share(p.VSPRate, "vsp_rate", "the rate of 6D-VSP")
	share(p.ReinitShare, "reinit_share", "the reinitialized share")
	share(p.ReinitAfter, "reinit_after", "the share of the budget before reinitialization")
	require(p.GlobalRate+p.LocalRate <= 1+roundingError, "genetic/local_rate",
		fmt.Sprintf("the rates of global and local selection (%g and %g) add up to more than 1", p.GlobalRate, p.LocalRate))
}
