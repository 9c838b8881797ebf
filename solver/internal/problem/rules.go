package problem

import (
	"cmp"
	"fmt"
	"slices"
)

// Fixing says who decides when an operation starts.
type Fixing int8

// The fixings.
const (
	Free Fixing = iota
	Pinned
	Actual
)

// Task is the rules for one operation.
type Task struct {
	// Release is never before now.
	Release, Lag Time
	// Start holds unless the task is free, and End for an actual.
	Start, End Time
	// FirstNeed and LastNeed bound the task's part of Needs.
	FirstNeed, LastNeed int32
	Family              int32
	Fixing              Fixing
	MayPause            bool
}

// Choice is an option and a crew.
type Choice struct{ Option, Crew int32 }

type rules struct {
	Now   Time
	Tasks []Task
	// Needs has a choice of resources for each one that a task holds.
	Needs [][]int32
	// Fixed lists the tasks that are not free, in the order of their starts.
	Fixed []int32
	// Seats has the choices that keep the pins out of each other's way, if they
	// have any. board.Prepare finds them.
	Seats map[int32]Choice

	families []string
	// underWay has the work of each actual without an end, in the instance's ticks.
	underWay map[int32]int64
	// waits says that there is a release or a lag.
	waits bool
}

func (p *Problem) compileRules() {
	in := p.source
	p.Now, p.Tasks, p.underWay = max(0, p.clock.Ticks(in.Now)), make([]Task, p.Operations()), map[int32]int64{}
	families, resources := map[string]int32{}, map[string]int32{}
	for r, resource := range in.Resources {
		resources[resource.ID] = int32(r)
	}
	for j := range in.Jobs {
		release := max(p.Now, p.clock.Ticks(in.Jobs[j].Release))
		for op := p.JobStart[j]; op < p.JobStart[j+1]; op++ {
			source := p.operation(op)
			if _, known := families[source.Family]; !known {
				families[source.Family], p.families = int32(len(p.families)), append(p.families, source.Family)
			}
			task := &p.Tasks[op]
			*task = Task{Release: release, Lag: in.Ticks(source.Lag), Family: families[source.Family], MayPause: source.MayPause()}
			p.compileNeeds(op, resources)
			p.compileFixing(op)
			p.waits = p.waits || release > 0 || task.Lag > 0
		}
	}
	slices.SortStableFunc(p.Fixed, func(a, b int32) int {
		return cmp.Or(cmp.Compare(p.Tasks[a].Start, p.Tasks[b].Start), cmp.Compare(p.Tasks[b].Fixing, p.Tasks[a].Fixing))
	})
}

func (p *Problem) compileNeeds(op int32, resources map[string]int32) {
	source, task := p.operation(op), &p.Tasks[op]
	needs := source.Needs
	if source.Actual != nil {
		needs = slices.Collect(slices.Chunk(source.Actual.Resources, 1))
	}
	task.FirstNeed = int32(len(p.Needs))
	for _, ids := range needs {
		choices := make([]int32, len(ids))
		for i, id := range ids {
			choices[i] = resources[id]
		}
		p.Needs = append(p.Needs, choices)
	}
	task.LastNeed = int32(len(p.Needs))
}

func (p *Problem) compileFixing(op int32) {
	source, task := p.operation(op), &p.Tasks[op]
	switch actual := source.Actual; {
	case actual != nil:
		task.Fixing, task.Start, task.End = Actual, p.clock.Ticks(actual.Start), p.clock.Ticks(actual.End)
		if option, _ := source.OptionOn(actual.Machine); actual.End == "" {
			p.underWay[op] = p.source.Ticks(p.source.Jobs[p.JobOf[op]].Duration(option))
		}
	case source.Pin != nil && source.Pin.Start != "":
		task.Fixing, task.Start = Pinned, p.clock.Ticks(source.Pin.Start)
	default:
		return
	}
	p.Fixed = append(p.Fixed, op)
}

// MostCrews is where Crews stops counting.
const MostCrews = 1_000_000

// Crews counts the ways to meet an operation's needs.
func (p *Problem) Crews(op int32) int {
	crews := 1
	for _, choices := range p.Needs[p.Tasks[op].FirstNeed:p.Tasks[op].LastNeed] {
		crews = min(crews*len(choices), MostCrews)
	}
	return crews
}

// Contradiction returns an error if an operation is pinned to a machine that
// cannot do it, or is under way and can never end.
func (p *Problem) Contradiction() error {
	for op := range int32(p.Operations()) {
		source, task := p.operation(op), &p.Tasks[op]
		if task.Fixing == Actual && task.End < task.Start {
			return p.Blame(op, true, "is under way, but its machine and resources are never open for long enough to finish it")
		}
		if source.Pin == nil || source.Pin.Machine == "" || task.Fixing == Actual {
			continue
		}
		if _, eligible := source.OptionOn(source.Pin.Machine); !eligible {
			return p.Blame(op, true, fmt.Sprintf("is pinned to %.80q, which cannot do it", source.Pin.Machine))
		}
	}
	return nil
}
