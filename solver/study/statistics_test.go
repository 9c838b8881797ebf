package study

import (
	"fmt"
	"reflect"
	"testing"
)

func TestWilcoxon(t *testing.T) {
	var many []float64
	for i := range 60 {
		many = append(many, float64(i%7+1))
		if i%3 == 0 {
			many[i] = -many[i]
		}
	}
	for name, c := range map[string]struct {
		differences []float64
		w, p        float64
	}{
		"Darwin's maize, by SciPy":              {[]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}, 24, 0.041259765625},
		"ties, by listing all 1,024 signs":      {[]float64{1, 1, -1, 2, 2, 3, -4, 5, 5, 6}, 9, 0.064453125},
		"the normal approximation, by SciPy":    {many, 618, 0.028391267439806},
		"five wins, as 2 of 32 choices of sign": {[]float64{1, 2, 3, 4, 5}, 0, 0.0625},
		"no difference":                         {nil, 0, 1},
	} {
		positive, negative, p := wilcoxon(c.differences)
		near(t, name+": W", new(min(positive, negative)), c.w, 0)
		near(t, name+": p", &p, c.p, 1e-12)
	}
}

func TestHolmNeverFallsAndStopsAtOne(t *testing.T) {
	// In order: 5 × 0.01, 4 × 0.03, 3 × 0.035 raised to the one before, 2 × 0.6 and 0.7 capped.
	got := holm([]float64{0.035, 0.7, 0.01, 0.6, 0.03})
	for i, want := range []float64{0.12, 1, 0.05, 1, 0.12} {
		near(t, fmt.Sprint("value ", i), &got[i], want, 1e-12)
	}
}

// The p-values are from listing all signs of the relative differences.
func TestPairsOfThePapersResults(t *testing.T) {
	rows := append([]paperRow{paperRows[0], paperRows[1]}, paperRows[5:]...)
	pairs := replayPaper(rows).Comparisons[0].Pairs
	if len(pairs) != 15 {
		t.Fatalf("six algorithms make %d pairs", len(pairs))
	}
	for c, want := range []float64{0.375, 0.0625, 0.00390625, 1, 0.013671875} {
		near(t, "GLRe against "+quotedAlgorithms[c], &pairs[c].P, want, 1e-12)
	}
	if want := (Pair{A: 0, B: 3, Wins: 9, Ties: 3, P: 2.0 / 512, Holm: 15 * 2.0 / 512}); pairs[2] != want {
		t.Errorf("GLRe against MACROG is %+v, want %+v", pairs[2], want)
	}
	if got := newPair(0, 1, [][]float64{{5, 0}, {0, 0}, {9, 8}}); got.A != 1 || got.Wins != 2 || got.Ties != 1 || got.P != 0.5 {
		t.Errorf("the second column wins twice, but the pair is %+v", got)
	}
}

func TestRoundingBreaksNoTie(t *testing.T) {
	tenth := 0.1
	ranks, chiSquare, p := friedman([][]float64{{tenth + 0.2, 0.3}, {0, 0}})
	if ranks[0] != 1.5 || chiSquare != 0 || p != 1 {
		t.Errorf("all ties gave the ranks %v, chi-square %g and p %g", ranks, chiSquare, p)
	}
}

func TestABoxHasNumPysQuartilesAndTukeysWhiskers(t *testing.T) {
	want := &Box{Low: 1, Q1: 3.5, Median: 7.5, Q3: 9.5, High: 11, Outliers: []float64{40}}
	if got := newBox([]float64{40, 1, 2, 4, 7, 8, 9, 11}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
