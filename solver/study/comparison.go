package study

import "slices"

// Comparison tests whether some columns differ. A block is an instance, or in a
// study of one instance a seed.
type Comparison struct {
	Title string `json:"title"`
	// Measure is what is compared: the "mean", the "best" or each "run".
	Measure string `json:"measure"`
	// Blocks counts those with a result in all of Columns. Only they are ranked.
	Blocks  int   `json:"blocks"`
	Columns []int `json:"columns"`
	// Ranks are Friedman's mean ranks, one for each of Columns. 1 is best.
	Ranks []float64 `json:"ranks"`
	// ChiSquare is Friedman's statistic, corrected for ties, and P its p-value.
	ChiSquare float64 `json:"chi_square"`
	P         float64 `json:"p"`
	Pairs     []Pair  `json:"pairs,omitempty"`
}

// Pair is a two-sided Wilcoxon signed-rank test of two columns, on the blocks that both have.
type Pair struct {
	// A is the column that the signed ranks favour, if they favour one.
	A int `json:"a"`
	B int `json:"b"`
	// Wins counts the blocks where A is lower.
	Wins   int `json:"wins"`
	Ties   int `json:"ties"`
	Losses int `json:"losses"`
	// W is the smaller of the two rank sums.
	W float64 `json:"w"`
	P float64 `json:"p"`
	// Holm is P adjusted for all pairs of the comparison.
	Holm float64 `json:"holm"`
}

// block has a value or nil for each column.
type block []*float64

func (r *Report) comparisons(variants int) []Comparison {
	var all []Comparison
	add := func(title, measure string, blocks []block, paired func(a, b int) bool) {
		if comparison, ok := compare(blocks, paired); ok {
			comparison.Title, comparison.Measure = title, measure
			all = append(all, comparison)
		}
	}
	const runHere = "The algorithms that were run"
	everyPair := func(_, _ int) bool { return true }
	if len(r.Rows) == 1 {
		add(runHere, "run", seedBlocks(r.Rows[0].Cells[:variants]), everyPair)
	} else {
		add(runHere, "mean", r.blocks(variants, nil, func(c Cell) *float64 { return c.Mean }), everyPair)
	}
	if len(r.Columns) == variants {
		return all
	}
	best := func(c Cell) *float64 { return c.Best }
	add("With the quoted results", "best", r.blocks(len(r.Columns), nil, best), func(a, b int) bool { return a < variants && b >= variants })
	for _, group := range paperGroups {
		if blocks := r.blocks(len(r.Columns), group.benchmarks, best); len(blocks) >= len(group.benchmarks) && len(blocks) < len(r.Rows) {
			add(group.title, "best", blocks, func(_, _ int) bool { return false })
		}
	}
	return all
}

// blocks takes the first columns of the benchmarks' rows, or of all rows.
func (r *Report) blocks(columns int, benchmarks []string, measure func(Cell) *float64) (blocks []block) {
	for _, row := range r.Rows {
		if benchmarks == nil || slices.Contains(benchmarks, row.Instance.Benchmark) {
			values := make(block, columns)
			for c := range values {
				values[c] = measure(row.Cells[c])
			}
			blocks = append(blocks, values)
		}
	}
	return blocks
}

func seedBlocks(cells []Cell) (blocks []block) {
	bySeed := map[int64]block{}
	for c, cell := range cells {
		for _, run := range cell.Runs {
			if bySeed[run.Seed] == nil {
				bySeed[run.Seed] = make(block, len(cells))
				blocks = append(blocks, bySeed[run.Seed])
			}
			if run.Failure == "" {
				bySeed[run.Seed][c] = &run.Objective
			}
		}
	}
	return blocks
}

// compare leaves out a column that has no result at all, so that an algorithm
// that always fails does not take the others' test with it.
func compare(blocks []block, paired func(a, b int) bool) (c Comparison, ok bool) {
	if len(blocks) == 0 {
		return c, false
	}
	for column := range blocks[0] {
		if slices.ContainsFunc(blocks, func(b block) bool { return b[column] != nil }) {
			c.Columns = append(c.Columns, column)
		}
	}
	ranked := complete(blocks, c.Columns...)
	if len(c.Columns) < 2 || len(ranked) < 2 {
		return c, false
	}
	c.Blocks = len(ranked)
	c.Ranks, c.ChiSquare, c.P = friedman(ranked)
	var pValues []float64
	for i, a := range c.Columns {
		for _, b := range c.Columns[i+1:] {
			if paired(a, b) {
				pair := newPair(a, b, complete(blocks, a, b))
				c.Pairs, pValues = append(c.Pairs, pair), append(pValues, pair.P)
			}
		}
	}
	for i, adjusted := range holm(pValues) {
		c.Pairs[i].Holm = adjusted
	}
	return c, true
}

func complete(blocks []block, columns ...int) (table [][]float64) {
	for _, b := range blocks {
		var values []float64
		for _, c := range columns {
			values = appendKnown(values, b[c])
		}
		if len(values) == len(columns) {
			table = append(table, values)
		}
	}
	return table
}

// newPair divides each difference by the larger value. That weighs instances of
// any scale alike, and needs no reference, which may be 0.
func newPair(a, b int, table [][]float64) Pair {
	pair := Pair{A: a, B: b}
	var differences []float64
	for _, values := range table {
		switch {
		case equal(values[0], values[1]):
			pair.Ties++
			continue
		case values[0] < values[1]:
			pair.Wins++
		default:
			pair.Losses++
		}
		differences = append(differences, (values[0]-values[1])/slices.Max(values))
	}
	lost, won, p := wilcoxon(differences)
	pair.W, pair.P = min(lost, won), p
	if lost > won {
		pair.A, pair.B, pair.Wins, pair.Losses = b, a, pair.Losses, pair.Wins
	}
	return pair
}
