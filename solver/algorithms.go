package solver

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/memetic"
)

// DefaultAlgorithm is used when Options name none.
const DefaultAlgorithm = "memetic"

// DefaultTimeLimit is its budget when Options give none.
const DefaultTimeLimit = memetic.DefaultTimeLimit

// Kind groups the algorithms that take the same options.
type Kind string

// The kinds of algorithm.
const (
	// KindGenetic is GLRe or one of its ablations. It takes Options.Genetic.
	KindGenetic Kind = "genetic"
	// KindMemetic is the default search, which has no parameters.
	KindMemetic Kind = "memetic"
	// KindRule is a dispatch rule. It builds one schedule, and needs no budget.
	KindRule Kind = "rule"
)

// Algorithm describes a way to solve.
type Algorithm struct {
	// Name is the value for Options.Algorithm.
	Name string
	Kind Kind
	// Summary is a few words for a menu.
	Summary string
}

// Algorithms lists the algorithms, the default first.
func Algorithms() []Algorithm {
	return []Algorithm{
		{"memetic", KindMemetic, "Best schedules"},
		{"glre", KindGenetic, "GLRe, as published by Li and Xia"},
		{"ga", KindGenetic, "Plain genetic algorithm"},
		{"ga-gs", KindGenetic, "Global selection"},
		{"ga-gsre", KindGenetic, "Global selection, CRO, 6D-VSP and reinitialization"},
		{"ga-gl", KindGenetic, "Global and local selection"},
		{"gl-cro", KindGenetic, "Global and local selection with CRO"},
		{"gl-6dvsp", KindGenetic, "Global and local selection with 6D-VSP"},
		{"gl-cro-6dvsp", KindGenetic, "GLRe without reinitialization"},
		{"fifo", KindRule, "Rule: first in, first out"},
		{"spt", KindRule, "Rule: shortest operation first"},
		{"edd", KindRule, "Rule: earliest due date first"},
		{"mwkr", KindRule, "Rule: most work remaining first"},
	}
}

func findAlgorithm(name string) (Algorithm, bool) {
	all := Algorithms()
	i := slices.IndexFunc(all, func(a Algorithm) bool { return a.Name == cmp.Or(name, DefaultAlgorithm) })
	if i < 0 {
		return Algorithm{}, false
	}
	return all[i], true
}

func algorithmNames() []string {
	var names []string
	for _, algorithm := range Algorithms() {
		names = append(names, algorithm.Name)
	}
	return names
}
