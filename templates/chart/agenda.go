package chart

import (
	"slices"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// Time is the date of an instant in a dated plan.
func (t Times) Time(units float64) time.Time { return t.clock.Time(t.in.Ticks(units)) }

// Present is where a plan stands: at the clock's time if it has dates, and otherwise at its own "now".
func (t Times) Present(clock time.Time) float64 {
	if !t.Dated() {
		return t.Resolve(t.in.Now)
	}
	return t.in.Units(clock.Unix() - t.clock.Time(0).Unix())
}

// Hours converts hours to the unit of a dated plan.
func (t Times) Hours(hours int64) float64 { return t.in.Units(hours * hour) }

// Begins is when the machine is first needed: the start of the changeover, if there is one.
func (t *Task) Begins() float64 {
	if t.SetupStart != nil {
		return *t.SetupStart
	}
	return t.Start
}

// Notes is what someone at the machine wants to know beside the job and its times.
func (p *Plan) Notes(t *Task) (notes []string) {
	job := &p.in.Jobs[t.JobIndex]
	if job.Quantity != nil {
		notes = append(notes, "Quantity "+shop.FormatNumber(*job.Quantity))
	}
	if t.Setup > 0 {
		notes = append(notes, "Changeover of "+p.Duration(t.Setup)+" from "+p.Instant(t.Begins()))
	}
	if len(t.Resources) > 0 {
		notes = append(notes, "With "+t.Operators())
	}
	if t.job.hasDue {
		notes = append(notes, "Due "+p.Deadline(t.job.Due))
	}
	return notes
}

// Resolve gives an instant in the plan's unit.
func (t Times) Resolve(at shop.Instant) float64 { return t.in.Units(t.clock.Ticks(at)) }

// Stage is how far an operation has come.
type Stage int

// The stages.
const (
	Planned Stage = iota
	Started
	Done
)

// StageOf reads an actual, which may be nil.
func StageOf(actual *shop.Actual) Stage {
	switch {
	case actual == nil:
		return Planned
	case actual.End == "":
		return Started
	}
	return Done
}

// Stage is as the plan's instance has it.
func (p *Plan) Stage(t *Task) Stage {
	operations := p.in.Jobs[t.JobIndex].Operations
	return StageOf(operations[slices.IndexFunc(operations, func(op shop.Operation) bool { return op.ID == t.Operation })].Actual)
}

// Agenda is a lane's work as it stands at one moment.
type Agenda struct {
	// Now may have several tasks for a team.
	Now  []*Task
	Next *Task
	// Today is the rest of the day after Next, and Later all after that.
	Today, Later []*Task
	// Unmarked should be over by now. It and Done have the latest first.
	Done, Unmarked []*Task
}

// Agenda sorts the work by what is known of it, or else by the clock. A plan without dates has no Today.
func (p *Plan) Agenda(lane *Lane, present float64, stageOf func(*Task) Stage) (a Agenda) {
	midnight := present
	if p.Dated() {
		year, month, day := p.Time(present).Date()
		midnight = p.Present(time.Date(year, month, day+1, 0, 0, 0, 0, p.Time(0).Location()))
	}
	for _, task := range lane.Tasks {
		switch stage := stageOf(task); {
		case stage == Done:
			a.Done = append(a.Done, task)
		case stage == Planned && task.End <= present:
			a.Unmarked = append(a.Unmarked, task)
		case stage == Started || task.Begins() <= present:
			a.Now = append(a.Now, task)
		case a.Next == nil:
			a.Next = task
		case task.Begins() < midnight:
			a.Today = append(a.Today, task)
		default:
			a.Later = append(a.Later, task)
		}
	}
	slices.Reverse(a.Done)
	slices.Reverse(a.Unmarked)
	return a
}
