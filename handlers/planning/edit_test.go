package planning

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// workshop has one setter, a night, changeovers, a lag and an order that waits for another.
const workshop = `{"version": 1, "time_unit": "hour", "start": "2031-03-03",
"calendars": [{"id": "days", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "00:00", "to": "16:00"}]}],
"machines": [{"id": "Saw", "calendar": "days"}, {"id": "Mill", "calendar": "days"}, {"id": "Oven"}],
"resources": [{"id": "Setter"}], "setups": [{"machines": ["Mill"], "from": "*", "to": "*", "duration": 1}],
"jobs": [
 {"id": "A", "due": 8, "operations": [
  {"id": "1", "options": [{"machine": "Saw", "per_piece": 2}, {"machine": "Mill", "duration": 5}]},
  {"id": "2", "family": "steel", "needs": [["Setter"]], "options": [{"machine": "Mill", "duration": 3}]}]},
 {"id": "B", "due": 12, "operations": [
  {"id": "1", "lag": 1, "options": [{"machine": "Saw", "duration": 4}]},
  {"id": "2", "interruptible": false, "options": [{"machine": "Oven", "duration": 6}, {"machine": "Mill", "duration": 7}]}]},
 {"id": "C", "due": 30, "after": ["A"], "operations": [
  {"id": "1", "family": "brass", "needs": [["Setter"]], "options": [{"machine": "Mill", "duration": 9}, {"machine": "Saw", "duration": 14}]},
  {"id": "2", "options": [{"machine": "Oven", "duration": 2}]}]}]}`

func workshopPlan(t *testing.T) State {
	t.Helper()
	file, err := format.ReadInstance(strings.NewReader(workshop), "workshop.json")
	if err != nil {
		t.Fatal(err)
	}
	schedule, err := solver.Solve(t.Context(), file.Instance, solver.Options{Algorithm: "edd"})
	if err != nil {
		t.Fatal(err)
	}
	return NewState(file.Instance, schedule)
}

func outline(s *shop.Schedule) string {
	var rows []string
	for _, row := range s.Operations {
		rows = append(rows, fmt.Sprintf("%s%s %s %g-%g", row.Job, row.Operation, row.Machine, row.Start, row.End))
	}
	return strings.Join(rows, ", ")
}

func TestEditsDoWhatTheySay(t *testing.T) {
	type edits = []store.Edit
	pin := store.Edit{Kind: Pin, Job: "B", Operation: "1"}
	for name, c := range map[string]struct {
		edits edits
		want  string
	}{
		"nothing":                      {nil, "A1 Saw 0-2, A2 Mill 2-5, B1 Saw 2-6, B2 Oven 7-13, C1 Mill 6-15, C2 Oven 15-17"},
		"a move takes a place":         {edits{{Kind: Move, Job: "B", Operation: "1", At: "0"}}, "A1 Saw 4-6, A2 Mill 6-9, B1 Saw 0-4, B2 Oven 5-11"},
		"by the new machine's time":    {edits{{Kind: Move, Job: "A", Operation: "1", Machine: "Mill", At: "0"}}, "A1 Mill 0-5, A2 Mill 6-9"},
		"and its calendar":             {edits{{Kind: Move, Job: "B", Operation: "1", At: "14"}}, "B1 Saw 14-26"},
		"not to any machine":           {edits{{Kind: Move, Job: "B", Operation: "1", Machine: "Oven", At: "0"}}, `cannot run on "Oven"`},
		"not before its predecessor":   {edits{{Kind: Move, Job: "B", Operation: "2", At: "0"}}, `since it waits for job "B", operation "1"`},
		"not while pinned":             {edits{pin, {Kind: Move, Job: "B", Operation: "1", At: "9"}}, "is pinned"},
		"cut-off work resumes":         {edits{{Kind: Breakdown, Machine: "Saw", At: "3", Until: "7", AsPlanned: true}}, "B1 Saw 2-10"},
		"a breakdown outranks a pin":   {edits{pin, {Kind: Breakdown, Machine: "Saw", At: "2", Until: "3"}}, "B1 Saw 3-7"},
		"work done out of order stays": {edits{{Kind: Start, Job: "C", Operation: "2", At: "0", Until: "1"}}, "C2 Oven 0-1"},
		"undone work waits for now":    {edits{{Kind: Advance, At: "4"}}, "A1 Saw 4-6"},
		"a larger quantity":            {edits{{Kind: Change, Job: "A", Quantity: new(2.0)}}, "A1 Saw 0-4"},
		"a rush order":                 {edits{{Kind: Order, Job: "B", Name: "R", At: "48"}}, "R1 Saw 48-52, R2 Oven 53-59"},
		"no order twice":               {edits{{Kind: Order, Job: "B", Name: "A"}}, "a name of its own"},
		"no operation without its job": {edits{{Kind: Pin, Operation: "1"}}, "needs its job"},
		"no breakdown for centuries":   {edits{{Kind: Breakdown, Machine: "Saw", At: "0", Until: "1e9"}}, "check the year"},
		"overtime":                     {edits{{Kind: Overtime, At: "16", Until: "20"}, {Kind: Move, Job: "B", Operation: "1", At: "14"}}, "B1 Saw 14-18"},
		"a twin":                       {edits{{Kind: Machine, Machine: "Saw", Name: "Twin"}, {Kind: Move, Job: "B", Operation: "1", Machine: "Twin", At: "0"}}, "B1 Twin 0-4"},
	} {
		state, got := workshopPlan(t), ""
		for _, edit := range c.edits {
			var err error
			if state, err = state.Apply(edit); err != nil {
				got = err.Error()
			}
		}
		if got += outline(state.Schedule); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestARushOrderIsReleasedNow(t *testing.T) {
	state, _ := workshopPlan(t).Apply(store.Edit{Kind: Advance, At: "4"})
	state, err := state.Apply(store.Edit{Kind: Order, Job: "B", Name: "R"})
	if jobs := state.Instance.Jobs; err != nil || jobs[len(jobs)-1].Release != "2031-03-03T04:00" {
		t.Errorf("got %+v, %v", jobs[len(jobs)-1], err)
	}
}

func randomEdit(rng *rand.Rand, s State) store.Edit {
	kinds := []store.EditKind{Move, Move, Move, Breakdown, Breakdown, Pin, Unpin, Start, Finish, Reset, Advance, Overtime, Order, Change, Machine}
	row, at := s.Schedule.Operations[rng.IntN(len(s.Schedule.Operations))], rng.IntN(40)
	return store.Edit{
		Kind: kinds[rng.IntN(len(kinds))], Job: row.Job, Operation: row.Operation, Machine: s.Instance.Machines[rng.IntN(len(s.Instance.Machines))].ID,
		At: shop.Instant(fmt.Sprint(at)), Until: shop.Instant(fmt.Sprint(at + 1 + rng.IntN(8))),
		Name: fmt.Sprint("New ", rng.IntN(9)), Quantity: new(float64(1 + rng.IntN(3))), AsPlanned: rng.IntN(2) == 0,
	}
}

func TestRandomEditsAndReplansPassTheCheck(t *testing.T) {
	made := map[store.EditKind]int{}
	for seed := range uint64(150) {
		rng, first := rand.New(rand.NewPCG(seed, 0)), workshopPlan(t)
		state := first
		for range 12 {
			edit := randomEdit(rng, state)
			next, err := state.Apply(edit)
			if _, refused := errors.AsType[*shop.FaultError](err); refused {
				continue
			} else if err == nil {
				_, err = shop.Check(next.Instance, next.Schedule)
			}
			if err != nil {
				t.Fatalf("seed %d, %+v after %q: %v", seed, edit, state.Log, err)
			}
			state = next
			made[edit.Kind]++
		}
		options := solver.Options{Generations: 1, Threads: 1, From: state.Schedule}
		if seed%2 == 0 {
			options.Near = first.Schedule
		}
		replanned, err := solver.Solve(t.Context(), state.Instance, options)
		if err == nil {
			_, err = shop.Check(state.Instance, replanned)
		}
		if err != nil {
			t.Fatalf("seed %d, replan after %q: %v", seed, state.Log, err)
		}
		if !reflect.DeepEqual(first.Instance, workshopPlan(t).Instance) {
			t.Fatalf("seed %d: the first state was changed by %q", seed, state.Log)
		}
	}
	if len(made) != 12 || made[Move] < 50 || made[Breakdown] < 50 {
		t.Errorf("too few edits were made: %v", made)
	}
}
