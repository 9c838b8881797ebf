package chart

import (
	"fmt"
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// outline writes the jobs of now, next, today and later.
func outline(a Agenda) string {
	jobs := func(tasks ...*Task) (names string) {
		for _, task := range tasks {
			if task != nil {
				names += task.Job
			}
		}
		return names
	}
	return fmt.Sprintf("%s|%s|%s|%s", jobs(a.Now...), jobs(a.Next), jobs(a.Today...), jobs(a.Later...))
}

func TestTheAgendasDayEndsAtThePlantsMidnight(t *testing.T) {
	// The clocks go forward on this day, so it ends at hour 23.
	in := &shop.Instance{TimeUnit: shop.Hour, Start: "2027-03-28T00:00", TimeZone: "Europe/Berlin", Machines: []shop.Machine{{ID: "Saw"}}}
	var rows []shop.Placement
	for i, start := range []float64{6, 7, 22, 23} {
		job := string(rune('A' + i))
		in.Jobs, rows = append(in.Jobs, shop.Job{ID: job, Operations: []shop.Operation{{ID: "1"}}}), append(rows, at(job, "1", "Saw", start, start+1))
	}
	p := NewPlan(in, &shop.Schedule{Operations: rows})
	for clock, want := range map[string]string{
		"2027-03-27 12:00:00": "|A||BCD", "2027-03-28 04:59:00": "|A|BC|D", "2027-03-28 05:00:00": "A|B|C|D",
		"2027-03-28 06:00:00": "B|C||D", "2027-03-28 12:00:00": "|C||D", "2027-03-28 23:00:00": "|||",
	} {
		utc, _ := time.Parse(time.DateTime, clock)
		if got := outline(p.Agenda(&p.Machines[0], p.Present(utc), p.Stage)); got != want {
			t.Errorf("at %s UTC: got %s, want %s", clock, got, want)
		}
	}
}

func TestAChangeoverAndAPauseBelongToNow(t *testing.T) {
	p := shifts(t)
	for present, want := range map[float64]string{11: "A|B||", 12.5: "B|||", 20: "B|||"} {
		if got := outline(p.Agenda(&p.Machines[0], present, p.Stage)); got != want {
			t.Errorf("at %v: got %s, want %s", present, got, want)
		}
	}
}

func TestAPlanWithoutDatesStandsAtItsStart(t *testing.T) {
	p := planOf(at("A", "1", "Saw", 0, 1), at("B", "1", "Saw", 1, 2), at("C", "1", "Saw", 2, 3))
	if got := outline(p.Agenda(&p.Machines[0], p.Present(time.Now()), p.Stage)); got != "A|B||C" {
		t.Errorf("got %s", got)
	}
}
