package workbook

import (
	"fmt"
	"maps"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

func (r *reader) readPlant() {
	in := r.in
	if r.size.Machines = len(r.records(machinesSheet)); r.size.CheckLimits() != nil {
		return
	}
	for _, rec := range r.records(shiftsSheet) {
		r.readShift(rec)
	}
	for m, rec := range r.records(machinesSheet) {
		r.origins[fmt.Sprint("/machines/", m)] = rec
		in.Machines = append(in.Machines, shop.Machine{ID: r.define(&r.machines, rec.at(colMachine)), Calendar: r.reference(&r.calendars, rec.at(colCalendar))})
	}
	for o, rec := range r.records(operatorsSheet) {
		r.origins[fmt.Sprint("/resources/", o)] = rec
		in.Resources = append(in.Resources, shop.Resource{
			ID: r.define(&r.operators, rec.at(colOperator)), Capacity: r.wholeNumber(rec.at(colCapacity)), Calendar: r.reference(&r.calendars, rec.at(colCalendar)),
		})
	}
	for _, rec := range r.records(exceptionsSheet) {
		r.readException(rec)
	}
	r.machines.growing, r.operators.growing = len(in.Machines) == 0, len(in.Resources) == 0
}

// borrowPlant takes the names of the instance to update, which keeps its own plant.
func (r *reader) borrowPlant() {
	for _, machine := range r.into.Machines {
		r.machines.add(machine.ID)
	}
	for _, resource := range r.into.Resources {
		r.operators.add(resource.ID)
	}
	r.machines.growing = true
	for _, rec := range r.records(machinesSheet) {
		r.reference(&r.machines, rec.at(colMachine))
	}
	r.machines.growing = len(r.records(machinesSheet)) == 0
	for _, l := range []*layout{operatorsSheet, shiftsSheet, exceptionsSheet} {
		if len(r.records(l)) > 0 {
			r.warn(whole(r.grids[l].Sheet), "it was not used, since an update keeps the instance's operators and calendars")
		}
	}
	if r.in.Now != "" && r.in.Now != r.into.Now || r.in.Objective != nil && !maps.Equal(r.in.Objective, r.into.Objective) {
		r.warn(whole(r.grids[planSheet].Sheet), "its Now and its objective were not used, since an update keeps the instance's")
	}
}

func (r *reader) readShift(rec record) {
	days, from, to := rec.at(colDays), rec.at(colFrom), rec.at(colTo)
	if !r.given(rec.at(colCalendar)) || !r.given(days) {
		return
	}
	id := r.name(rec.at(colCalendar))
	c, known := r.calendars.exact[id]
	if !known {
		if other, alike := r.calendars.find(id); alike {
			r.warn(rec, "%.80q and %.80q were read as two calendars", r.calendars.names[other], id)
		}
		c, r.in.Calendars = r.calendars.add(id), append(r.in.Calendars, shop.Calendar{ID: id})
		r.origins[fmt.Sprint("/calendars/", c)] = rec
	}
	switch calendar, shiftless := &r.in.Calendars[c], days.is(always) || days.is(never); {
	case known && (shiftless || len(calendar.Weekly) == 0):
		r.fault(rec, `calendar %.80q has a row with "always" or "never", and so can have no other`, id)
	case shiftless && from.Text+to.Text != "":
		r.refuseCell(days, "takes no times: for a shift on every day, write mon-sun")
	case days.is(never):
		calendar.Weekly = []shop.Shift{}
	case !shiftless:
		r.origins[fmt.Sprintf("/calendars/%d/weekly/%d", c, len(calendar.Weekly))] = rec
		calendar.Weekly = append(calendar.Weekly, shop.Shift{Days: r.days(days), From: r.timeOfDay(from), To: r.timeOfDay(to)})
	}
}

func (r *reader) readException(rec record) {
	owners := map[string]*register{colCalendar: &r.calendars, colMachine: &r.machines, colOperator: &r.operators}
	var named []cell
	for header := range owners {
		if c := rec.at(header); c.Text != "" {
			named = append(named, c)
		}
	}
	if len(named) != 1 {
		r.fault(rec, "fill in exactly one of Calendar, Machine and Operator")
		return
	}
	owner, kind := named[0], rec.at(colKind)
	i, found := r.locate(owners[owner.header], owner, r.name(owner))
	period := shop.Period{From: r.instant(rec.at(colFrom)), To: r.instant(rec.at(colTo))}
	if period.From == period.To {
		r.warn(rec, "the period ends as it begins, and so has no effect: a whole day ends at 00:00 of the next")
	}
	add := func(pointer string, periods *[]shop.Period) {
		r.origins[fmt.Sprintf(pointer, i, len(*periods))], *periods = rec, append(*periods, period)
	}
	switch {
	case !found:
	case kind.Text != "" && !kind.is(open) && !kind.is(closed):
		r.refuseCell(kind, "is neither open nor closed")
	case kind.is(open) && owner.header != colCalendar:
		r.fault(rec, "only a calendar has extra open time: give the %s a calendar of its own", strings.ToLower(owner.header))
	case kind.is(open):
		add("/calendars/%d/open/%d", &r.in.Calendars[i].Open)
	case owner.header == colCalendar:
		add("/calendars/%d/closed/%d", &r.in.Calendars[i].Closed)
	case owner.header == colMachine:
		add("/machines/%d/downtime/%d", &r.in.Machines[i].Downtime)
	default:
		add("/resources/%d/downtime/%d", &r.in.Resources[i].Downtime)
	}
}
