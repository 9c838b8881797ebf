package study

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// equal overlooks the rounding of sums, so that it breaks no tie.
func equal(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-12, 1e-12) }

func below(a, b float64) bool { return a < b && !equal(a, b) }

// mean is nil for no values.
func mean(values []float64) *float64 {
	if len(values) == 0 {
		return nil
	}
	return new(stat.Mean(values, nil))
}

// quantile interpolates as R and NumPy do by default. Neither kind in gonum
// gives the usual median of an even number of values.
func quantile(sorted []float64, share float64) float64 {
	whole, part := math.Modf(share * float64(len(sorted)-1))
	low, high := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
	return low + part*(high-low)
}

// ascending returns the indexes of the values from the least to the greatest.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	floats.ArgsortStable(slices.Clone(values), order)
	return order
}

// rank counts from 1 for the least. Equal values share the mean of their ranks.
func rank(values []float64) []float64 {
	order, ranks := ascending(values), make([]float64, len(values))
	for from, to := 0, 0; from < len(order); from = to {
		for to++; to < len(order) && equal(values[order[to]], values[order[from]]); {
			to++
		}
		for _, i := range order[from:to] {
			ranks[i] = float64(from+1+to) / 2
		}
	}
	return ranks
}

// friedman ranks each row of a table. Dividing by the ranks' own variance is
// the usual correction for ties.
func friedman(table [][]float64) (meanRanks []float64, chiSquare, p float64) {
	n, k := float64(len(table)), float64(len(table[0]))
	middle, meanRanks := (k+1)/2, make([]float64, len(table[0]))
	var within, between float64
	for _, row := range table {
		for c, r := range rank(row) {
			meanRanks[c] += r
			within += (r - middle) * (r - middle)
		}
	}
	for c, sum := range meanRanks {
		between += (sum - n*middle) * (sum - n*middle)
		meanRanks[c] = sum / n
	}
	chiSquare = (k - 1) * between / cmp.Or(within, 1) // all ties leave both at 0
	return meanRanks, chiSquare, distuv.ChiSquared{K: k - 1}.Survival(chiSquare)
}

// exactUpTo is the most differences for which all choices of signs are counted.
const exactUpTo = 50

// wilcoxon returns the rank sums of the positive and of the negative differences,
// none of which is 0, and the two-sided p-value.
func wilcoxon(differences []float64) (positive, negative, p float64) {
	sizes := make([]float64, len(differences))
	for i, difference := range differences {
		sizes[i] = math.Abs(difference)
	}
	ranks := rank(sizes)
	for i, r := range ranks {
		if differences[i] > 0 {
			positive += r
		} else {
			negative += r
		}
	}
	w := min(positive, negative)
	if len(ranks) > exactUpTo {
		return positive, negative, 2 * distuv.Normal{Mu: (positive + negative) / 2, Sigma: floats.Norm(ranks, 2) / 2}.CDF(w)
	}
	// chances[s] is that of a rank sum of s halves, since ties make half ranks.
	chances := make([]float64, int(2*w)+1)
	chances[0] = 1
	for _, r := range ranks {
		for s := len(chances) - 1; s >= int(2*r); s-- {
			chances[s] += chances[s-int(2*r)]
		}
		floats.Scale(0.5, chances)
	}
	return positive, negative, min(1, 2*floats.Sum(chances))
}

// holm adjusts a family of p-values by Holm's step-down method.
func holm(pValues []float64) []float64 {
	adjusted := make([]float64, len(pValues))
	var highest float64
	for place, i := range ascending(pValues) {
		highest = min(1, max(highest, float64(len(pValues)-place)*pValues[i]))
		adjusted[i] = highest
	}
	return adjusted
}
