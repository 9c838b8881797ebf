// Package planning is the planning board: edits to a schedule and its shop, the
// drafts that they form, and the runs that come of them.
package planning

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

// The kinds of edit. docs/board.md has the fields of each.
const (
	Move      store.EditKind = "move"
	Pin       store.EditKind = "pin"
	Unpin     store.EditKind = "unpin"
	Start     store.EditKind = "start"
	Finish    store.EditKind = "finish"
	Reset     store.EditKind = "reset"
	Advance   store.EditKind = "advance"
	Breakdown store.EditKind = "breakdown"
	Overtime  store.EditKind = "overtime"
	Order     store.EditKind = "order"
	Change    store.EditKind = "change"
	Machine   store.EditKind = "machine"
)

// State is an instance and a schedule of it that has passed the check. It never changes.
type State struct {
	Instance *shop.Instance
	Schedule *shop.Schedule
	// Log has a sentence for each edit that led here.
	Log []string
	// Plan indexes the schedule for drawing, once.
	Plan func() *chart.Plan

	unstarted []falseStart
}

// falseStart is a recorded start that an edit has taken back.
type falseStart struct {
	job, operation string
	ticks          int64
}

// NewState takes a checked schedule whose rows are in the instance's order.
func NewState(in *shop.Instance, schedule *shop.Schedule, log ...string) State {
	return State{Instance: in, Schedule: schedule, Log: log, Plan: sync.OnceValue(func() *chart.Plan { return chart.NewPlan(in, schedule) })}
}

// editor applies one edit to a copy of an instance.
type editor struct {
	store.Edit
	in       *shop.Instance
	schedule *shop.Schedule
	clock    shop.Clock
	times    chart.Times
	// at and until are the edit's, in ticks.
	at, until int64
	said      string
	unstarted []falseStart
}

// Apply returns the state after an edit, or a *shop.FaultError that says why it cannot be made.
func (s State) Apply(edit store.Edit) (State, error) {
	e := editor{Edit: edit, in: s.Instance, schedule: s.Schedule, clock: s.Instance.Clock(), times: chart.NewTimes(s.Instance), unstarted: slices.Clip(s.unstarted)}
	change, known := map[store.EditKind]func() error{
		Move: e.move, Pin: e.pin, Unpin: e.unpin, Start: e.start, Finish: e.finish, Reset: e.reset, Advance: e.advance,
		Breakdown: e.breakdown, Overtime: e.overtime, Order: e.order, Change: e.change, Machine: e.machine,
	}[edit.Kind]
	if !known {
		return s, refuse("there is no edit %.40q", edit.Kind)
	}
	if edit.Operation != "" && edit.Job == "" {
		return s, refuse("an operation needs its job")
	}
	if edit.Kind != Move {
		e.in = editableCopy(s.Instance)
	}
	err := e.readTimes()
	if err == nil {
		err = change()
	}
	if err == nil && edit.Kind != Move {
		err = e.repair()
	}
	if err != nil {
		return s, err
	}
	next := NewState(e.in, e.schedule, append(slices.Clip(s.Log), e.said)...)
	next.unstarted = e.unstarted
	return next, nil
}

// editableCopy shares what edits only replace, or clip before they append.
func editableCopy(in *shop.Instance) *shop.Instance {
	copied := *in
	copied.Jobs, copied.Machines, copied.Calendars = slices.Clone(in.Jobs), slices.Clone(in.Machines), slices.Clone(in.Calendars)
	for j := range copied.Jobs {
		copied.Jobs[j].Operations = slices.Clone(copied.Jobs[j].Operations)
	}
	return &copied
}

func (e *editor) readTimes() (err error) {
	if e.At == "" && slices.Contains([]store.EditKind{Move, Advance, Breakdown, Overtime}, e.Kind) {
		return refuse("this edit needs a time")
	}
	if e.at, err = e.clock.Resolve(e.At); err != nil {
		return refuse("the time %v", err)
	}
	if e.until, err = e.clock.Resolve(e.Until); err != nil {
		return refuse("the end %v", err)
	}
	if e.in.TimeUnit != "" && max(e.at, e.until) > shop.MaxHorizon {
		return refuse("that is too long after the plan's start: check the year")
	}
	if e.until <= e.at && (e.Kind == Breakdown || e.Kind == Overtime) {
		return refuse("the end must come after the beginning")
	}
	return nil
}

// repair lets go of the pins that the edit has made impossible, since what happened counts for more.
func (e *editor) repair() error {
	const oneByOne = 20
	for released := 0; ; released++ {
		schedule, err := solver.Repair(e.in, e.schedule)
		blocked, isBlocked := errors.AsType[*shop.InfeasibleError](err)
		if !isBlocked {
			e.schedule = schedule
			return err
		}
		j, o := e.in.Find(blocked.Job, blocked.Operation)
		op := &e.in.Jobs[j].Operations[o]
		switch {
		case op.Pin == nil || op.Actual != nil:
			return shop.Refuse(blocked.Error())
		case released < oneByOne:
			op.Pin = nil
			e.said += fmt.Sprintf(". Unpinned %s, which no longer fits there", name(blocked.Job, blocked.Operation))
		default:
			e.each(func(_ *shop.Job, op *shop.Operation, _ shop.Placement) { op.Pin = nil })
			e.said += ", and so all other pins"
		}
	}
}

// each visits the operations with their rows, which a schedule has in the instance's order.
func (e *editor) each(visit func(*shop.Job, *shop.Operation, shop.Placement)) {
	rows := e.schedule.Operations
	for j := range e.in.Jobs {
		job := &e.in.Jobs[j]
		for o := range job.Operations {
			if len(rows) > 0 {
				visit(job, &job.Operations[o], rows[0])
				rows = rows[1:]
			}
		}
	}
}

func (e *editor) job() (*shop.Job, error) {
	j, _ := e.in.Find(e.Job, "")
	if j < 0 {
		return nil, refuse("there is no order %.80q", e.Job)
	}
	return &e.in.Jobs[j], nil
}

func (e *editor) operation() (found *shop.Operation, at shop.Placement, err error) {
	e.each(func(job *shop.Job, op *shop.Operation, row shop.Placement) {
		if job.ID == e.Job && op.ID == e.Operation {
			found, at = op, row
		}
	})
	if found == nil {
		err = refuse("there is no order %.80q with an operation %.80q", e.Job, e.Operation)
	}
	return found, at, err
}

func (e *editor) say(format string, args ...any) { e.said = fmt.Sprintf(format, args...) }

func (e *editor) moment(ticks int64) string { return e.times.Instant(e.in.Units(ticks)) }

func name(job, operation string) string { return chart.Brief(job) + " · " + chart.Brief(operation) }

func refuse(format string, args ...any) error { return shop.Refuse(fmt.Sprintf(format, args...)) }
