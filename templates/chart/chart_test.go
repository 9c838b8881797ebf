package chart

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/a-h/templ"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
)

func at(job, operation, machine string, start, end float64) shop.Placement {
	return shop.Placement{Job: job, Operation: operation, Machine: machine, Start: start, End: end}
}

// planOf makes up the instance that rows, listed job by job, are a schedule of.
func planOf(rows ...shop.Placement) *Plan {
	var in shop.Instance
	for _, row := range rows {
		if machine := (shop.Machine{ID: row.Machine}); !slices.ContainsFunc(in.Machines, func(m shop.Machine) bool { return m.ID == machine.ID }) {
			in.Machines = append(in.Machines, machine)
		}
		if len(in.Jobs) == 0 || in.Jobs[len(in.Jobs)-1].ID != row.Job {
			in.Jobs = append(in.Jobs, shop.Job{ID: row.Job})
		}
		job := &in.Jobs[len(in.Jobs)-1]
		job.Operations = append(job.Operations, shop.Operation{ID: row.Operation})
	}
	return NewPlan(&in, &shop.Schedule{Operations: rows})
}

// twoJobs ends at 10: A2 waits for the mill that B2 holds, and B2 for B1.
func twoJobs() *Plan {
	return planOf(at("A", "1", "Saw", 3, 5), at("A", "2", "Mill", 7, 10), at("B", "1", "Saw", 0, 3), at("B", "2", "Mill", 3, 7), at("B", "3", "Saw", 7, 7))
}

func whole() Window { return Window{Lanes: 100, Width: 1000, MaxBars: 100} }

// draw renders an SVG, and requires that it is well-formed and has only finite numbers.
func draw(t *testing.T, drawing templ.Component) string {
	t.Helper()
	var svg strings.Builder
	if err := drawing.Render(t.Context(), &svg); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal([]byte(svg.String()), new(struct{})); err != nil || strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") {
		t.Fatalf("%v in %s", err, svg.String())
	}
	return svg.String()
}

func TestTheCriticalPathFollowsJobsAndMachines(t *testing.T) {
	var path []string
	for _, task := range twoJobs().Tasks {
		if task.Critical {
			path = append(path, task.Job+task.Operation)
		}
	}
	if want := []string{"B1", "B2", "A2"}; !slices.Equal(path, want) {
		t.Errorf("got %v, want %v", path, want)
	}
}

func TestUtilisationIsTheBusyShareOfTheMakespan(t *testing.T) {
	p := twoJobs()
	if saw, mill := p.Utilisation(p.Machines[0]), p.Utilisation(p.Machines[1]); saw != 0.5 || mill != 0.7 {
		t.Errorf("got %v and %v", saw, mill)
	}
}

func TestAWindowSelectsTimesAndRows(t *testing.T) {
	for want, change := range map[string]func(*Window){
		"B1 A1 B2 A2":    func(*Window) {}, // B3 takes no time, so it holds no machine
		"A1 A2 B1 B2 B3": func(w *Window) { w.By = ByJob },
		"A1 B2":          func(w *Window) { w.From, w.To = 4, 6 },
		"A2":             func(w *Window) { w.From, w.To = 8, 1e9 },
		"B2 A2":          func(w *Window) { w.FirstLane = 1 },
		"B1 A1":          func(w *Window) { w.Lanes, w.From, w.To = 1, 6, 4 },
		"":               func(w *Window) { w.FirstLane = 50 },
	} {
		window := whole()
		change(&window)
		g := twoJobs().Gantt(window)
		var shown []string
		for _, b := range g.bars {
			shown = append(shown, b.task.Job+b.task.Operation)
			if b.x < g.time.fromPixel || b.x+b.width > g.time.toPixel+1 {
				t.Errorf("%+v: a bar leaves the chart: %+v", window, b)
			}
		}
		if got := strings.Join(shown, " "); got != want {
			t.Errorf("%+v: got %q, want %q", window, got, want)
		}
	}
}

func TestThinBarsMergeUntilZoomedIn(t *testing.T) {
	rows := make([]shop.Placement, 5000)
	for i := range rows {
		rows[i] = at(strconv.Itoa(i), "1", "Saw", float64(i), float64(i+1))
	}
	plan, window := planOf(rows...), whole()
	bars, tasks := plan.Gantt(window).bars, 0
	for _, b := range bars {
		count, err := strconv.Atoi(strings.Fields(b.tip)[0])
		if err != nil {
			count = 1
		}
		tasks += count
	}
	if len(bars) > window.MaxBars || tasks != len(rows) {
		t.Errorf("%d bars stand for %d tasks", len(bars), tasks)
	}
	window.From, window.To = 100.5, 149.5
	if bars := plan.Gantt(window).bars; len(bars) != 50 || slices.ContainsFunc(bars, func(b bar) bool { return b.task == nil }) {
		t.Errorf("zoomed in, there are %d bars, or merged ones", len(bars))
	}
}

func TestHostileNamesStayTextAndStayInTheirBars(t *testing.T) {
	for _, name := range []string{"<b>&amp;", `"'`, "]]>\x00\x1b\uffff", strings.Repeat("W", 1000), strings.Repeat("加", 300)} {
		g := planOf(at(name, name, name, 0, 1), at("B", "1", name, 1, 4)).Gantt(whole())
		if svg := draw(t, g.SVG(name)); strings.Contains(svg, "<b>") {
			t.Errorf("unescaped: %s", svg)
		}
		const narrowestWideLetter = 11 // pixels of a W or an ideograph
		b := g.bars[0]
		if letters := len([]rune(b.label)); float64(letters)*narrowestWideLetter > b.width || len([]rune(b.tip)) > 320 {
			t.Errorf("a bar of %v pixels has the label %q and the tip %q", b.width, b.label, b.tip)
		}
	}
}

func TestTheMakespanLabelIsNeverCutOff(t *testing.T) {
	for _, end := range []float64{0, 1, 1000} {
		window := whole()
		window.Horizon = 1000
		g := planOf(at("A", "1", "M", 0, end)).Gantt(window)
		draw(t, g.SVG("Short"))
		if right := g.makespanLabelEnd(); right < textWidth(g.makespanLabel()) || right > g.width {
			t.Errorf("the label of makespan %v ends at %v", end, right)
		}
	}
}

func TestBriefKeepsBothEndsOfALongName(t *testing.T) {
	short := strings.Repeat("ü", 80)
	if got := Brief("first" + short + "last"); Brief(short) != short || len([]rune(got)) != 80 || !strings.HasPrefix(got, "first") || !strings.HasSuffix(got, "last") {
		t.Errorf("got %q and %q", Brief(short), got)
	}
}

func TestConvergenceDrawsAnyTraceWithItsMarks(t *testing.T) {
	for marks, trace := range [][]solver.Generation{
		{{}},
		{{Best: 9, Mean: 12}, {Number: 1, Best: 8, Mean: 10, Reinitialized: true}},
		{{Best: 1e11, Mean: 1e11}, {Number: 1, Best: 1e11, Mean: 1e11, Reinitialized: true}, {Number: 1e6, Best: 1e11, Mean: 1e11, Reinitialized: true}},
	} {
		if got := strings.Count(draw(t, NewConvergence(trace, 300).SVG("makespan")), `class="reinitialized"`); got != marks {
			t.Errorf("got %d marks, want %d", got, marks)
		}
	}
}
