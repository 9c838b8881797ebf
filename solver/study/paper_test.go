package study

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

// The paper prints one decimal, and now and then cuts where it should round.
const lastDigit = 0.1

// replayPaper feeds the published results in as runs, with GLRe's first. Column c
// of the paper is column place(c) of the report, and c+6 is its quotation.
func replayPaper(rows []paperRow) *Report {
	d := Design{Runs: 1, Variants: make([]Variant, len(quotedAlgorithms))}
	for _, row := range rows {
		d.Instances = append(d.Instances, Instance{Name: row.benchmark, Benchmark: row.benchmark})
	}
	return d.Report(play(&d, func(trial Trial) Outcome {
		if best := rows[trial.Instance].best[(trial.Variant+5)%6]; best > 0 {
			return Outcome{Objective: best}
		}
		return Outcome{Failure: "not published"}
	}), PaperBound)
}

func place(c int) int { return (c + 1) % 6 }

func TestTable7GivesTable8(t *testing.T) {
	table8 := [][6]float64{ // edPSO, GWO, MACROG, SLGA, HA, GLRe
		{13.9, 11.1, 11.1, 11.1, 16.7, 11.1},
		{8.3, 20.8, 33.3, 12.5, 16.7, 20.8},
		{1.5, 0, 0, 0, 0, 0},
		{35.4, 33.3, 33.3, 25, 56.3, 29.2},
		{1.8, 4.2, 6.5, 2.4, 6.5, 4.8},
		{84.8, 109.1, 157.6, 109.1, 109.1, 103},
		{30, 10.5, 29.3, 8.3, 12, 8.3},
		{0, 0, 5.5, 0, 6.1, 0},
		{2.7, 7.7, 40.8, 7, 14.4, 4},
		{89.1, 50.9, 117, 53.9, 46.7, 33.3},
	}
	// The paper has 26.8 for HA, but its own column averages 28.4.
	means := [6]float64{26.8, 24.8, 43.4, 22.9, 28.4, 21.5}
	r := replayPaper(paperRows[5:])
	for c, name := range quotedAlgorithms {
		for _, column := range []int{place(c), 6 + c} {
			for i, want := range table8 {
				near(t, name+" on "+r.Rows[i].Instance.Name, r.Rows[i].Cells[column].RPDB, want[c], lastDigit)
			}
			near(t, "the mean of "+name, r.Columns[column].ARPD, means[c], lastDigit)
		}
		if r.Columns[place(c)].Quoted || !r.Columns[6+c].Quoted || r.Columns[6+c].Label != name {
			t.Errorf("%s is not marked as quoted, or its replay is", name)
		}
	}
}

func TestTables6And7GiveTable9(t *testing.T) {
	r := replayPaper(paperRows)
	for c, want := range []struct {
		solved                  int
		arpd, glre, improvement float64
	}{{13, 23.3, 17.6, 5.7}, {15, 17.7, 15.9, 1.9}, {14, 41.2, 16.0, 25.3}, {13, 17.6, 16.5, 1.1}, {15, 21.3, 15.9, 5.4}, {15, 15.9, 15.9, 0}} {
		column := r.Columns[6+c]
		if column.Solved != want.solved {
			t.Errorf("%s solved %d, want %d", column.Label, column.Solved, want.solved)
		}
		near(t, column.Label+"'s aRPD", column.ARPD, want.arpd, lastDigit/2)
		near(t, "GLRe's aRPD beside "+column.Label, column.FirstARPD, want.glre, lastDigit/2)
		near(t, "the improvement on "+column.Label, column.Improvement, want.improvement, lastDigit/2)
	}
}

// The paper gives no test statistics. These are from scipy.stats.friedmanchisquare.
func TestTables6And7GiveTable10(t *testing.T) {
	for _, group := range []struct {
		rows         []paperRow
		blocks       int
		ranks        [6]float64
		chiSquare, p float64
	}{
		{paperRows[:10], 7, [6]float64{3.79, 3.14, 4.29, 2.29, 4.43, 3.07}, 9.479768786, 0.091391304},
		{paperRows[10:], 5, [6]float64{3.10, 3.30, 5.60, 3.00, 4.20, 1.80}, 12.875, 0.024578740},
		{paperRows, 12, [6]float64{3.50, 3.21, 4.83, 2.58, 4.33, 2.54}, 18.663663664, 0.002219971},
	} {
		got := replayPaper(group.rows).Comparisons[0]
		if got.Blocks != group.blocks {
			t.Errorf("%d instances are ranked, want %d", got.Blocks, group.blocks)
		}
		for c, want := range group.ranks {
			near(t, fmt.Sprintf("%s's rank over %d", quotedAlgorithms[c], group.blocks), &got.Ranks[place(c)], want, 0.005)
		}
		near(t, "chi-square", &got.ChiSquare, group.chiSquare, 1e-8)
		near(t, "p", &got.P, group.p, 1e-8)
	}
	var blocks []int
	for _, comparison := range replayPaper(paperRows).Comparisons {
		blocks = append(blocks, comparison.Blocks)
	}
	if fmt.Sprint(blocks) != "[12 12 7 5]" {
		t.Errorf("the comparisons cover %v instances, want all twice and then the paper's groups", blocks)
	}
}

func TestThePapersDesignKnowsInstancesByContent(t *testing.T) {
	var atHand []Instance
	for _, path := range []string{"brandimarte/mk11.fjs", "brandimarte/mk05.fjs", "kacem/kacem02.fjs", "brandimarte/mk05.fjs"} {
		file, err := os.Open(testshop.Shared(t, "benchmarks/"+path))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		read, err := format.ReadInstance(file, "mk01"+filepath.Ext(path))
		if err != nil {
			t.Fatal(err)
		}
		in, err := NewInstance(read.Instance)
		if err != nil {
			t.Fatal(err)
		}
		atHand = append(atHand, in)
	}
	d, missing := PaperDesign(atHand)
	if err := d.Validate(); err != nil || len(d.Trials()) != 2*8*20 {
		t.Fatalf("%d trials, and the error %v", len(d.Trials()), err)
	}
	if len(missing) != 13 || missing[4].Name != "mk01" || !strings.Contains(missing[4].Published, "Brandimarte") {
		t.Errorf("missing are %v", missing)
	}
	mk05 := d.Report(nil, BestKnown).Rows[1]
	if edPSO, gwo := mk05.Cells[8], mk05.Cells[9]; mk05.Reference != 172 || !edPSO.Impossible || gwo.Impossible {
		t.Errorf("of 171 and 175, only the first is below mk05's optimum: %+v", mk05)
	}
}
