package report

import (
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/study"
)

const hostile = "=1+1 <script>&\\input{x}%$#_~^\x1b[2J\n\uffff"

// example has the results 10 and 12 for glre, and 14 and a failure for ga, on each instance.
func example(name string, instances ...study.Instance) *study.Report {
	d := study.Design{Name: name, Instances: instances, Variants: []study.Variant{{Algorithm: "glre"}, {Algorithm: "ga"}}, Runs: 2, Seed: 1}
	var outcomes []study.Outcome
	for n, trial := range d.Trials() {
		o := study.Outcome{Trial: n, Run: fmt.Sprint("r", n), Objective: float64(8 + 2*trial.Options.Seed + 4*int64(trial.Variant)), Version: name}
		if o.Objective == 16 {
			o.Failure = name
		}
		outcomes = append(outcomes, o)
	}
	return d.Report(outcomes, "")
}

func written(t *testing.T, file string, r *study.Report) string {
	t.Helper()
	var out strings.Builder
	format, found := Find(file)
	if !found {
		t.Fatalf("there is no format %s", file)
	}
	if err := format.Write(&out, r); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func expect(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q", what, part)
		}
	}
}

func TestEachFileHasTheFigures(t *testing.T) {
	r := example("Trial", study.Instance{Name: "shop", LowerBound: 8}, study.Instance{Name: "k4", Benchmark: "kacem04", BestKnown: 8, KnownBound: 8})
	const command = "flexshop study shop.json k4.json --algorithms glre,ga --runs 2 --seed 1"
	for file, parts := range map[string][]string{
		"report.html": {"<strong>11.00</strong>", "± 1.41", "GWO<small>quoted", "leave out 2 that failed", "GWO on kacem04 is below the proven bound of 8", command},
		"tables.csv":  {"\nshop,8,10,14,,,,,,\n", "\nshop,1.414214,\n", "\nk4,25.00,75.00,0.00,-12.50,,,-12.50,0.00\n", "HA (quoted)", command},
		"runs.csv":    {"\nshop,glre,2,12,8,0,r4,\n", "\nshop,ga,2,,8,,r5,Trial\n"},
		"tables.tex":  {`shop & \textbf{11.00 ($\pm$ 1.41)} & 14.00 \\`, "HA (quoted)", "Seeds: 1 to 2"},
		"figures.svg": {"glre: median 25.00", "HA (quoted)", command},
		"report.json": {`"rpda":37.5`, `"quoted":true`, command},
		"summary.txt": {"shop      11.00 (± 1.41)  14.00\n", "edPSO   GWO     MACROG", "quoted  quoted", "Version: Trial", command},
	} {
		expect(t, file, written(t, file, r), parts...)
	}
	if outside := regexp.MustCompile(`href=|src=|url\(|@import|<script`).FindString(written(t, "report.html", r)); outside != "" {
		t.Errorf("the HTML file does not stand alone: it has %s", outside)
	}
}

func TestCellsOpenTheirRuns(t *testing.T) {
	var page strings.Builder
	view := View(example("Trial", study.Instance{Name: "shop", LowerBound: 8}), func(id string) string { return "/runs/" + id })
	if err := view.Render(context.Background(), &page); err != nil {
		t.Fatal(err)
	}
	expect(t, "the page", page.String(), `"/runs/r0">10<`, `"/runs/r0">11.00<`, `"/runs/r1">75.00<`, `"/runs/r2">12<`, `"/runs/r3">failed<`)
	if strings.Contains(page.String(), "style") {
		t.Error("the page has styles of its own, which its security policy forbids")
	}
}

func TestNamesStayText(t *testing.T) {
	r := example(hostile, study.Instance{Name: hostile, LowerBound: 8})
	for file, forbidden := range map[string][]string{
		"report.html": {"<script"}, "figures.svg": {"<script"}, "summary.txt": {"\x1b"}, "tables.tex": {`\input`, "}%", ">&", "$#", "~", "^", "\x1b"},
	} {
		text := written(t, file, r)
		expect(t, file, text, "=1+1")
		for _, part := range forbidden {
			if strings.Contains(text, part) {
				t.Errorf("%s has %q", file, part)
			}
		}
	}
	for _, file := range []string{"tables.csv", "runs.csv"} {
		reader := csv.NewReader(strings.NewReader(written(t, file, r)))
		reader.FieldsPerRecord = -1
		records, err := reader.ReadAll()
		if text := fmt.Sprintf("%q", records); err != nil || strings.Contains(text, `"=`) || !strings.Contains(text, `"'=1+1`) {
			t.Errorf("%s has a formula, or the error %v: %s", file, err, text)
		}
	}
	for decoder := xml.NewDecoder(strings.NewReader(written(t, "figures.svg", r))); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

func TestStudiesWithLittleToShow(t *testing.T) {
	d := study.Design{Name: "Bare", Instances: []study.Instance{{Name: "shop"}}, Variants: []study.Variant{{Algorithm: "edd"}}, Runs: 1}
	for _, outcomes := range [][]study.Outcome{nil, {{Failure: "lost"}}, {{}}, {{Objective: 1e15, Seconds: 1e-6}}} {
		for _, format := range Formats() {
			text := written(t, format.File, d.Report(outcomes, ""))
			if text == "" || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
				t.Errorf("%s of %v is empty or has no number:\n%s", format.File, outcomes, text)
			}
		}
	}
}

func TestAPageSaysWhatItLeavesToTheFiles(t *testing.T) {
	r := example("Large", make([]study.Instance, 1001)...)
	expect(t, "the page", written(t, "report.html", r), "The CSV files have 1 more row.", "on 48 instances are drawn")
	if lines := strings.Count(written(t, "runs.csv", r), "\n"); lines != 1+4004 {
		t.Errorf("runs.csv has %d lines", lines)
	}
}
