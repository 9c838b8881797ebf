package planning

import (
	"cmp"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

func (e *editor) move() error {
	_, row, err := e.operation()
	if err != nil {
		return err
	}
	row.Machine, row.Start = cmp.Or(e.Machine, row.Machine), e.in.Units(e.at)
	if e.schedule, err = solver.Move(e.in, e.schedule, row); err != nil {
		return err
	}
	_, row, err = e.operation()
	e.say("Moved %s to %s, %s", name(e.Job, e.Operation), chart.Brief(row.Machine), e.times.Instant(row.Start))
	return err
}

// chosen visits an operation, a job, all that starts before a time, or with none of those everything.
func (e *editor) chosen(visit func(*shop.Operation, shop.Placement)) (what string) {
	e.each(func(job *shop.Job, op *shop.Operation, row shop.Placement) {
		if (e.Job == "" || e.Job == job.ID) && (e.Operation == "" || e.Operation == op.ID) && (e.At == "" || e.in.Ticks(row.Start) < e.at) {
			visit(op, row)
		}
	})
	if what = cmp.Or(chart.Brief(e.Job), "everything"); e.Operation != "" {
		what = name(e.Job, e.Operation)
	}
	if e.At != "" {
		what += " before " + e.moment(e.at)
	}
	return what
}

func (e *editor) pin() error {
	pinned := false
	what := e.chosen(func(op *shop.Operation, row shop.Placement) {
		if op.Actual == nil {
			op.Pin, pinned = &shop.Pin{Machine: row.Machine, Start: e.clock.Instant(e.in.Ticks(row.Start))}, true
		}
	})
	if e.say("Pinned %s", what); !pinned {
		return refuse("there is no planned work to pin in %s", what)
	}
	return nil
}

func (e *editor) unpin() error {
	unpinned := false
	what := e.chosen(func(op *shop.Operation, _ shop.Placement) {
		op.Pin, unpinned = nil, unpinned || op.Pin != nil
	})
	if e.say("Unpinned %s", what); !unpinned {
		return refuse("there is no pin in %s", what)
	}
	return nil
}
