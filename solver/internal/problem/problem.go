// Package problem is the form in which the searches see an instance: dense
// indexes, whole ticks and flat slices, with no names.
package problem

import (
	"fmt"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// Time counts ticks: the largest step that divides all of a problem's times.
// Bounds round up to it, and whole-number instances keep their own numbers.
type Time = int64

// Option is a machine that can do an operation, and the time it takes there.
type Option struct {
	Duration Time
	Machine  int32
}

// Problem is a compiled instance. Operations are numbered job by job, and
// options operation by operation. Searches share it, and do not change it.
type Problem struct {
	Machines int
	// JobStart[j] is job j's first operation. A last entry closes the last job.
	JobStart []int32
	// JobOf gives each operation's job.
	JobOf []int32
	// OptionStart[o] is operation o's first option, with a closing entry too.
	OptionStart []int32
	Options     []Option
	// Plain says that the fields above are all there is to it: the jobs are
	// chains, and the objective is the makespan.
	Plain bool
	// Disjunctive says that the objective is the longest path through the machines'
	// sequences. Beyond a plain problem there may be branches, releases and lags.
	Disjunctive bool
	// Near, if set, is a schedule from which each move costs StrainPerMove.
	Near          *Earlier
	StrainPerMove float64

	rules
	precedence
	plant
	objective

	source *shop.Instance
	clock  shop.Clock
	step   int64 // of the instance's ticks in one of ours
}

// Compile compiles a valid instance.
func Compile(in *shop.Instance) *Problem { return compile(in, (*Problem).coarsen) }

// CompileExactly counts in the instance's own ticks, so that work may start at any
// of them. Its schedules are built on the board.
func CompileExactly(in *shop.Instance) *Problem {
	p := compile(in, func(p *Problem) { p.step = 1 })
	p.Plain, p.Disjunctive = false, false
	return p
}

func compile(in *shop.Instance, chooseStep func(*Problem)) *Problem {
	size := in.Size()
	p := &Problem{
		Machines:    size.Machines,
		JobStart:    make([]int32, 1, size.Jobs+1),
		JobOf:       make([]int32, 0, size.Operations),
		OptionStart: make([]int32, 1, size.Operations+1),
		Options:     make([]Option, 0, size.Options),
		source:      in,
		clock:       in.Clock(),
	}
	p.compileOptions()
	p.compileRules()
	p.compilePrecedence()
	p.compileObjective()
	chooseStep(p)
	p.compilePlant()
	// After a wait, work of no length could end the schedule on no machine at all.
	instant := slices.ContainsFunc(p.Options, func(o Option) bool { return o.Duration == 0 })
	p.Disjunctive = in.Goal().IsMakespan() && len(p.Fixed)+len(p.Needs) == 0 && !p.HasSetups() && !p.HasHours && (!p.waits || !instant)
	p.Plain = p.Disjunctive && p.chains && !p.waits
	return p
}

// compileOptions leaves a pinned operation only its machine. An actual gets one
// option of no length, since it is no work to be shared out.
func (p *Problem) compileOptions() {
	in := p.source
	machines := make(map[string]int32, p.Machines)
	for m, machine := range in.Machines {
		machines[machine.ID] = int32(m)
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for o := range job.Operations {
			op := &job.Operations[o]
			options := op.Options
			if op.Actual != nil {
				options = []shop.Option{{Machine: op.Actual.Machine}}
			} else if op.Pin != nil && op.Pin.Machine != "" {
				if option, eligible := op.OptionOn(op.Pin.Machine); eligible {
					options = []shop.Option{option}
				}
			}
			for _, option := range options {
				p.Options = append(p.Options, Option{Duration: in.Ticks(job.Duration(option)), Machine: machines[option.Machine]})
			}
			p.JobOf = append(p.JobOf, int32(j))
			p.OptionStart = append(p.OptionStart, int32(len(p.Options)))
		}
		p.JobStart = append(p.JobStart, int32(len(p.JobOf)))
	}
}

// coarsen divides all times by their greatest common divisor. Calendars count in
// the instance's own ticks, so they rule that out.
func (p *Problem) coarsen() {
	eachTime := func(visit func(*Time)) {
		visit(&p.Now)
		for i := range p.Options {
			visit(&p.Options[i].Duration)
		}
		for i := range p.Tasks {
			task := &p.Tasks[i]
			visit(&task.Release)
			visit(&task.Lag)
			visit(&task.Start)
			visit(&task.End)
		}
		for i := range p.Orders {
			visit(&p.Orders[i].Release)
			visit(&p.Orders[i].Due)
		}
	}
	if p.step = 1; p.usesCalendars() {
		return
	}
	var step int64
	for _, rule := range p.source.Setups {
		step = gcd(step, p.source.Ticks(rule.Duration))
	}
	for _, work := range p.underWay {
		step = gcd(step, work)
	}
	eachTime(func(t *Time) { step = gcd(step, max(*t, -*t)) })
	p.step = max(step, 1)
	eachTime(func(t *Time) { *t /= p.step })
}

// Jobs counts the jobs.
func (p *Problem) Jobs() int { return len(p.JobStart) - 1 }

// Operations counts the operations.
func (p *Problem) Operations() int { return len(p.JobOf) }

// EndsJob reports whether an operation is listed last in its job.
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

// Moment words a time for a message: as a date if the instance has dates.
func (p *Problem) Moment(t Time) string {
	if p.clock.Dated() {
		return p.clock.Time(t * p.step).Format("Mon 2 Jan 2006 15:04")
	}
	return shop.FormatNumber(p.Units(t))
}

// Blame returns the error that puts the lack of a schedule down to an operation.
func (p *Problem) Blame(op int32, proven bool, reason string) *shop.InfeasibleError {
	return &shop.InfeasibleError{Job: p.source.Jobs[p.JobOf[op]].ID, Operation: p.operation(op).ID, Reason: reason, Proven: proven}
}

// Describe names an operation in a message.
func (p *Problem) Describe(op int32) string {
	return fmt.Sprintf("job %.80q, operation %.80q", p.source.Jobs[p.JobOf[op]].ID, p.operation(op).ID)
}

func (p *Problem) operation(op int32) *shop.Operation {
	j := p.JobOf[op]
	return &p.source.Jobs[j].Operations[op-p.JobStart[j]]
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
