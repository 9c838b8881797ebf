package testshop

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// RealShop returns a valid shop of some operations that draws on every rule, the
// same for the same seed. Its times are whole hours in UTC and its shifts are
// daily. Pins and short shifts leave some without any schedule.
func RealShop(seed uint64, operations int) *shop.Instance {
	d := dice{rand.New(rand.NewPCG(seed, 1))}
	in := empty("real", 1+d.IntN(3))
	in.TimeUnit, in.Start = shop.Hour, "2027-01-04T00:00"
	if d.oneIn(3) {
		in.Now = d.instant(8)
	}
	d.plant(in)
	for left := operations; left > 0; {
		steps := 1 + d.IntN(min(left, 3))
		d.job(in, steps)
		left -= steps
	}
	metrics := shop.AllMetrics()
	in.Objective = shop.Metrics{metrics[seed%uint64(len(metrics))]: 1}
	for d.oneIn(3) {
		in.Objective[oneOf(d, metrics...)] = oneOf(d, 0.5, 2, 10)
	}
	return in
}

type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) hours(below int) float64 { return float64(d.IntN(below)) }

func (d dice) instant(below int) shop.Instant { return shop.After(d.hours(below)) }

func (d dice) periods() (periods []shop.Period) {
	for d.oneIn(3) {
		from := d.hours(24)
		periods = append(periods, shop.Period{From: shop.After(from), To: shop.After(from + 1 + d.hours(5))})
	}
	return periods
}

func oneOf[T any](d dice, items ...T) T { return items[d.IntN(len(items))] }

func (d dice) plant(in *shop.Instance) {
	for _, id := range []string{"early", "late"} {
		from := d.IntN(24)
		shift := shop.Shift{Days: shop.Weekdays(), From: fmt.Sprintf("%02d:00", from), To: fmt.Sprintf("%02d:00", (from+5+d.IntN(19))%24)}
		in.Calendars = append(in.Calendars, shop.Calendar{ID: id, Weekly: []shop.Shift{shift}, Open: d.periods(), Closed: d.periods()})
	}
	for m := range in.Machines {
		in.Machines[m].Calendar, in.Machines[m].Downtime = oneOf(d, "", "", "early", "late"), d.periods()
	}
	for _, id := range []string{"Ann", "Bob", "Jig"} {
		in.Resources = append(in.Resources, shop.Resource{ID: id, Capacity: new(1 + d.IntN(2)), Calendar: oneOf(d, "", "", "early"), Downtime: d.periods()})
	}
	for range d.IntN(6) {
		rule := shop.Setup{To: new(oneOf(d, "red", "blue", "*", "*")), Duration: d.hours(4)}
		if !d.oneIn(4) {
			rule.From = new(oneOf(d, "red", "blue", "", "*"))
		}
		if d.oneIn(3) {
			rule.Machines = []string{oneOf(d, in.Machines...).ID}
		}
		in.Setups = append(in.Setups, rule)
	}
}

func (d dice) job(in *shop.Instance, steps int) {
	job := shop.Job{ID: "J" + strconv.Itoa(len(in.Jobs)+1), Quantity: new(1 + d.hours(2)), Weight: new(d.hours(4))}
	if d.oneIn(2) {
		job.Release = d.instant(10)
	}
	if !d.oneIn(4) {
		job.Due = d.instant(24)
	}
	if len(in.Jobs) > 0 && d.oneIn(4) {
		job.After = []string{oneOf(d, in.Jobs...).ID}
	}
	for o := range steps {
		op := d.operation(in)
		op.ID = strconv.Itoa(o + 1)
		d.branch(&op, job.Operations)
		job.Operations = append(job.Operations, op)
	}
	d.Shuffle(steps, func(a, b int) {
		// Only those that name their predecessors can be listed in any order.
		if ops := job.Operations; steps == 2 && ops[0].After != nil && ops[1].After != nil {
			ops[a], ops[b] = ops[b], ops[a]
		}
	})
	in.Jobs = append(in.Jobs, job)
}

// branch now and then lets an operation follow any of the earlier ones.
func (d dice) branch(op *shop.Operation, earlier []shop.Operation) {
	if !d.oneIn(3) {
		return
	}
	op.After = []string{}
	for _, other := range earlier {
		if d.oneIn(2) {
			op.After = append(op.After, other.ID)
		}
	}
}

func (d dice) operation(in *shop.Instance) shop.Operation {
	op := shop.Operation{Family: oneOf(d, "red", "blue", ""), Lag: oneOf(d, 0.0, 0, 1, 3), Interruptible: new(!d.oneIn(4))}
	for _, m := range d.Perm(len(in.Machines))[:1+d.IntN(min(2, len(in.Machines)))] {
		option := on(m+1, d.IntN(5))
		option.PerPiece = d.hours(2)
		op.Options = append(op.Options, option)
	}
	op.Needs = oneOf(d, nil, nil, [][]string{{"Ann"}}, [][]string{{"Ann", "Bob"}}, [][]string{{"Bob", "Ann"}, {"Jig", "Ann"}})
	switch machine := oneOf(d, op.Options...).Machine; d.IntN(16) {
	case 0:
		op.Pin = &shop.Pin{Machine: machine}
	case 1, 2:
		op.Pin = &shop.Pin{Machine: oneOf(d, machine, ""), Start: shop.After(6 + d.hours(24))}
	case 3, 4:
		start := d.hours(10)
		op.Actual = &shop.Actual{Machine: machine, Start: shop.After(start), Resources: oneOf(d, nil, []string{"Ann"}, []string{"Bob", "Jig"})}
		if d.oneIn(2) {
			op.Actual.End = shop.After(start + d.hours(5))
		}
	}
	return op
}
