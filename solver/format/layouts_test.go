package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	routesText    = "1 5 2 6 3 7\n3 8 1 9 2 4\n"
	routesOutline = "M1 M2 M3 | J1 M1:5 M2:6 M3:7 | J2 M3:8 M1:9 M2:4"
	timesBlock    = " 5  6  7\n 8  9  4\n"
	machinesBlock = " 1  2  3\n 3  1  2\n"
	taillardText  = "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n" +
		"   2   3 840612802 398197754   30   21\nTimes\n" + timesBlock + "Machines\n" + machinesBlock
	orLibraryText = " +++++++++\n\n instance toy1\n\n +++++++++\n A 2x3 instance (Table 1, instance 5)\n 2 3\n" + routesText + " +++++++++\n"

	graphOperations = "1 0 4\n1 1 9\n2 0 3 1 2\n1 1 5\n1 0 1\n"
	graphText       = "5 3 2\n0 3\n2 3\n1 4\n" + graphOperations
	graphOutline    = "M0 M1 | J1 M0:4 M0:3/M1:2 M1:5 | J2 M1:9 M0:1 | J1.2 after [] | J1.3 after [1 2]"
	fjspLibJSON     = `{"operations": [[0,0,0,4], [1,0,1,9], [2,0,0,3], [2,1,1,2],
[3,0,1,5], [4,0,0,1]],
"precedences": [[0,3], [2,3],
[1,4]]}`
	matricesText = "2 2\n2 2 1 5 2 6 1 2 7\n1 1 1 8\n\n9 99 3\n99 99 99\n4 99 0\n\n0 1 99\n0 0 99\n99 99 99\n"
)

// outlineWithOrder adds what departs from the order in which operations are listed.
func outlineWithOrder(in *shop.Instance) string {
	text := outline(in)
	for _, job := range in.Jobs {
		for _, op := range job.Operations {
			if op.After != nil {
				text += fmt.Sprintf(" | %s.%s after %v", job.ID, op.ID, op.After)
			}
		}
	}
	return text
}

var researchLayouts = []struct{ name, text, want, warning string }{
	{"no header", routesText, routesOutline, "without a header: 2 jobs on 3 machines"},
	{"a bound in the header", "2 3 30\n" + routesText, routesOutline, "only the counts"},
	{"OR-Library", orLibraryText, routesOutline, `line 3: the text before the numbers was not used; it begins "instance toy1"`},
	{"blocks", "2 3\n" + timesBlock + machinesBlock, routesOutline, "times from line 2 and its machines from line 4"},
	{"machines first", "2 3\n" + machinesBlock + timesBlock, routesOutline, "times from line 4"},
	{"Taillard's own", taillardText, routesOutline, "line 2: only the counts"},
	{"labels decide", "1 2\nMachines:\n2 1\nTimes:\n1 2\n", "M1 M2 | J1 M2:1 M1:2", "times from line 5"},
	{"other comments", "// cell {4}\n% mine\n2 3 % counts\n2 2 1 4 3 2.5 1 2 7 // first\n1 1 3 0\n", flexibleOutline, ""},
	{"decimal comma", strings.Replace(flexibleText, "1.33", "1,33", 1), flexibleOutline, ""},
	{"header on two lines", strings.Replace(flexibleText, " 3 1.33", "\n3", 1), flexibleOutline, "first 2 numbers"},
	{"header on three lines", strings.Replace(flexibleText, " 3 1.33", "\n3\n1,33", 1), flexibleOutline, "first 3 numbers"},
	{"one line", "2 3 1,33 2 2 1 4 3 2.5 1 2 7 1 1 3 0", flexibleOutline, "first 3 numbers"},
	{"one line, no average", "2 3 2 2 1 4 3 2.5 1 2 7 1 1 3 0", flexibleOutline, "first 2 numbers"},
	{"folded anywhere", "2 3\n2 2 1 4 3\n2.5 1 2 7 1\n1 3 0\n", flexibleOutline, "middle of lines"},
	{"trailing text", flexibleText + "Best known makespan: 11\nEOF\n", flexibleOutline, "line 4: the text after the numbers"},
	{"graph", graphText, graphOutline, "precedence graph"},
	{"graph under comments", "# toy\n# 2 jobs\n" + graphText, graphOutline, "precedence graph"},
	{"graph under another line", "2 0.5\n" + graphText, graphOutline, "line 1: the numbers above the header"},
	{"graph from 1, an arc twice", "5 4 2\n1 4\n3 4\n2 5\n1 4\n" + graphOperations, graphOutline, "precedence graph"},
	{"graph without arcs", "2 0 1\n1 0 4\n1 0 5\n", "M0 | J1 M0:4 | J2 M0:5", "precedence graph"},
	{"graph against the list", "2 1 1\n1 0\n1 0 4\n1 0 5\n", "M0 | J1 M0:4 M0:5 | J1.1 after [2] | J1.2 after []", "precedence graph"},
	{"graph from 0 or 1", "3 1 1\n1 2\n1 0 4\n1 0 5\n1 0 6\n", "M0 | J1 M0:4 | J2 M0:5 M0:6", "0 was assumed"},
	{"setup matrices", matricesText, "M1 M2 | J1 M1:5/M2:6 M2:7 | J2 M1:8", "line 5: the numbers after the jobs were read as a setup matrix"},
	{"FJSPLib", fjspLibJSON, graphOutline, "precedence graph"},
	{"FJSPLib in objects", `{"jobs": 1, "precedences": [{"after": 9, "before": 7, "label": 0}], "operations": [
		{"operation": 9, "option": 1, "machine": 10, "duration": 2.5}, {"duration": 4, "machine": 2, "option": 1, "operation": 7}]}`,
		"M2 M10 | J1 M2:4 M10:2.5", `not used: "jobs", "precedences[].label"`},
}

func TestResearchLayouts(t *testing.T) {
	for _, test := range researchLayouts {
		t.Run(test.name, func(t *testing.T) {
			for _, text := range []string{test.text, strings.ReplaceAll(test.text, "\n", "\r\n")} {
				imported := read(t, text, "a.txt")
				if got := outlineWithOrder(imported.Instance); got != test.want {
					t.Errorf("got %s, want %s", got, test.want)
				}
				requireWarning(t, imported, test.warning)
			}
		})
	}
}

func TestSetupMatricesKeepWhatCanOccur(t *testing.T) {
	in := read(t, matricesText, "a.fjs").Instance
	var got []string
	for _, rule := range in.Setups {
		got = append(got, fmt.Sprintf("%v %s>%s %g", rule.Machines, *rule.From, *rule.To, rule.Duration))
	}
	if want := []string{"[M1] J1.1>J2.1 3", "[M1] J2.1>J1.1 4", "[M2] J1.1>J1.2 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if family := in.Jobs[1].Operations[0].Family; family != "J2.1" {
		t.Errorf("the family is %q", family)
	}
}

func TestWrongLayoutsGiveLineAndCause(t *testing.T) {
	edit := func(text, old, replacement string) string { return strings.Replace(text, old, replacement, 1) }
	for _, test := range []struct {
		text  string
		line  int
		cause string
	}{
		{"1 1 2 5\n2 1 1 7\n", 1, "must count the jobs and the machines"},
		{edit(routesText, "3 8", "1 8"), 1, "must count the jobs and the machines"},
		{orLibraryText + orLibraryText, 13, "several instances"},
		{taillardText + taillardText, 9, "several instances"},
		{edit(taillardText, "Machines\n", ""), 2, `a block under "Machines"`},
		{edit(taillardText, " 8  9  4\n", ""), 2, "1 rows of times and 2 of machines"},
		{edit(taillardText, "9  4", "9"), 5, "the row holds 2 numbers"},
		{edit(taillardText, "9  4", "9 -4"), 5, "negative"},
		{"2 3\n" + timesBlock + "1 2 3\n3 1 1\n", 5, "job 2 does not visit each machine once"},
		{"1 2\n1 1\n1 2\n", 1, "fit both"},
		{"2 2\n1 1 1 5\nsecond job\n1 1 2 5\n", 3, "stands among the numbers"},
		{"1 2\n1 1 1 5%\n", 2, `"5%" is not a number`},
		{flexibleText + "due 10 20\n", 4, `"due" is not a number`},
		{edit(graphText, "1 4", "3 0"), 4, "from operation 3 to 0 closes a cycle"},
		{edit(graphText, "1 4", "1 1"), 4, "closes a cycle"},
		{edit(graphText, "1 4", "1 5"), 4, "the operations are 0 to 4"},
		{edit(graphText, "5 3", "5 4"), 1, "says 5 operations and 4 arcs, but the file holds 5 and 3"},
		{edit(graphText, "1 1 9", "1 1 9 7"), 6, "1 more numbers follow"},
		{edit(graphText, "1 1 9", "1 7 9"), 6, "there is no machine 7"},
		{edit(matricesText, "4 99 0", "4 99"), 7, "each of the 3 operations"},
		{edit(matricesText, "4 99 0", "-4 99 0"), 7, "negative"},
		{matricesText + "1 1 1\n", 5, "need 6 rows, but 7"},
		{edit(fjspLibJSON, "[1,4]", "[3,0]"), 4, "closes a cycle"},
		{edit(fjspLibJSON, "[1,4]", "[1,8]"), 4, "names operation 8"},
		{edit(fjspLibJSON, "[1,4]", "[1,4,2]"), 4, "holds more than before, after"},
		{edit(fjspLibJSON, "[3,0,1,5]", "[3,1,5]"), 2, "operations[4] needs all of"},
		{edit(fjspLibJSON, "[3,0,1,5]", "[3,0,1,null]"), 2, "operations[4][3] must be a number"},
		{edit(fjspLibJSON, "[3,0,1,5]", "[3,0,1.5,5]"), 2, "must be a whole number"},
		{edit(fjspLibJSON, "[3,0,1,5]", "[2,0,1,5]"), 2, "option 0 of operation 2 is given twice"},
		{edit(fjspLibJSON, "precedences", "arcs"), 0, `a list of "precedences"`},
		{edit(fjspLibJSON, "]]}", "]"), 4, "ends too early"},
		{scheduleJSON, 1, `unknown field "operations"`},
	} {
		_, err := format.ReadInstance(strings.NewReader(test.text), "a.txt")
		requireFault(t, err, test.line, test.cause)
	}
}
