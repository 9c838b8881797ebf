package chart

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestAFilterKeepsWorkAndTheRowsThatHaveIt(t *testing.T) {
	p := planOf(at("J1", "1", "Saw", 0, 2), at("J1", "2", "Mill 1", 2, 4), at("J10", "1", "Mill 2", 0, 3), at("K", "1", "Saw", 2, 9))
	for filter, want := range map[Filter]string{
		{Job: "J1"}:                "J1 J1 on Saw=0 Mill 1=1",
		{Job: "j1"}:                "J1 J1 on Saw=0 Mill 1=1",
		{Job: "j"}:                 "J1 J10 J1 on Saw=0 Mill 1=1 Mill 2=2",
		{Machine: "mill"}:          "J10 J1 on Mill 1=1 Mill 2=2",
		{Machine: "Saw", Job: "K"}: "K on Saw=0",
		{Machine: "Lathe"}:         "on",
		{Late: true}:               "on",
	} {
		s := p.Select(filter)
		var got []string
		for _, task := range s.Tasks {
			got = append(got, task.Job)
		}
		got = append(got, "on")
		for _, lane := range s.Machines {
			got = append(got, fmt.Sprint(lane.Name, "=", lane.Index))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%+v: got %q, want %q", filter, got, want)
		}
		if p.Select(filter) != s {
			t.Errorf("%+v was worked out twice", filter)
		}
	}
	if s := p.Select(Filter{Find: "0"}); s.Found.Name != "J10" || s.Matches != 1 || s.FoundRow(ByMachine) != 2 || s.FoundRow(ByJob) != 1 {
		t.Errorf("found %+v", s.Found)
	}
	if s := p.Select(Filter{Find: "K", Machine: "Mill"}); s.Found != nil {
		t.Error("found a job that the filter leaves out")
	}
}

func TestTheLateFilterKeepsTheMachinesFigures(t *testing.T) {
	p := shifts(t)
	s := p.Select(Filter{Late: true})
	if g := s.Gantt(whole()); len(g.bars) != 1 || g.bars[0].task.Job != "B" || len(g.dues) != 1 || g.rows[0].share != p.Gantt(whole()).rows[0].share {
		t.Errorf("got bars %+v in rows %+v", g.bars, g.rows)
	}
}

func TestFilteredRowsKeepTheirMachinesNumbersForDragging(t *testing.T) {
	p := checkedPlan(t, `{"version": 1, "machines": [{"id": "Saw"}, {"id": "Mill"}, {"id": "Lathe"}], "jobs": [
		{"id": "A", "operations": [{"id": "1", "options": [{"machine": "Saw", "duration": 1}]}]},
		{"id": "B", "operations": [{"id": "1", "options": [{"machine": "Mill", "duration": 1}, {"machine": "Lathe", "duration": 1}]}]}]}`,
		at("B", "1", "Lathe", 0, 1), at("A", "1", "Saw", 0, 1))
	window := whole()
	window.Movable = true
	g := p.Select(Filter{Job: "B", Alternatives: true}).Gantt(window)
	if len(g.rows) != 2 || g.rows[0].lane != 1 || g.rows[1].lane != 2 || g.bars[0].eligible != "1 2" || g.bars[0].task.Index != 1 {
		t.Errorf("got bars %+v in rows %+v", g.bars, g.rows)
	}
}

func TestPinsActualsAndNowAreMarkedAndExplained(t *testing.T) {
	const saw = `"options": [{"machine": "Saw", "duration": 2}]`
	p := checkedPlan(t, `{"version": 1, "now": 3, "machines": [{"id": "Saw"}], "jobs": [{"id": "A", "operations": [
		{"id": "1", "actual": {"machine": "Saw", "start": 0, "end": 2}, `+saw+`}, {"id": "2", "actual": {"machine": "Saw", "start": 2}, `+saw+`},
		{"id": "3", "pin": {"start": 4}, `+saw+`}, {"id": "4", `+saw+`}]}]}`,
		at("A", "1", "Saw", 0, 2), at("A", "2", "Saw", 2, 4), at("A", "3", "Saw", 4, 6), at("A", "4", "Saw", 6, 8))
	svg := draw(t, p.Gantt(whole()).SVG(""))
	for _, want := range []string{"\nDone", "\nStarted", "\nPinned to its start", ">Done</text>", ">Started</text>", ">Pinned</text>", ">Now</text>", "Now: 3"} {
		if !strings.Contains(svg, want) {
			t.Errorf("the chart lacks %q", want)
		}
	}
	if marked := strings.Count(svg, `class="fixed"`); marked != 3 {
		t.Errorf("%d bars are marked", marked)
	}
	if plain := twoJobs().Gantt(whole()); len(plain.legend) > 0 || plain.showsNow() {
		t.Errorf("a plain plan explains %+v", plain.legend)
	}
}

func TestACrowdedWindowIsSketchedWithinItsBytes(t *testing.T) {
	rng, ends := rand.New(rand.NewPCG(1, 1)), make([]float64, 20)
	rows := make([]shop.Placement, 5000)
	for i := range rows {
		m := i % len(ends)
		start := ends[m] + float64(rng.IntN(3))
		ends[m] = start + float64(1+rng.IntN(30))
		rows[i] = at(fmt.Sprint("J", i), "1", fmt.Sprint("M", m), start, ends[m])
	}
	p := planOf(rows...)
	window := Window{Lanes: 20, Width: 1000, MaxBars: 1000, MaxBytes: 40_000, Found: &p.Jobs[0], Chosen: 2}
	for window.To = p.Makespan; window.To > 10; window.To /= 2 {
		g := p.Gantt(window)
		if size := len(draw(t, g.SVG(""))); size > window.MaxBytes {
			t.Errorf("up to %v: %d bytes", window.To, size)
		}
		inView := keep(p.Tasks, func(task *Task) bool { return task.Start <= window.To })
		switch sketched := g.sketch != nil; {
		case sketched && (len(inView) < 100 || len(g.bars) != 2 || !g.bars[0].found || g.sketch.jobs[2].path() == ""):
			t.Errorf("up to %v: a sketch of %d tasks has %d bars in detail", window.To, len(inView), len(g.bars))
		case !sketched && (len(g.bars) != len(inView) || slices.ContainsFunc(g.bars, func(b bar) bool { return b.task == nil })):
			t.Errorf("up to %v: %d bars for %d tasks", window.To, len(g.bars), len(inView))
		}
	}
}
