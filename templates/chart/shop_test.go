package chart

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func checkedPlan(t *testing.T, instance string, rows ...shop.Placement) *Plan {
	t.Helper()
	var in shop.Instance
	if err := json.Unmarshal([]byte(instance), &in); err != nil {
		t.Fatal(err)
	}
	if err := in.Validate(); err != nil {
		t.Fatal(err)
	}
	schedule := &shop.Schedule{Version: shop.ScheduleVersion, Operations: rows}
	if _, err := shop.Check(&in, schedule); err != nil {
		t.Fatal(err)
	}
	return NewPlan(&in, schedule)
}

func with(row shop.Placement, operator string) shop.Placement {
	row.Resources = []string{operator}
	return row
}

// shifts counts hours from Monday 00:00. The mill is open 6-14, and Ann 8-14.
// A works 8-12. After an hour's changeover B works 13-14, then waits for Ann
// until 32 and ends at 34, which is 4 hours after it is due.
func shifts(t *testing.T) *Plan {
	t.Helper()
	b := with(at("B", "1", "Mill", 13, 34), "Ann")
	b.SetupStart = new(12.0)
	return checkedPlan(t, `{"version": 1, "time_unit": "hour", "start": "2027-03-22T00:00", "time_zone": "Europe/Berlin",
		"calendars": [{"id": "mill", "weekly": [{"days": ["mon", "tue"], "from": "06:00", "to": "14:00"}]},
			{"id": "ann", "weekly": [{"days": ["mon", "tue"], "from": "08:00", "to": "14:00"}]}],
		"machines": [{"id": "Mill", "calendar": "mill"}], "resources": [{"id": "Ann", "calendar": "ann"}],
		"setups": [{"from": "*", "to": "*", "duration": 1}],
		"jobs": [{"id": "A", "due": 12, "operations": [{"id": "1", "family": "a", "needs": [["Ann"]], "options": [{"machine": "Mill", "duration": 4}]}]},
			{"id": "B", "due": 30, "operations": [{"id": "1", "family": "b", "needs": [["Ann"]], "options": [{"machine": "Mill", "duration": 3}]}]}]}`,
		with(at("A", "1", "Mill", 8, 12), "Ann"), b)
}

// times turns pixels back into whole times.
func (g *Gantt) times(stretches []stretch) string {
	var spans []string
	time := scale{g.time.fromPixel, g.time.toPixel, g.time.from, g.time.to}
	for _, s := range stretches {
		spans = append(spans, fmt.Sprint(math.Round(time.pixel(s.left)), "-", math.Round(time.pixel(s.right))))
	}
	return strings.Join(spans, " ")
}

func criticalPath(p *Plan) (path string) {
	for _, task := range p.Tasks {
		if task.Critical {
			path += task.Job + task.Operation
		}
	}
	return path
}

func TestWorkPausesWhereTheMachineOrTheOperatorIsClosed(t *testing.T) {
	g := shifts(t).Gantt(whole())
	b := g.bars[1]
	got := fmt.Sprintf("closed %s, setup %s, work %s", g.times(g.rows[0].closed), g.times(b.setup), g.times(b.pieces))
	if want := "closed 0-6 14-30, setup 12-13, work 13-14 32-34"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	want := "B, operation 1\nMill with Ann\nMon 22 Mar 13:00 to Tue 23 Mar 10:00\n3 h of work, paused for 18 h\n" +
		"After a changeover of 1 h\nDue Tue 23 Mar 06:00, late by 4 h\nOn the critical path"
	if b.tip != want {
		t.Errorf("got %q", b.tip)
	}
	draw(t, g.SVG("Shifts"))
}

func TestOnlyAJobThatEndsAfterItIsDueIsMarked(t *testing.T) {
	p, window := shifts(t), whole()
	if g := p.Gantt(window); g.bars[0].late || !strings.HasPrefix(g.bars[1].label, lateSign) || len(g.dues) != 2 {
		t.Errorf("got %+v and %+v", g.bars, g.dues)
	}
	window.By = ByJob
	if g := p.Gantt(window); g.times([]stretch{g.dues[1].overrun}) != "30-34" || g.rows[1].share != "late" {
		t.Errorf("got %+v and %+v", g.dues, g.rows)
	}
}

func TestUtilisationCountsOpenTimeOnly(t *testing.T) {
	// Up to 34 the mill is open 8 + 4 hours for 7 of work and 1 of changeover, and Ann 6 + 2 for 7.
	p := shifts(t)
	if mill, ann := p.Utilisation(p.Machines[0]), p.Utilisation(p.Operators[0]); mill != 8.0/12 || ann != 7.0/8 {
		t.Errorf("got %v and %v", mill, ann)
	}
}

// branches has A1 and A2 side by side. B waits for A2's lag until 5, and C for B's operator.
func branches(t *testing.T, capacity int) *Plan {
	t.Helper()
	return checkedPlan(t, fmt.Sprintf(`{"version": 1, "machines": [{"id": "M"}, {"id": "N"}], "resources": [{"id": "Crew", "capacity": %d}],
		"jobs": [{"id": "A", "operations": [{"id": "1", "options": [{"machine": "M", "duration": 4}]},
				{"id": "2", "after": [], "lag": 3, "options": [{"machine": "N", "duration": 2}]}]},
			{"id": "B", "after": ["A"], "operations": [{"id": "1", "needs": [["Crew"]], "options": [{"machine": "M", "duration": 2}]}]},
			{"id": "C", "operations": [{"id": "1", "needs": [["Crew"]], "options": [{"machine": "N", "duration": 3}]}]}]}`, capacity),
		at("A", "1", "M", 0, 4), at("A", "2", "N", 0, 2), with(at("B", "1", "M", 5, 7), "Crew"), with(at("C", "1", "N", 7, 10), "Crew"))
}

func TestTheCriticalPathCrossesSetupsLagsJobsAndOperators(t *testing.T) {
	// With a second operator, C could have started sooner, so it waited for nothing.
	for want, plan := range map[string]*Plan{"A1B1": shifts(t), "A2B1C1": branches(t, 1), "C1": branches(t, 2)} {
		if got := criticalPath(plan); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestOverlapsAndTeamsGetSubRows(t *testing.T) {
	p, window := branches(t, 2), whole()
	window.By = ByJob
	if g := p.Gantt(window); g.rows[0].height != 2*g.rows[1].height || g.bars[1].y < g.bars[0].y+g.bars[0].height {
		t.Errorf("by job: %+v", g.bars)
	}
	// Two operators have 20 units of time, and work 5.
	window.By = ByOperator
	if g := p.Gantt(window); g.rows[0].height != 2*rowHeight(2) || g.rows[0].share != "25%" {
		t.Errorf("by operator: %+v", g.rows)
	}
}

func TestActualsMayOverlapAndIgnoreTheCalendar(t *testing.T) {
	p := checkedPlan(t, `{"version": 1, "machines": [{"id": "M", "downtime": [{"from": 0, "to": 5}]}], "jobs": [
		{"id": "A", "operations": [{"id": "1", "actual": {"machine": "M", "start": 0, "end": 9}, "options": [{"machine": "M", "duration": 1}]}]},
		{"id": "B", "operations": [{"id": "1", "actual": {"machine": "M", "start": 1, "end": 2}, "options": [{"machine": "M", "duration": 1}]}]}]}`,
		at("A", "1", "M", 0, 9), at("B", "1", "M", 1, 2))
	window := whole()
	window.From, window.To = 3, 8
	if g := p.Gantt(window); len(g.bars) != 1 || g.times(g.bars[0].pieces) != "3-8" || len(p.Machines[0].tracks) != 2 {
		t.Errorf("got %+v", g.bars)
	}
}

func TestClosedTimeStaysBoundedOverYears(t *testing.T) {
	// An hour a day for 3,000 days.
	p := checkedPlan(t, `{"version": 1, "time_unit": "hour", "start": "2027-01-01T00:00", "machines": [{"id": "M", "calendar": "c"}],
		"calendars": [{"id": "c", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri", "sat", "sun"], "from": "00:00", "to": "01:00"}]}],
		"jobs": [{"id": "A", "operations": [{"id": "1", "options": [{"machine": "M", "duration": 3000}]}]}]}`, at("A", "1", "M", 0, 2999*24+1))
	window := whole()
	for _, window.To = range []float64{0, 10_000, 1000} {
		if svg := draw(t, p.Gantt(window).SVG("Years")); len(svg) > 30_000 {
			t.Errorf("up to %v: %d bytes", window.To, len(svg))
		}
	}
}

func TestANarrowRowKeepsItsOrderNumber(t *testing.T) {
	if got := shifts(t).rowLabel("Impeller 123", 65); got != "Imp…123" {
		t.Errorf("got %q", got)
	}
}
