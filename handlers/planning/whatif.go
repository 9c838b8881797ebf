package planning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

// overtime opens one calendar, or with none all, since a machine may need its operators too.
func (e *editor) overtime() error {
	if len(e.in.Calendars) == 0 {
		return refuse("this shop has no calendars, so it is always open")
	}
	opened := false
	for i := range e.in.Calendars {
		if calendar := &e.in.Calendars[i]; e.Calendar == "" || e.Calendar == calendar.ID {
			calendar.Open, opened = append(slices.Clip(calendar.Open), e.period()), true
		}
	}
	if !opened {
		return refuse("there is no calendar %.80q to open", e.Calendar)
	}
	e.say("Overtime for %s from %s to %s", cmp.Or(chart.Brief(e.Calendar), "all calendars"), e.moment(e.at), e.moment(e.until))
	return nil
}

// order copies another's routing, without what has happened to it. It cannot have waited before "now".
func (e *editor) order() error {
	like, err := e.job()
	if err != nil {
		return err
	}
	job := shop.Job{
		ID: strings.TrimSpace(e.Name), Quantity: cmp.Or(e.Quantity, like.Quantity), Weight: e.Weight, Release: cmp.Or(e.At, e.in.Now), Due: e.Due,
		Operations: slices.Clone(like.Operations),
	}
	if j, _ := e.in.Find(job.ID, ""); j >= 0 || job.ID == "" {
		return refuse("the new order needs a name of its own")
	}
	for o := range job.Operations {
		job.Operations[o].Pin, job.Operations[o].Actual = nil, nil
	}
	e.in.Jobs = append(e.in.Jobs, job)
	e.say("Added order %s, made like %s", chart.Brief(job.ID), chart.Brief(e.Job))
	return nil
}

func (e *editor) change() error {
	job, err := e.job()
	if err != nil {
		return err
	}
	var changes []string
	if e.Quantity != nil {
		job.Quantity, changes = e.Quantity, append(changes, "quantity "+shop.FormatNumber(*e.Quantity))
	}
	if e.Due != "" {
		job.Due, changes = e.Due, append(changes, "due "+e.moment(e.clock.Ticks(e.Due)))
	}
	if e.Weight != nil {
		job.Weight, changes = e.Weight, append(changes, "weight "+shop.FormatNumber(*e.Weight))
	}
	if changes == nil {
		return refuse("give a new quantity, due date or weight")
	}
	e.say("Changed %s: %s", chart.Brief(e.Job), strings.Join(changes, ", "))
	if e.Quantity != nil && !slices.ContainsFunc(job.Operations, dependsOnQuantity) {
		e.said += ". Its work takes as long as before, since it has no time per piece"
	}
	return nil
}

func dependsOnQuantity(op shop.Operation) bool {
	return slices.ContainsFunc(op.Options, func(option shop.Option) bool { return option.PerPiece > 0 })
}

// machine adds a twin that can do all that another can, with its calendar and its changeovers.
func (e *editor) machine() error {
	like, err := e.findMachine()
	if err != nil {
		return err
	}
	twin := shop.Machine{ID: strings.TrimSpace(e.Name), Calendar: like.Calendar}
	if slices.ContainsFunc(e.in.Machines, func(m shop.Machine) bool { return m.ID == twin.ID }) || twin.ID == "" {
		return refuse("the new machine needs a name of its own")
	}
	e.in.Machines = append(e.in.Machines, twin)
	e.each(func(_ *shop.Job, op *shop.Operation, _ shop.Placement) {
		if option, eligible := op.OptionOn(e.Machine); eligible {
			option.Machine = twin.ID
			op.Options = append(slices.Clip(op.Options), option)
		}
	})
	e.in.Setups = slices.Clone(e.in.Setups)
	for i, rule := range e.in.Setups {
		if slices.Contains(rule.Machines, e.Machine) {
			e.in.Setups[i].Machines = append(slices.Clip(rule.Machines), twin.ID)
		}
	}
	e.say("Added machine %s, like %s", chart.Brief(twin.ID), chart.Brief(e.Machine))
	return nil
}
