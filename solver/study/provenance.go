package study

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Provenance is what it takes to repeat a study, beside its columns' parameters.
type Provenance struct {
	FirstSeed int64 `json:"first_seed"`
	LastSeed  int64 `json:"last_seed"`
	// Runs is the number of seeds of an instance. If LargeRuns is set, those of LargeFrom operations or more have that many.
	Runs      int `json:"runs"`
	LargeRuns int `json:"large_runs,omitempty"`
	LargeFrom int `json:"large_from,omitempty"`
	// TimeLimit, in seconds, and Generations are the budget of a run. With
	// neither, each algorithm has its own.
	TimeLimit   float64 `json:"time_limit,omitempty"`
	Generations int     `json:"generations,omitempty"`
	// Versions and Hardware are those of the workers that took part.
	Versions []string `json:"versions,omitempty"`
	Hardware []string `json:"hardware,omitempty"`
	// Commands has the one that repeats the study, for a POSIX shell.
	Commands []string `json:"commands"`
}

func (d *Design) provenance(cells [][][]finished, basis Basis) Provenance {
	p := Provenance{FirstSeed: d.Seed, Runs: d.Runs, TimeLimit: d.TimeLimit.Seconds(), Generations: d.Generations}
	allLarge := len(d.Instances) > 0
	for i, in := range d.Instances {
		runs := d.runsOf(in)
		if runs == d.Runs {
			allLarge = false
		} else if p.LargeRuns == 0 || in.Size.Operations < p.LargeFrom {
			p.LargeRuns, p.LargeFrom = runs, in.Size.Operations
		}
		p.LastSeed = max(p.LastSeed, d.Seed+int64(runs)-1)
		for _, run := range slices.Concat(cells[i]...) {
			p.Versions, p.Hardware = appendNew(p.Versions, run.Version), appendNew(p.Hardware, run.Hardware)
		}
	}
	if allLarge {
		p.Runs, p.LargeRuns, p.LargeFrom = p.LargeRuns, 0, 0
	}
	p.Commands = []string{d.command(p, basis)}
	return p
}

func appendNew(list []string, text string) []string {
	if text == "" || slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}

func (d *Design) command(p Provenance, basis Basis) string {
	var files, labels []string
	for _, in := range d.Instances {
		files = append(files, shellWord(cmp.Or(in.File, in.Name+".json")))
	}
	for _, variant := range d.Variants {
		labels = append(labels, variant.Label())
	}
	command := fmt.Sprintf("flexshop study %s --algorithms %s --runs %d", strings.Join(files, " "), shellWord(strings.Join(labels, ",")), p.Runs)
	if p.LargeRuns > 0 {
		command += fmt.Sprintf(" --large-runs %d --large-from %d", p.LargeRuns, p.LargeFrom)
	}
	if d.TimeLimit > 0 {
		command += " --time " + d.TimeLimit.String()
	}
	if d.Generations > 0 {
		command += fmt.Sprintf(" --generations %d", d.Generations)
	}
	if basis != BestKnown {
		command += " --basis " + string(basis)
	}
	return command + fmt.Sprintf(" --seed %d", d.Seed)
}

var plainWord = regexp.MustCompile(`^\w[\w./:=,+-]*$|^[./][\w./-]*$`)

// shellWord keeps a name from being read as a flag, or run as a command.
func shellWord(text string) string {
	if strings.HasPrefix(text, "-") {
		text = "./" + text
	}
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
