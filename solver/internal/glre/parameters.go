// Package glre is the genetic algorithm of Bin Li and Xuewen Xia, "A
// Self-Adjusting Search Domain Method-Based Genetic Algorithm for Solving
// Flexible Job Shop Scheduling Problem" (2022). Section numbers refer to that
// paper; docs/glre.md says what was decided where it is silent.
package glre

import "github.com/flexshop/flexshop/solver/internal/problem"

// Parameters are those of section 5.
type Parameters struct {
	// Population is the paper's when zero.
	Population     int
	TournamentSize int
	CrossoverRate  float64
	MutationRate   float64

	// The shares of new chromosomes per machine rule. The rest are random.
	GlobalRate, LocalRate float64
	// The shares of new chromosomes per order rule. The rest are shuffled.
	VSPRate, CRORate float64

	// ReinitShare of the population is replaced after each ReinitStall
	// generations without progress, once ReinitAfter of the budget is spent.
	ReinitShare float64
	ReinitStall int
	ReinitAfter float64

	AppendOnly bool
}

// Preset returns the parameters of one of the ablations of section 5.1, and for
// any other name those of GLRe itself.
func Preset(name string) Parameters {
	p := Parameters{
		TournamentSize: 2, CrossoverRate: 0.8, MutationRate: 0.1,
		GlobalRate: 0.6, LocalRate: 0.3, VSPRate: 0.9, CRORate: 0.1,
		ReinitShare: 0.1, ReinitStall: 100, ReinitAfter: 1.0 / 3,
	}
	switch name {
	case "ga":
		p.GlobalRate, p.LocalRate, p.VSPRate, p.CRORate, p.ReinitShare = 0, 0, 0, 0, 0
	case "ga-gs":
		p.GlobalRate, p.LocalRate, p.VSPRate, p.CRORate, p.ReinitShare = 1, 0, 0, 0, 0
	case "ga-gsre":
		p.GlobalRate, p.LocalRate = 1, 0
	case "ga-gl":
		p.VSPRate, p.CRORate, p.ReinitShare = 0, 0, 0
	case "gl-cro":
		p.VSPRate, p.CRORate, p.ReinitShare = 0, 1, 0
	case "gl-6dvsp":
		p.VSPRate, p.CRORate, p.ReinitShare = 1, 0, 0
	case "gl-cro-6dvsp":
		p.ReinitShare = 0
	}
	return p
}

// PaperGenerations is the paper's budget for a problem.
func PaperGenerations(p *problem.Problem) int { return 10 * p.Machines * p.Jobs() }

func paperPopulation(p *problem.Problem) int { return 5 * p.Machines * p.Jobs() }
