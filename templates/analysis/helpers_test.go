package analysis

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

func at(job, operation, machine string, start, end float64, operators ...string) shop.Placement {
	return shop.Placement{Job: job, Operation: operation, Machine: machine, Start: start, End: end, Resources: operators}
}

func checked(t *testing.T, instance string, rows ...shop.Placement) Side {
	t.Helper()
	in := &shop.Instance{Version: shop.InstanceVersion}
	if err := json.Unmarshal([]byte(instance), in); err != nil {
		t.Fatal(err)
	}
	if err := in.Validate(); err != nil {
		t.Fatal(err)
	}
	schedule := &shop.Schedule{Operations: rows}
	if _, err := shop.Check(in, schedule); err != nil {
		t.Fatal(err)
	}
	return Side{chart.NewPlan(in, schedule), schedule}
}

// randomPlans yields shops with every rule, as a dispatch rule plans them and again after moves by hand.
func randomPlans(t *testing.T, visit func(seed uint64, side Side)) {
	t.Helper()
	for seed := range uint64(300) {
		d := dice{rand.New(rand.NewPCG(seed, 7))}
		in := d.shop()
		if err := in.Validate(); err != nil {
			t.Fatal(err)
		}
		schedule, err := solver.Solve(t.Context(), in, solver.Options{Algorithm: oneOf(d, "edd", "spt"), Threads: 1})
		for moves := 0; err == nil && moves < 3; moves++ { // pins leave some shops, and some moves, without a schedule
			visit(seed, Side{chart.NewPlan(in, schedule), schedule})
			to := oneOf(d, schedule.Operations...)
			to.Start += d.hours(30)
			schedule, err = solver.Move(in, schedule, to)
		}
	}
}

type dice struct{ *rand.Rand }

func oneOf[T any](d dice, items ...T) T { return items[d.IntN(len(items))] }

func (d dice) hours(below int) float64 { return float64(d.IntN(below)) }

func (d dice) sometimes() []shop.Period {
	from := d.hours(60)
	return oneOf(d, nil, []shop.Period{{From: shop.After(from), To: shop.After(from + 1 + d.hours(9))}})
}

// shop starts on a Thursday, and all its times are whole hours.
func (d dice) shop() *shop.Instance {
	in := &shop.Instance{Version: shop.InstanceVersion, TimeUnit: shop.Hour, Start: "2027-03-25T00:00", TimeZone: "Europe/Berlin", Now: oneOf(d, "", shop.After(9))}
	for i, id := range []string{"early", "late"} {
		shift := shop.Shift{Days: shop.Weekdays()[:5+i], From: fmt.Sprintf("%02d:00", 5+3*i), To: fmt.Sprintf("%02d:00", 15+d.IntN(8))}
		evening := shop.Shift{Days: []string{"thu"}, From: "23:00", To: "24:00"}
		in.Calendars = append(in.Calendars, shop.Calendar{ID: id, Weekly: []shop.Shift{shift, evening}, Closed: d.sometimes()})
	}
	for _, id := range []string{"Saw", "Mill", "Lathe"} {
		in.Machines = append(in.Machines, shop.Machine{ID: id, Calendar: oneOf(d, "", "early", "late"), Downtime: d.sometimes()})
		in.Resources = append(in.Resources, shop.Resource{ID: id + " hand", Capacity: new(1 + d.IntN(2)), Calendar: oneOf(d, "", "early"), Downtime: d.sometimes()})
	}
	in.Setups = []shop.Setup{{To: new("*"), Duration: d.hours(2)}, {From: new("*"), To: new("*"), Duration: d.hours(3)}}
	for j := range 2 + d.IntN(12) {
		job := shop.Job{ID: "J" + strconv.Itoa(j), Release: oneOf(d, "", "2027-03-24T20:00", shop.After(d.hours(20))), Due: shop.After(d.hours(60))}
		if j > 0 && d.IntN(5) == 0 {
			job.After = []string{oneOf(d, in.Jobs...).ID}
		}
		for o := range 1 + d.IntN(3) {
			op := d.operation(in)
			op.ID = strconv.Itoa(o)
			job.Operations = append(job.Operations, op)
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func (d dice) operation(in *shop.Instance) shop.Operation {
	machine := oneOf(d, in.Machines...).ID
	op := shop.Operation{
		Family: oneOf(d, "red", "blue"), Lag: oneOf(d, 0.0, 0, 2), After: oneOf(d, nil, nil, nil, []string{}), Interruptible: new(d.IntN(4) > 0),
		Needs:   oneOf(d, nil, [][]string{{"Saw hand"}}, [][]string{{"Saw hand", "Mill hand"}, {"Lathe hand", "Saw hand"}}),
		Options: []shop.Option{{Machine: machine, Duration: d.hours(5)}},
	}
	switch start := d.hours(9); d.IntN(30) {
	case 0:
		op.Pin = &shop.Pin{Start: shop.After(128 + d.hours(3))}
	case 1, 2:
		op.Actual = &shop.Actual{Machine: machine, Start: shop.After(start), End: oneOf(d, "", shop.After(start+d.hours(4))), Resources: oneOf(d, nil, []string{"Saw hand"})}
	}
	return op
}
