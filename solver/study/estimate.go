package study

import (
	"time"

	"github.com/flexshop/flexshop/solver"
)

// TimeLeft estimates how long the trials that have no outcome will take on some
// cores. It reports false while there is nothing to go by.
func (d *Design) TimeLeft(outcomes []Outcome, cores int) (time.Duration, bool) {
	cells := d.sorted(outcomes)
	// Paces are in seconds for a unit of work, by variant and for them all.
	paces, overall := make([]pace, len(d.Variants)), pace{}
	for i, in := range d.Instances {
		for v, variant := range d.Variants {
			for _, run := range succeeded(cells[i][v]) {
				paces[v].add(run.Seconds, d.work(in, variant))
				overall.add(run.Seconds, d.work(in, variant))
			}
		}
	}
	var total, longest float64
	for i, in := range d.Instances {
		for v, variant := range d.Variants {
			left := d.runsOf(in) - len(cells[i][v])
			if left == 0 {
				continue
			}
			each := meanOf(succeeded(cells[i][v]), seconds)
			if each == nil {
				each = d.guess(in, variant, paces[v], overall)
			}
			if each == nil || cores < 1 {
				return 0, false
			}
			total, longest = total+float64(left)**each, max(longest, *each)
		}
	}
	const century = 100 * 365 * 24 * 3600 // within a Duration
	return time.Duration(min(century, max(longest, total/float64(max(1, cores)))) * float64(time.Second)), true
}

type pace struct{ seconds, work float64 }

func (p *pace) add(seconds, work float64) { p.seconds, p.work = p.seconds+seconds, p.work+work }

// guess is the seconds of a run in a cell where none has finished, or nil.
func (d *Design) guess(in Instance, variant Variant, paces ...pace) *float64 {
	if d.TimeLimit > 0 && d.Generations == 0 && variant.kind() != solver.KindRule {
		return new(d.TimeLimit.Seconds())
	}
	for _, p := range paces {
		if p.work > 0 {
			each := d.work(in, variant) * p.seconds / p.work
			if d.TimeLimit > 0 {
				each = min(each, d.TimeLimit.Seconds())
			}
			return &each
		}
	}
	return nil
}

// work is roughly proportional to the time that a variant takes on an instance.
func (d *Design) work(in Instance, variant Variant) float64 {
	work, area := float64(max(1, in.Size.Operations)), float64(max(1, in.Size.Jobs*in.Size.Machines))
	switch variant.kind() {
	case solver.KindGenetic:
		if variant.Genetic.Population == 0 {
			work *= area
		}
		if d.Generations == 0 {
			work *= area
		}
	case solver.KindMemetic:
		if d.Generations == 0 {
			return 1 // it runs to a time limit
		}
	}
	return work
}
