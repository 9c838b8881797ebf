package study

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Provenance is what it takes to repeat a study, beside its columns' parameters.
type Provenance struct {
	FirstSeed int64 `json:"first_seed"`
	LastSeed  int64 `json:"last_seed"`
	// TimeLimit, in seconds, and Generations are the budget of a run. With
	// neither, each algorithm has its own.
	TimeLimit   float64 `json:"time_limit,omitempty"`
	Generations int     `json:"generations,omitempty"`
	// Versions and Hardware are those of the workers that took part.
	Versions []string `json:"versions,omitempty"`
	Hardware []string `json:"hardware,omitempty"`
	// Commands are for a POSIX shell: one for each number of runs that instances have.
	Commands []string `json:"commands"`
}

func (d *Design) provenance(cells [][][]finished) Provenance {
	p := Provenance{FirstSeed: d.Seed, TimeLimit: d.TimeLimit.Seconds(), Generations: d.Generations}
	files := map[int][]string{}
	for i, in := range d.Instances {
		runs := d.runsOf(in)
		files[runs] = append(files[runs], shellWord(cmp.Or(in.File, in.Name+".json")))
		p.LastSeed = max(p.LastSeed, d.Seed+int64(runs)-1)
		for _, run := range slices.Concat(cells[i]...) {
			p.Versions, p.Hardware = appendNew(p.Versions, run.Version), appendNew(p.Hardware, run.Hardware)
		}
	}
	for _, runs := range slices.Backward(slices.Sorted(maps.Keys(files))) {
		p.Commands = append(p.Commands, d.command(files[runs], runs))
	}
	return p
}

func appendNew(list []string, text string) []string {
	if text == "" || slices.Contains(list, text) {
		return list
	}
	return append(list, text)
}

func (d *Design) command(files []string, runs int) string {
	var labels []string
	for _, variant := range d.Variants {
		labels = append(labels, variant.Label())
	}
	command := fmt.Sprintf("flexshop study %s --algorithms %s --runs %d", strings.Join(files, " "), shellWord(strings.Join(labels, ",")), runs)
	if d.TimeLimit > 0 {
		command += " --time " + d.TimeLimit.String()
	}
	if d.Generations > 0 {
		command += fmt.Sprintf(" --generations %d", d.Generations)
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
