package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

// Sweep replaces each genetic variant with one for every combination of values.
// An axis is a parameter and its values, as in mutation=0.05,0.1. Its error is a
// *shop.FaultError.
func Sweep(variants []Variant, axes ...string) ([]Variant, error) {
	var swept []parameter
	for _, axis := range axes {
		name, list, _ := strings.Cut(axis, "=")
		p, err := findParameter(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(swept, p) {
			return nil, shop.Refuse(parameterNames[p] + " is swept twice: list its values once")
		}
		swept = append(swept, p)
		if variants, err = p.sweep(variants, splitList(list)); err != nil {
			return nil, err
		}
	}
	return variants, nil
}

func (p parameter) sweep(variants []Variant, values []string) ([]Variant, error) {
	name := parameterNames[p]
	if len(values) == 0 {
		return nil, shop.Refuse("the sweep of " + name + " has no values: list them as in mutation=0.05,0.1")
	}
	if !slices.ContainsFunc(variants, func(v Variant) bool { return v.kind() == solver.KindGenetic }) {
		return nil, shop.Refuse("no chosen algorithm has the parameter " + name + ": add glre or one of its ablations")
	}
	var expanded []Variant
	for _, variant := range variants {
		if variant.kind() != solver.KindGenetic {
			expanded = append(expanded, variant)
			continue
		}
		if p.get(variant.Genetic) != "" {
			return nil, shop.Refuse(fmt.Sprintf("%s sets %s, which is also swept: remove one", variant.Label(), name))
		}
		if len(expanded)+len(values) > maxVariants {
			return nil, shop.Refuse(fmt.Sprintf("the sweep makes more than the %d algorithms that a study can compare: list fewer values", maxVariants))
		}
		for _, value := range values {
			if err := p.set(&variant.Genetic, value); err != nil {
				return nil, err
			}
			expanded = append(expanded, variant)
		}
	}
	return expanded, nil
}

// Level is how an algorithm did with one value of a parameter, averaged over the
// values of the others. The levels of a parameter cover the same instances.
type Level struct {
	Algorithm string `json:"algorithm"`
	Parameter string `json:"parameter"`
	// Value is "default" where the parameter is left to the algorithm.
	Value string `json:"value"`
	// Instances counts those that the figures cover.
	Instances int      `json:"instances"`
	RPDB      *float64 `json:"rpdb,omitempty"`
	RPDA      *float64 `json:"rpda,omitempty"`
	Seconds   *float64 `json:"seconds,omitempty"`
}

// levels finds the sweeps in the variants themselves, however they were chosen.
func (r *Report) levels(variants []Variant) (levels []Level) {
	for _, algorithm := range solver.Algorithms() {
		for p := range parameter(len(parameterNames)) {
			values, columns := p.balanced(variants, algorithm.Name)
			rows := slices.DeleteFunc(r.completeRows(slices.Concat(columns...)), func(row *Row) bool { return row.Reference <= 0 })
			for i, value := range values {
				var rpdb, rpda, seconds []float64
				for _, row := range rows {
					for _, c := range columns[i] {
						cell := &row.Cells[c]
						rpdb, rpda, seconds = append(rpdb, *cell.RPDB), append(rpda, *cell.RPDA), append(seconds, *cell.Seconds)
					}
				}
				levels = append(levels, Level{algorithm.Name, parameterNames[p], cmp.Or(value, "default"), len(rows), mean(rpdb), mean(rpda), mean(seconds)})
			}
		}
	}
	return levels
}

// balanced returns the values that a parameter takes in an algorithm's variants,
// and each value's columns. It keeps only the settings of the other parameters
// that were tried with every value, so that nothing else differs between them.
func (p parameter) balanced(variants []Variant, algorithm string) (values []string, columns [][]int) {
	others, tried := make([]string, len(variants)), map[string]int{}
	for v, variant := range variants {
		if variant.algorithm() == algorithm {
			p.in(&variant.Genetic).SetZero()
			others[v] = variant.Label()
			tried[others[v]]++
		}
	}
	for v, variant := range variants {
		if value := p.get(variant.Genetic); tried[others[v]] > 1 && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	if !slices.ContainsFunc(others, func(rest string) bool { return len(values) > 0 && tried[rest] == len(values) }) {
		return nil, nil
	}
	columns = make([][]int, len(values))
	for v, variant := range variants {
		if tried[others[v]] == len(values) {
			i := slices.Index(values, p.get(variant.Genetic))
			columns[i] = append(columns[i], v)
		}
	}
	return values, columns
}
