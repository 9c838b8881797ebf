// Package problem is the form in which the searches see an instance: dense
// indexes, whole ticks and flat slices, with no names.
package problem

import "github.com/flexshop/flexshop/solver/shop"

// Time counts ticks: the largest step that divides all of a problem's durations.
// Bounds round up to it, and whole-number instances keep their own numbers.
type Time = int64

// Option is a machine that can do an operation, and the time it takes there.
type Option struct {
	Duration Time
	Machine  int32
}

// Problem is a compiled instance. Operations are numbered job by job, and
// options operation by operation. It never changes, so searches share it.
type Problem struct {
	Machines int
	// JobStart[j] is job j's first operation. A last entry closes the last job.
	JobStart []int32
	// JobOf gives each operation's job.
	JobOf []int32
	// OptionStart[o] is operation o's first option, with a closing entry too.
	OptionStart []int32
	Options     []Option

	source *shop.Instance
	step   int64 // of the instance's ticks in one of ours
}

// Compile compiles a valid instance.
func Compile(in *shop.Instance) *Problem {
	size := in.Size()
	p := &Problem{
		Machines:    size.Machines,
		JobStart:    make([]int32, 1, size.Jobs+1),
		JobOf:       make([]int32, 0, size.Operations),
		OptionStart: make([]int32, 1, size.Operations+1),
		Options:     make([]Option, 0, size.Options),
		source:      in,
	}
	machines := make(map[string]int32, size.Machines)
	for m, machine := range in.Machines {
		machines[machine.ID] = int32(m)
	}
	for j, job := range in.Jobs {
		for _, op := range job.Operations {
			for _, option := range op.Options {
				duration := in.Ticks(option.Duration)
				p.Options = append(p.Options, Option{Duration: duration, Machine: machines[option.Machine]})
				p.step = gcd(p.step, duration)
			}
			p.JobOf = append(p.JobOf, int32(j))
			p.OptionStart = append(p.OptionStart, int32(len(p.Options)))
		}
		p.JobStart = append(p.JobStart, int32(len(p.JobOf)))
	}
	p.step = max(p.step, 1)
	for i := range p.Options {
		p.Options[i].Duration /= p.step
	}
	return p
}

// Jobs counts the jobs.
func (p *Problem) Jobs() int { return len(p.JobStart) - 1 }

// Operations counts the operations.
func (p *Problem) Operations() int { return len(p.JobOf) }

// EndsJob reports whether an operation is the last of its job.
func (p *Problem) EndsJob(op int32) bool { return op+1 == p.JobStart[p.JobOf[op]+1] }

// OptionsOf returns an operation's options.
func (p *Problem) OptionsOf(op int32) []Option {
	return p.Options[p.OptionStart[op]:p.OptionStart[op+1]]
}

// Shortest returns the least time that an operation can take.
func (p *Problem) Shortest(op int32) Time {
	options := p.OptionsOf(op)
	shortest := options[0].Duration
	for _, option := range options[1:] {
		shortest = min(shortest, option.Duration)
	}
	return shortest
}

// Units converts a time to the instance's unit.
func (p *Problem) Units(t Time) float64 { return p.source.Units(t * p.step) }

// LongestWithin returns the longest time that is at most a number of units.
func (p *Problem) LongestWithin(units float64) Time {
	const beyondAnySchedule = 1e12
	t := p.source.Ticks(min(units, beyondAnySchedule)) / p.step
	if p.Units(t) > units {
		t--
	}
	return t
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
