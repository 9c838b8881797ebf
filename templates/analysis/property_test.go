package analysis

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

func TestTheStepsAddUpToTheTimeFromReleaseToEnd(t *testing.T) {
	seen := map[Cause]bool{}
	randomPlans(t, func(seed uint64, side Side) {
		in := side.Plan.Instance()
		for j, job := range side.Plan.Jobs {
			x, _ := Explain(side.Plan, job.Name)
			var steps, causes int64
			for _, leg := range x.Chain {
				for _, step := range leg.Steps {
					if step.Duration <= 0 || step.Duration > step.To-step.From || step.From < x.Release || step.To > x.End {
						t.Fatalf("seed %d, %s: %+v does not fit from %v to %v", seed, job.Name, step, x.Release, x.End)
					}
					steps, seen[step.Cause] = steps+in.Ticks(step.Duration), true
				}
			}
			for _, total := range x.Causes {
				causes += in.Ticks(total.Duration)
			}
			if want := max(0, in.Ticks(job.End)-in.Clock().Ticks(in.Jobs[j].Release)); steps != want || causes != want {
				t.Fatalf("seed %d, %s: steps take %d and causes %d, want %d: %+v", seed, job.Name, steps, causes, want, x)
			}
		}
	})
	if allCauses := 17; len(seen) != allCauses {
		t.Errorf("the shops drew on only these causes: %v", seen)
	}
}

// The check is the judge of whether really no rule holds an operation.
func TestIdleWorkCouldStartSooner(t *testing.T) {
	randomPlans(t, func(seed uint64, side Side) {
		s := newStudy(side.Plan)
		for m := range side.Plan.Machines {
			for _, part := range s.timelineOf(&side.Plan.Machines[m]) {
				if part.cause != Idle {
					continue
				}
				rows, sooner := slices.Clone(side.Schedule.Operations), s.soonest(part.task, part.From)
				i := slices.IndexFunc(rows, func(row shop.Placement) bool { return row.Job == part.task.Job && row.Operation == part.task.Operation })
				rows[i].Start, rows[i].End = s.in.Units(sooner.From), s.in.Units(sooner.To)
				if _, err := shop.Check(s.in, &shop.Schedule{Operations: rows}); err != nil {
					t.Fatalf("seed %d: %+v is called idle: %v", seed, rows[i], err)
				}
			}
		}
	})
}

func TestTheRankingSumsUpEachOperationsOwnWait(t *testing.T) {
	randomPlans(t, func(seed uint64, side Side) {
		plan := side.Plan
		e := explainer{newStudy(plan).calendars(), map[*chart.Lane]timeline{}, map[*chart.Lane][]*chart.Task{}}
		all, late := map[string]float64{}, map[string]float64{}
		for _, task := range plan.Tasks {
			if task.End == task.Start {
				continue
			}
			wait := shop.Span{From: e.arrivals[task.Index].at, To: e.span(task).From}
			steps := newLedger(e.in, wait)
			e.queue(task, wait, steps)
			for _, step := range steps.close() {
				if step.Cause == Machine || step.Cause == Changeover || step.Cause == Operator {
					if all[step.Resource] += step.Duration; task.Late() {
						late[step.Resource] += step.Duration
					}
				}
			}
		}
		for _, b := range Bottlenecks(plan) {
			if b.Waiting != all[b.Name] || b.LateWaiting != late[b.Name] {
				t.Fatalf("seed %d: got %+v, want %v and %v of it late", seed, b, all[b.Name], late[b.Name])
			}
		}
	})
}

func TestTheLoadsAddUpToTheBusyTime(t *testing.T) {
	randomPlans(t, func(seed uint64, side Side) {
		_, periods := side.Plan.Periods()
		for _, b := range Bottlenecks(side.Plan) {
			var busy float64
			for _, load := range b.Loads(side.Plan, periods) {
				busy += load.Busy
			}
			if busy != b.lane.Busy {
				t.Fatalf("seed %d: %s is busy for %v, want %v", seed, b.Name, busy, b.lane.Busy)
			}
		}
	})
}
