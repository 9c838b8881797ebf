package samples

import (
	"fmt"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

const plantZone = "Europe/Berlin"

// week is a Monday. It writes readings of the wall clock, which no clock change moves.
type week struct{ monday time.Time }

func weekOf(now time.Time) week {
	sinceMonday := (int(now.Weekday()) + 6) % 7
	return week{time.Date(now.Year(), now.Month(), now.Day()-sinceMonday, 0, 0, 0, 0, time.UTC)}
}

func (w week) at(day time.Weekday, hour int) shop.Instant {
	return shop.Instant(w.monday.AddDate(0, 0, int(day-time.Monday)).Add(time.Duration(hour) * time.Hour).Format("2006-01-02T15:04"))
}

// pumpWorks is a machine shop that makes pump parts, and assembles some of them.
func pumpWorks(name string, now time.Time) (*shop.Instance, error) {
	zone, err := time.LoadLocation(plantZone)
	if err != nil {
		return nil, err
	}
	w := weekOf(now.In(zone))
	weekdays := shop.Weekdays()[:5]
	early, late := shop.Shift{Days: weekdays, From: "06:00", To: "14:00"}, shop.Shift{Days: weekdays, From: "14:00", To: "22:00"}
	const twoShifts, earlyShift, lateShift = "Two shifts", "Early shift", "Late shift"
	in := &shop.Instance{
		Version: shop.InstanceVersion, Name: name,
		TimeUnit: shop.Minute, Start: string(w.at(time.Monday, 6)), TimeZone: plantZone,
		Calendars: []shop.Calendar{
			{ID: twoShifts, Weekly: []shop.Shift{early, late}},
			{ID: earlyShift, Weekly: []shop.Shift{early}},
			{ID: lateShift, Weekly: []shop.Shift{late}},
		},
		Resources: []shop.Resource{
			{ID: machinists, Capacity: new(4), Calendar: twoShifts},
			{ID: fitters, Capacity: new(2), Calendar: twoShifts},
			{ID: earlyInspector, Calendar: earlyShift},
			{ID: lateInspector, Calendar: lateShift},
		},
		Setups: []shop.Setup{
			// Cast iron dust must be cleaned out before stainless goes in, or it rusts.
			{Machines: []string{lathe1, lathe2, millTurn, mill1, mill2}, From: new(castIron), To: new(stainless), Duration: 75},
			{Machines: []string{lathe1, lathe2, millTurn, mill1, mill2}, From: new(shop.AnyFamily), To: new(shop.AnyFamily), Duration: 45},
			{Machines: []string{grinder}, From: new(shop.AnyFamily), To: new(shop.AnyFamily), Duration: 30},
		},
	}
	for _, id := range []string{saw, lathe1, lathe2, millTurn, mill1, mill2, drill, furnace, grinder, cmm, bench, testRig} {
		machine := shop.Machine{ID: id, Calendar: twoShifts}
		switch id {
		case furnace:
			machine.Calendar = "" // it runs unattended
		case mill2:
			machine.Downtime = []shop.Period{{From: w.at(time.Wednesday, 10), To: w.at(time.Wednesday, 14)}}
		}
		in.Machines = append(in.Machines, machine)
	}
	for _, o := range orders {
		in.Jobs = append(in.Jobs, o.job(w))
	}
	return in, nil
}

func (o order) id() string { return fmt.Sprint(o.part.name, " ", o.number) }

func (o order) job(w week) shop.Job {
	job := shop.Job{ID: o.id(), Quantity: new(o.quantity), Due: w.at(o.due, o.dueHour), Operations: o.part.operations()}
	if o.release > time.Monday {
		job.Release = w.at(o.release, 6)
	}
	if o.weight > 1 {
		job.Weight = new(o.weight)
	}
	for _, component := range orders {
		if component.into == o.number {
			job.After = append(job.After, component.id())
		}
	}
	return job
}
