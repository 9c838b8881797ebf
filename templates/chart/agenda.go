package chart

import (
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// Time is the date of an instant in a dated plan.
func (t Times) Time(units float64) time.Time { return t.clock.Time(t.in.Ticks(units)) }

// Present is where a plan stands: at the clock's time if it has dates, and otherwise at its own "now".
func (t Times) Present(clock time.Time) float64 {
	if !t.Dated() {
		return t.in.Units(t.clock.Ticks(t.in.Now))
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
		notes = append(notes, "Due "+p.Instant(t.job.Due))
	}
	return notes
}

// Agenda is a lane's work as it stands at one moment.
type Agenda struct {
	// Now may have several tasks for a team.
	Now  []*Task
	Next *Task
	// Today is the rest of the day after Next, and Later all after that.
	Today, Later []*Task
}

// Agenda sorts the unfinished work. A plan without dates has no Today.
func (p *Plan) Agenda(lane *Lane, present float64) (a Agenda) {
	midnight := present
	if p.Dated() {
		year, month, day := p.Time(present).Date()
		midnight = p.Present(time.Date(year, month, day+1, 0, 0, 0, 0, p.Time(0).Location()))
	}
	for _, task := range lane.Tasks {
		switch {
		case task.End <= present:
		case task.Begins() <= present:
			a.Now = append(a.Now, task)
		case a.Next == nil:
			a.Next = task
		case task.Begins() < midnight:
			a.Today = append(a.Today, task)
		default:
			a.Later = append(a.Later, task)
		}
	}
	return a
}
