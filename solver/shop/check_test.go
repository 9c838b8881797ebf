package shop_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// table1Schedule is optimal. On M2 one operation starts as another ends.
func table1Schedule() *shop.Schedule {
	return &shop.Schedule{Metrics: shop.Metrics{shop.Makespan: 4}, Operations: []shop.Placement{
		{Job: "J1", Operation: "1", Machine: "M3", Start: 0, End: 2},
		{Job: "J1", Operation: "2", Machine: "M1", Start: 2, End: 4},
		{Job: "J2", Operation: "1", Machine: "M4", Start: 0, End: 2},
		{Job: "J2", Operation: "2", Machine: "M2", Start: 3, End: 4},
		{Job: "J3", Operation: "1", Machine: "M2", Start: 0, End: 3},
	}}
}

func requireOneFault(t *testing.T, err error, pointer, cause string) {
	t.Helper()
	wrong, ok := errors.AsType[*shop.FaultError](err)
	if !ok || len(wrong.Faults) != 1 {
		t.Errorf("got %v, want one fault with %q", err, cause)
	} else if got := wrong.Faults[0]; got.Pointer != pointer || !strings.Contains(got.Message, cause) {
		t.Errorf("got %q at %q, want %q at %q", got.Message, got.Pointer, cause, pointer)
	}
}

func move(row *shop.Placement, machine string, start, end float64) {
	row.Machine, row.Start, row.End = machine, start, end
}

func TestCheckEnforcesEachRule(t *testing.T) {
	for _, test := range []struct {
		pointer, cause string
		edit           func(s *shop.Schedule)
	}{
		{"", `job "J3", operation "1" is missing`, func(s *shop.Schedule) { s.Operations = s.Operations[:4] }},
		{"/operations/5", "is listed twice", func(s *shop.Schedule) { s.Operations = append(s.Operations, s.Operations[0]) }},
		{"/operations/5", "is not in the instance", func(s *shop.Schedule) { s.Operations = append(s.Operations, shop.Placement{Job: "J9"}) }},
		{"/operations/0", `cannot run on "M1"`, func(s *shop.Schedule) { s.Operations[0].Machine = "M1" }},
		{"/operations/0", `cannot run on "M9"`, func(s *shop.Schedule) { s.Operations[0].Machine = "M9" }},
		{"/operations/0", `lasts 1.999 on "M3", but takes 2`, func(s *shop.Schedule) { s.Operations[0].End = 1.999 }},
		{"/operations/2", `lasts 3 on "M4", but takes 2`, func(s *shop.Schedule) { s.Operations[2].End = 3 }},
		{"/operations/0", "lasts from NaN", func(s *shop.Schedule) { s.Operations[0].Start = math.NaN() }},
		{"/operations/0", "before time 0", func(s *shop.Schedule) { move(&s.Operations[0], "M3", -1, 1) }},
		{"/operations/1", `starts at 1, before operation "1" ends at 2`, func(s *shop.Schedule) { move(&s.Operations[1], "M1", 1, 3) }},
		{"/operations/3", `overlaps job "J3", operation "1" on "M2"`, func(s *shop.Schedule) { move(&s.Operations[3], "M2", 2, 3) }},
		{"/metrics/makespan", "reports makespan 3, but it is 4", func(s *shop.Schedule) { s.Metrics[shop.Makespan] = 3 }},
		{"/metrics/flow_time", "reports flow_time 9, but it is 11", func(s *shop.Schedule) { s.Metrics["flow_time"] = 9 }},
	} {
		schedule := table1Schedule()
		test.edit(schedule)
		_, err := shop.Check(testshop.Table1(), schedule)
		requireOneFault(t, err, test.pointer, test.cause)
	}
}

func TestCheckAccepts(t *testing.T) {
	for name, edit := range map[string]func(in *shop.Instance, s *shop.Schedule){
		"an optimal schedule": func(*shop.Instance, *shop.Schedule) {},
		"rows in any order": func(_ *shop.Instance, s *shop.Schedule) {
			s.Operations[0], s.Operations[3] = s.Operations[3], s.Operations[0]
		},
		"no metrics":         func(_ *shop.Instance, s *shop.Schedule) { s.Metrics = nil },
		"a foreign metric":   func(_ *shop.Instance, s *shop.Schedule) { s.Metrics["energy"] = 7 },
		"rounded times":      func(_ *shop.Instance, s *shop.Schedule) { s.Operations[4].End = 3.000001 },
		"a rounded duration": func(in *shop.Instance, _ *shop.Schedule) { in.Jobs[2].Operations[0].Options[0].Duration = 3.0004 },
		"work of no length on a busy machine": func(in *shop.Instance, s *shop.Schedule) {
			in.Jobs[1].Operations[1].Options[1].Duration = 0
			move(&s.Operations[3], "M2", 2, 2)
		},
	} {
		in, schedule := testshop.Table1(), table1Schedule()
		edit(in, schedule)
		if metrics, err := shop.Check(in, schedule); err != nil || metrics[shop.Makespan] != 4 {
			t.Errorf("%s: got %v and %v, want makespan 4", name, metrics, err)
		}
	}
}

func TestCheckFindsEveryOverlapWithALongOperation(t *testing.T) {
	schedule := table1Schedule()
	schedule.Metrics = nil
	move(&schedule.Operations[4], "M4", 0, 5)
	move(&schedule.Operations[2], "M4", .5, 2.5)
	move(&schedule.Operations[1], "M4", 3, 6)
	_, err := shop.Check(testshop.Table1(), schedule)
	if err == nil || strings.Count(err.Error(), `overlaps job "J3"`) != 2 {
		t.Errorf("got %v, want two overlaps with J3", err)
	}
}
