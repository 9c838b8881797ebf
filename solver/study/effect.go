package study

import "slices"

// Effect says how often one of GLRe's strategies did what the paper expects of
// it (tables 4 and 5). The paper gives no exact test, so Definition states ours.
type Effect struct {
	Strategy   string `json:"strategy"`
	Definition string `json:"definition"`
	// Column is the variant whose runs are counted.
	Column int `json:"column"`
	// Rows has a tally for each instance.
	Rows  []Tally `json:"rows"`
	Total Tally   `json:"total"`
	// Chance is the same test on the runs of ga-gl, which lacks the strategy.
	Chance *Tally `json:"chance,omitempty"`
}

// Tally counts the runs that showed an effect.
type Tally struct {
	Count int `json:"count"`
	Runs  int `json:"runs"`
}

func (t *Tally) add(runs []finished, shows func(finished) bool) {
	for _, run := range runs {
		t.Runs++
		if shows(run) {
			t.Count++
		}
	}
}

// controlAlgorithm is GLRe without its three strategies.
const controlAlgorithm = "ga-gl"

// orderRules are judged against the control's runs on the same instance.
var orderRules = []struct {
	algorithm, strategy, definition string
	test                            func(control []finished) func(finished) bool
}{
	{"gl-cro", "CRO", "The best of the initial population is below its mean over the runs of ga-gl.", startsBetter},
	{"gl-6dvsp", "6D-VSP", "The result is below the mean of ga-gl, or equals it and is reached in fewer generations than ga-gl takes on average.", endsBetter},
}

func startsBetter(control []finished) func(finished) bool {
	initial := func(run finished) float64 { return run.steps()[0].Best }
	usual := *meanOf(control, initial)
	return func(run finished) bool { return below(initial(run), usual) }
}

func endsBetter(control []finished) func(finished) bool {
	reached := func(run finished) float64 { return float64(run.steps()[len(run.steps())-1].Generation) }
	result, generation := *meanOf(control, objective), *meanOf(control, reached)
	return func(run finished) bool {
		return below(run.Objective, result) || equal(run.Objective, result) && reached(run) < generation
	}
}

// effects takes the runs that succeeded.
func (d *Design) effects(cells [][][]finished) (effects []Effect) {
	for _, rule := range orderRules {
		for v, variant := range d.Variants {
			label := Variant{controlAlgorithm, variant.Genetic}.Label()
			control := slices.IndexFunc(d.Variants, func(other Variant) bool { return other.Label() == label })
			// A rate of 6D-VSP overrules the order rule of both.
			if variant.Algorithm != rule.algorithm || control < 0 || variant.Genetic.VSPRate != nil {
				continue
			}
			effect := Effect{Strategy: rule.strategy, Definition: rule.definition, Column: v, Rows: make([]Tally, len(cells)), Chance: &Tally{}}
			for i, row := range cells {
				if len(row[control]) > 0 && len(row[v]) > 0 {
					shows := rule.test(row[control])
					effect.count(i, row[v], shows)
					effect.Chance.add(row[control], shows)
				}
			}
			effects = append(effects, effect)
		}
	}
	for v, variant := range d.Variants {
		if share := variant.inForce().ReinitShare; share != nil && *share > 0 {
			effects = append(effects, reinitialization(cells, v))
		}
	}
	return effects
}

func reinitialization(cells [][][]finished, v int) Effect {
	effect := Effect{
		Strategy: "Reinitialization", Definition: "The run reinitializes, and finds a better schedule afterwards.",
		Column: v, Rows: make([]Tally, len(cells)),
	}
	for i, row := range cells {
		effect.count(i, row[v], func(run finished) bool { return run.Revived })
	}
	return effect
}

func (e *Effect) count(row int, runs []finished, shows func(finished) bool) {
	e.Rows[row].add(runs, shows)
	e.Total.add(runs, shows)
}
