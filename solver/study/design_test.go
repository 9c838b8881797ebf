package study

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestValidate(t *testing.T) {
	for _, c := range []struct {
		change           func(*Design)
		pointer, message string
	}{
		{func(d *Design) { d.Runs++ }, "/runs", "makes 50004 runs"},
		{func(d *Design) { d.Runs = math.MaxInt }, "/runs", "from 1 to 50000"},
		{func(d *Design) { d.Runs = 0 }, "/runs", "from 1 to 50000"},
		{func(d *Design) { d.Name = strings.Repeat("é", 201) }, "/name", "at most 200"},
		{func(d *Design) { d.Instances[1].Runs = -1 }, "/instances/1/runs", `of "B"`},
		{func(d *Design) { d.Instances[1].ID = "a" }, "/instances/1", "twice"},
		{func(d *Design) { d.Instances = nil }, "/instances", "at least one"},
		{func(d *Design) { d.Variants = nil }, "/variants", "at least one"},
		{func(d *Design) { d.Variants[1] = Variant{} }, "/variants/1", "memetic is chosen twice"},
		{func(d *Design) { d.Variants[1].Algorithm = "glee" }, "/variants/1/algorithm", "choose from memetic"},
		{func(d *Design) { d.Variants[1].Genetic.MutationRate = new(math.NaN()) }, "/variants/1/genetic/mutation_rate", "glre:mutation_rate=NaN: the mutation"},
		{func(d *Design) { d.Variants[0].Genetic.Population = 9 }, "/variants/0/genetic", "no genetic parameters"},
		{func(d *Design) { d.TimeLimit = -1 }, "/time_limit", "negative"},
		{func(d *Design) { d.Seed = solver.MaxSeed }, "/seed", "count up past"},
	} {
		d := Design{Instances: []Instance{{ID: "a"}, {ID: "b", Name: "B"}}, Variants: parsed(t, "memetic,glre"), Runs: MaxRuns / 4}
		if err := d.Validate(); err != nil {
			t.Fatal(err)
		}
		c.change(&d)
		wrong, _ := errors.AsType[*shop.FaultError](d.Validate())
		if wrong == nil || len(wrong.Faults) != 1 || wrong.Faults[0].Pointer != c.pointer || !strings.Contains(wrong.Faults[0].Message, c.message) {
			t.Errorf("got %#v, want %q at %s", wrong, c.message, c.pointer)
		}
	}
}

func labels(variants []Variant) string {
	var all []string
	for _, variant := range variants {
		all = append(all, variant.Label())
	}
	return strings.Join(all, " ")
}

func TestLabelsReadBack(t *testing.T) {
	const want = "edd glre:population=50:mutation_rate=0.2 ga:crossover_rate=1e-07:reinit_share=0:append_only=true"
	for _, text := range []string{want, "edd, glre:mutation=.20:population=50,\nga:append-only=true:reinit=0:crossover=0.0000001,"} {
		if got := labels(parsed(t, text)); got != want {
			t.Errorf("%q reads as %q", text, got)
		}
	}
	for text, want := range map[string]string{
		"glre:speed=1":                     `no parameter "speed": choose from population`,
		"glre:population=1.5":              "a whole number",
		"glre:population=0":                "above 0",
		"glre:mutation=NaN":                "a number such as",
		"glre:mutation=null":               "a number such as",
		"glre:mutation":                    "a number such as",
		"glre:mutation=0:mutation_rate=1":  "given twice",
		"glre:mutation=0.1,population=100": "behind its algorithm and a colon",
	} {
		_, err := ParseVariants(text)
		refused(t, err, want)
	}
}

func TestASweepTriesEveryCombination(t *testing.T) {
	const want = "spt glre:population=10:mutation_rate=0 glre:population=20:mutation_rate=0 " +
		"glre:population=10:mutation_rate=0.1 glre:population=20:mutation_rate=0.1"
	if got := labels(parsed(t, "spt,glre", "mutation=0,0.1", "population=10, 20")); got != want {
		t.Errorf("got %s", got)
	}
	eleven := "=2,3,4,5,6,7,8,9,10,11,12"
	for want, words := range map[string][]string{
		"no chosen algorithm": {"memetic", "mutation=0.1"},
		"has no values":       {"glre", "mutation"},
		"swept twice":         {"glre", "mutation=0.1", "mutation_rate=0.2"},
		"also swept":          {"glre:mutation=0.1", "mutation=0.2"},
		`not "x"`:             {"glre", "reinit=0.1,x"},
		"more than the 100":   {"glre", "population" + eleven, "reinit_stall" + eleven},
	} {
		_, err := Sweep(parsed(t, words[0]), words[1:]...)
		refused(t, err, want)
	}
}

func TestTheReportedParametersAreThoseThatRun(t *testing.T) {
	in, err := shop.Generate(shop.Recipe{Jobs: 6, Machines: 4, Operations: 5, Flexibility: 2, Seed: 3})
	if err != nil {
		t.Fatal(err)
	}
	described, err := NewInstance(in)
	if err != nil {
		t.Fatal(err)
	}
	d, _ := PaperDesign(nil)
	for _, variant := range append(d.Variants, parsed(t, "ga:mutation=0.5")...) {
		var means [2][]float64
		for i, genetic := range []solver.Genetic{variant.Genetic, variant.inForce()} {
			schedule, err := solver.Solve(context.Background(), in, solver.Options{
				Algorithm: variant.Algorithm, Genetic: genetic, Generations: 5, Threads: 1,
				OnGeneration: func(g solver.Generation) { means[i] = append(means[i], g.Mean) },
			})
			if err != nil || schedule.LowerBound != described.LowerBound {
				t.Fatalf("the error %v, or a bound other than %g", err, described.LowerBound)
			}
		}
		if len(means[0]) == 0 || !slices.Equal(means[0], means[1]) {
			t.Errorf("%s searches otherwise with %v", variant.Label(), settings(variant.inForce()))
		}
	}
}

func TestTimeLeft(t *testing.T) {
	d := Design{
		Instances: []Instance{{Size: shop.Size{Jobs: 2, Machines: 2, Operations: 4}}, {Size: shop.Size{Jobs: 4, Machines: 2, Operations: 8}}},
		Variants:  parsed(t, "glre"), Runs: 3,
	}
	expect := func(outcomes []Outcome, cores int, want time.Duration, known bool) {
		t.Helper()
		if got, ok := d.TimeLeft(outcomes, cores); got != want || ok != known {
			t.Errorf("%d outcomes and %d cores leave %v, %v, want %v, %v", len(outcomes), cores, got, ok, want, known)
		}
	}
	first := []Outcome{{Trial: 0, Seconds: 1}}
	expect(nil, 1, 0, false)
	expect(first, 0, 0, false)
	// The larger instance has twice the operations, population and generations.
	expect(first, 2, (2*1+3*8)*time.Second/2, true)
	expect(first, 100, 8*time.Second, true)
	expect(append(first, Outcome{Trial: 1, Seconds: 5}, Outcome{Trial: 2, Failure: "lost"}), 1, (1+2*5)*time.Second, true)
	expect(play(&d, func(Trial) Outcome { return Outcome{Seconds: 1} }), 0, 0, true)
	d.TimeLimit = 10 * time.Second
	expect(nil, 2, 30*time.Second, true)
}
