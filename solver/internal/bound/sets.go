package bound

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// setEffort caps the machines and operations that machineSets looks at.
const setEffort = 2_000_000

// group is the operations that have the same eligible machines.
type group struct {
	machines []int32
	spans    []span
	work     problem.Time
}

// machineSets spreads the work that is confined to a set of machines over that
// set. It tries all machines, then the eligible sets, the most crowded first.
func machineSets(p *problem.Problem, spans []span) (bound problem.Time) {
	groups := groupByMachines(p, spans)
	slices.SortStableFunc(groups, func(a, b *group) int {
		return cmp.Compare(b.work/problem.Time(len(b.machines)), a.work/problem.Time(len(a.machines)))
	})
	bound = spread(groups, p.Machines)
	inSet := make([]bool, p.Machines)
	outside := func(m int32) bool { return !inSet[m] }
	var confined []*group
	effort := 0
	for _, set := range groups {
		clear(inSet)
		for _, m := range set.machines {
			inSet[m] = true
		}
		confined = confined[:0]
		for _, g := range groups {
			if effort++; !slices.ContainsFunc(g.machines, outside) {
				confined = append(confined, g)
				effort += len(g.machines) + 10*len(g.spans) // which are sorted
			}
		}
		if bound = max(bound, spread(confined, len(set.machines))); effort > setEffort {
			break
		}
	}
	return bound
}

func groupByMachines(p *problem.Problem, spans []span) []*group {
	var groups []*group
	byKey := map[string]*group{}
	var machines []int32
	var key []byte
	for op, s := range spans {
		if s.duration == 0 {
			continue // it need not hold a machine
		}
		machines, key = machines[:0], key[:0]
		for _, option := range p.OptionsOf(int32(op)) {
			machines = append(machines, option.Machine)
		}
		slices.Sort(machines)
		for _, m := range machines {
			key = binary.AppendUvarint(key, uint64(m))
		}
		g := byKey[string(key)]
		if g == nil {
			g = &group{machines: slices.Clone(machines)}
			byKey[string(key)], groups = g, append(groups, g)
		}
		g.spans, g.work = append(g.spans, s), g.work+s.duration
	}
	return groups
}

// spread bounds the makespan of work on some machines. Each machine that takes
// part waits for one operation's head and is followed by one's tail. How many
// take part is unknown, so the bound is the least over all numbers.
func spread(groups []*group, machines int) problem.Time {
	var heads, tails []problem.Time
	var total problem.Time
	for _, g := range groups {
		total += g.work
		for _, s := range g.spans {
			heads, tails = append(heads, s.head), append(tails, s.tail)
		}
	}
	if total == 0 {
		return 0
	}
	slices.Sort(heads)
	slices.Sort(tails)
	bound := problem.Time(math.MaxInt64)
	for i := range min(machines, len(heads)) {
		used := problem.Time(i + 1)
		total += heads[i] + tails[i]
		bound = min(bound, (total+used-1)/used)
	}
	return bound
}
