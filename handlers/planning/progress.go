package planning

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// begun is an operation under way, as its row has it.
func (e *editor) begun(row shop.Placement) *shop.Actual {
	return &shop.Actual{Machine: row.Machine, Start: e.clock.Instant(e.in.Ticks(row.Start)), Resources: row.Resources}
}

// start with an end records finished work in one step.
func (e *editor) start() error {
	op, row, err := e.operation()
	if err != nil {
		return err
	}
	if row.Machine = cmp.Or(e.Machine, row.Machine); e.At != "" {
		row.Start = e.in.Units(e.at)
	}
	if e.Resources != nil {
		row.Resources = e.Resources
	}
	op.Actual, op.Pin = e.begun(row), nil
	e.say("Started %s on %s, %s", name(e.Job, e.Operation), chart.Brief(row.Machine), e.times.Instant(row.Start))
	if e.Until != "" {
		op.Actual.End = e.clock.Instant(e.until)
		e.said += ", and finished it " + e.moment(e.until)
	}
	return nil
}

func (e *editor) finish() error {
	op, row, err := e.operation()
	if err != nil {
		return err
	}
	end := e.in.Ticks(row.End)
	if e.At != "" {
		end = e.at
	}
	if op.Actual == nil {
		row.Machine, row.Start = cmp.Or(e.Machine, row.Machine), e.in.Units(unmarkedStart(e.in, row, end))
	}
	op.Actual, op.Pin = e.begun(row), nil
	op.Actual.End = e.clock.Instant(end)
	e.say("Finished %s, %s", name(e.Job, e.Operation), e.moment(end))
	return nil
}

// unmarkedStart is when work that was only marked as done must have begun: as
// planned, or if it ended even before that, its usual time earlier.
func unmarkedStart(in *shop.Instance, row shop.Placement, end int64) int64 {
	if start := in.Ticks(row.Start); start < end {
		return start
	}
	work := in.Ticks(row.End - row.Start)
	if j, o := in.Find(row.Job, row.Operation); o >= 0 {
		if option, eligible := in.Jobs[j].Operations[o].OptionOn(row.Machine); eligible {
			work = in.Ticks(in.Jobs[j].Duration(option))
		}
	}
	return max(0, end-work)
}

func (e *editor) reset() error {
	op, _, err := e.operation()
	if err != nil {
		return err
	}
	if op.Actual == nil {
		return refuse("%s is not marked as started", name(e.Job, e.Operation))
	}
	e.unstarted = append(e.unstarted, falseStart{e.Job, e.Operation, e.clock.Ticks(op.Actual.Start)})
	op.Actual = nil
	e.say("Marked %s as not started", name(e.Job, e.Operation))
	return nil
}

// advance sets "now". Work before it that has not happened is planned again, so its pins go.
func (e *editor) advance() error {
	e.in.Now = e.clock.Instant(max(0, e.at))
	lapsed := 0
	e.each(func(_ *shop.Job, op *shop.Operation, row shop.Placement) {
		switch past := e.in.Ticks(row.Start) < e.at; {
		case past && e.AsPlanned && (op.Actual == nil || op.Actual.End == ""):
			if op.Actual, op.Pin = e.begun(row), nil; e.in.Ticks(row.End) <= e.at {
				op.Actual.End = e.clock.Instant(e.in.Ticks(row.End))
			}
		case past && op.Actual == nil && op.Pin != nil && op.Pin.Start != "":
			op.Pin, lapsed = nil, lapsed+1
		}
	})
	if e.say("It is now %s", e.moment(e.at)); e.AsPlanned {
		e.said += ", and work until then went as planned"
	}
	if lapsed > 0 {
		e.said += ". Pins before then were dropped"
	}
	return nil
}

func (e *editor) period() shop.Period {
	return shop.Period{From: e.clock.Instant(e.at), To: e.clock.Instant(e.until)}
}

func (e *editor) findMachine() (*shop.Machine, error) {
	m := slices.IndexFunc(e.in.Machines, func(m shop.Machine) bool { return m.ID == e.Machine })
	if m < 0 {
		return nil, refuse("there is no machine %.80q", e.Machine)
	}
	return &e.in.Machines[m], nil
}

func (e *editor) breakdown() error {
	machine, err := e.findMachine()
	if err != nil {
		return err
	}
	machine.Downtime = append(slices.Clip(machine.Downtime), e.period())
	if e.AsPlanned && e.at > e.clock.Ticks(e.in.Now) {
		err = e.advance()
	}
	said := e.said
	if e.say("%s is down from %s to %s", chart.Brief(e.Machine), e.moment(e.at), e.moment(e.until)); said != "" {
		e.said += ". " + said
	}
	return err
}
