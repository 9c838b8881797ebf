package study

import (
	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/bound"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/known"
	"github.com/flexshop/flexshop/solver/shop"
)

// NewInstance describes an instance for a study, and leaves it to the caller to
// say where it is stored. It refuses one that Solve would refuse before searching.
func NewInstance(in *shop.Instance) (Instance, error) {
	if err := in.Validate(); err != nil {
		return Instance{}, err
	}
	compiled := problem.Compile(in)
	if err := board.Prepare(compiled); err != nil {
		return Instance{}, err
	}
	described := Instance{
		Name: in.Name, Size: in.Size(), Fingerprint: known.Fingerprint(in),
		LowerBound: bound.Prove(compiled).Objective,
	}
	if goal := in.Goal(); !goal.IsMakespan() {
		described.Weights = goal
	}
	if record, found := known.Lookup(in); found {
		described.Benchmark, described.Source = record.Name, record.Source
		described.BestKnown, described.KnownBound = record.Best, record.LowerBound
	}
	return described, nil
}
