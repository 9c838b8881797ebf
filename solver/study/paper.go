package study

import (
	"slices"
	"strings"
)

// quotedAlgorithms head the columns of tables 6 and 7 of Li and Xia 2022.
var quotedAlgorithms = [...]string{"edPSO", "GWO", "MACROG", "SLGA", "HA", "GLRe"}

// paperRow is a row of those tables. A best makespan of 0 was not published.
type paperRow struct {
	benchmark  string
	lowerBound float64
	best       [len(quotedAlgorithms)]float64
}

var paperRows = []paperRow{
	{"kacem01", 11, [...]float64{11, 11, 11, 11, 11, 11}},
	{"kacem02", 14, [...]float64{17, 14, 20, 14, 15, 14}},
	{"kacem03", 11, [...]float64{0, 11, 14, 11, 13, 11}},
	{"kacem04", 7, [...]float64{8, 7, 0, 0, 7, 8}},
	{"kacem05", 11, [...]float64{0, 13, 19, 0, 12, 12}},
	{"mk01", 36, [...]float64{41, 40, 40, 40, 42, 40}},
	{"mk02", 24, [...]float64{26, 29, 32, 27, 28, 29}},
	{"mk03", 204, [...]float64{207, 204, 204, 204, 204, 204}},
	{"mk04", 48, [...]float64{65, 64, 64, 60, 75, 62}},
	{"mk05", 168, [...]float64{171, 175, 179, 172, 179, 176}},
	{"mk06", 33, [...]float64{61, 69, 85, 69, 69, 67}},
	{"mk07", 133, [...]float64{173, 147, 172, 144, 149, 144}},
	{"mk08", 523, [...]float64{523, 523, 552, 523, 555, 523}},
	{"mk09", 299, [...]float64{307, 322, 421, 320, 342, 311}},
	{"mk10", 165, [...]float64{312, 249, 358, 254, 242, 220}},
}

// paperGroups are the instances that table 10 also ranks apart.
var paperGroups = []struct {
	title      string
	benchmarks []string
}{
	{"The paper's small instances", []string{"kacem01", "kacem02", "mk01", "mk02", "mk03", "mk04", "mk05"}},
	{"The paper's large instances", []string{"mk06", "mk07", "mk08", "mk09", "mk10"}},
}

// paperRow is zero for an instance that the paper does not use.
func (in Instance) paperRow() paperRow {
	if i := slices.IndexFunc(paperRows, func(row paperRow) bool { return row.benchmark == in.Benchmark }); i >= 0 {
		return paperRows[i]
	}
	return paperRow{}
}

// Missing is an instance of the paper that is not at hand.
type Missing struct {
	Name string `json:"name"`
	// Published says where to find it.
	Published string `json:"published"`
}

// BySource joins the names of those that are published in the same place.
func BySource(missing []Missing) (groups []Missing) {
	for _, m := range missing {
		if i := slices.IndexFunc(groups, func(g Missing) bool { return g.Published == m.Published }); i >= 0 {
			groups[i].Name += ", " + m.Name
		} else {
			groups = append(groups, m)
		}
	}
	return groups
}

// PaperDesign is the paper's experiment: GLRe and its ablations, 20 times each
// at the paper's budget. It takes the paper's instances from those at hand by
// their content, the first of any copies, and lists those that it lacks.
func PaperDesign(atHand []Instance) (design Design, missing []Missing) {
	design = Design{Name: "The experiment of Li and Xia 2022", Runs: 20, Seed: 1}
	for _, algorithm := range []string{"glre", "ga", "ga-gs", "ga-gsre", "ga-gl", "gl-cro", "gl-6dvsp", "gl-cro-6dvsp"} {
		design.Variants = append(design.Variants, Variant{Algorithm: algorithm})
	}
	for _, row := range paperRows {
		if i := slices.IndexFunc(atHand, func(in Instance) bool { return in.Benchmark == row.benchmark }); i >= 0 {
			design.Instances = append(design.Instances, atHand[i])
		} else {
			missing = append(missing, Missing{row.benchmark, publisher(row.benchmark)})
		}
	}
	return design, missing
}

func publisher(benchmark string) string {
	const fjspLib = "FJSPLib, at github.com/ScheduleOpt/benchmarks"
	switch {
	case benchmark == "kacem02": // FJSPLib lacks it
		return "Kacem, Hammadi and Borne 2002, the 8 × 8 instance; in the example data at github.com/meolic/biddy"
	case strings.HasPrefix(benchmark, "kacem"):
		return "Kacem, Hammadi and Borne 2002; in " + fjspLib
	}
	return "Brandimarte 1993; in " + fjspLib
}
