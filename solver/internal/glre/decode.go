package glre

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// Decoder turns chromosomes into schedules without allocating. It takes the
// operations in the chromosome's order, and puts each into the earliest gap on
// its machine that holds it. One decoder serves one thread.
type Decoder struct {
	problem *problem.Problem
	// rules takes over for a problem that is not plain.
	rules    *ruleDecoder
	jobs     []jobState
	machines []machineState
	// gaps has a stretch per machine: a sentinel, then its idle spans in order.
	gaps []gap
	// starts is kept by every decoding, since a store is cheaper than a test.
	starts []problem.Time
}

type jobState struct {
	ready problem.Time
	next  int32
}

type machineState struct {
	free problem.Time
	// shortest is the least duration on the machine: a shorter gap is of no use.
	shortest problem.Time
	sentinel int32
	lastGap  int32
}

type gap struct{ start, end problem.Time }

// NewDecoder returns a decoder. With appendOnly it leaves the gaps unused.
func NewDecoder(p *problem.Problem, appendOnly bool) *Decoder {
	if !p.Plain {
		return &Decoder{rules: newRuleDecoder(p)}
	}
	d := &Decoder{
		problem:  p,
		jobs:     make([]jobState, p.Jobs()),
		machines: make([]machineState, p.Machines),
		gaps:     make([]gap, len(p.Options)+2*p.Machines),
		starts:   make([]problem.Time, p.Operations()),
	}
	eligible := make([]int32, p.Machines) // each operation adds at most one gap
	for m := range d.machines {
		d.machines[m].shortest = math.MaxInt64
	}
	for _, option := range p.Options {
		eligible[option.Machine]++
		if machine := &d.machines[option.Machine]; option.Duration > 0 && !appendOnly {
			machine.shortest = min(machine.shortest, option.Duration)
		}
	}
	var offset int32
	for m := range d.machines {
		d.machines[m].sentinel = offset
		d.gaps[offset].end = math.MinInt64
		offset += eligible[m] + 2
	}
	return d
}

// Decode writes a chromosome's schedule to a solution.
func (d *Decoder) Decode(c Chromosome, into *problem.Solution) {
	if d.rules != nil {
		into.CopyFrom(d.rules.decode(c))
		return
	}
	into.Score = d.score(c)
	copy(into.Start, d.starts)
	for op, choice := range c.Machines {
		into.Option[op] = d.problem.OptionStart[op] + int32(choice)
	}
}

func (d *Decoder) score(c Chromosome) problem.Score {
	if d.rules != nil {
		return d.rules.decode(c).Score
	}
	return d.problem.MakespanScore(d.makespan(c))
}

func (d *Decoder) makespan(c Chromosome) problem.Time {
	jobs, machines, gaps, starts := d.jobs, d.machines, d.gaps, d.starts
	options, optionStart := d.problem.Options, d.problem.OptionStart
	for j := range jobs {
		jobs[j] = jobState{next: d.problem.JobStart[j]}
	}
	for m := range machines {
		machines[m].free, machines[m].lastGap = 0, machines[m].sentinel
	}
	for _, j := range c.Order {
		job := &jobs[j]
		op := job.next
		option := options[optionStart[op]+int32(c.Machines[op])]
		machine := &machines[option.Machine]
		start, placed := job.ready, option.Duration == 0 // work of no length holds no machine
		if !placed && gaps[machine.lastGap].end >= start+option.Duration {
			start, placed = d.fillGap(machine, start, option.Duration)
		}
		if !placed {
			start = max(start, machine.free)
			gaps[machine.lastGap+1] = gap{machine.free, start}
			machine.lastGap += int32(oneIf(start-machine.free >= machine.shortest))
			machine.free = start + option.Duration
		}
		starts[op] = start
		job.ready, job.next = start+option.Duration, op+1
	}
	var makespan problem.Time
	for _, job := range jobs {
		makespan = max(makespan, job.ready)
	}
	return makespan
}

// fillGap puts work into the machine's earliest gap that holds it. If there is
// none it returns ready and false. Gaps before ready are never looked at.
func (d *Decoder) fillGap(machine *machineState, ready, duration problem.Time) (start problem.Time, placed bool) {
	gaps := d.gaps
	found := int32(-1)
	for i := machine.lastGap; gaps[i].end >= ready+duration; i-- {
		if gaps[i].end-gaps[i].start >= duration {
			found = i
		}
	}
	if found < 0 {
		return ready, false
	}
	start = max(ready, gaps[found].start)
	before, after := gap{gaps[found].start, start}, gap{start + duration, gaps[found].end}
	keepBefore, keepAfter := before.end-before.start >= machine.shortest, after.end-after.start >= machine.shortest
	switch {
	case keepBefore && keepAfter:
		for i := machine.lastGap; i > found; i-- {
			gaps[i+1] = gaps[i]
		}
		gaps[found], gaps[found+1] = before, after
		machine.lastGap++
	case keepBefore:
		gaps[found] = before
	case keepAfter:
		gaps[found] = after
	default:
		for i := found; i < machine.lastGap; i++ {
			gaps[i] = gaps[i+1]
		}
		machine.lastGap--
	}
	return start, true
}
