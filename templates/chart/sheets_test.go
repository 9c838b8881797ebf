package chart

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

// backToBack gives each machine a row of jobs that take one unit each.
func backToBack(t *testing.T, settings string, machines, jobsEach int) *Plan {
	t.Helper()
	var machineList, jobs []string
	var rows []shop.Placement
	for m := range machines {
		machine := fmt.Sprint("M", m)
		machineList = append(machineList, fmt.Sprintf(`{"id": %q}`, machine))
		for j := range jobsEach {
			job := fmt.Sprint("J", len(jobs))
			jobs = append(jobs, fmt.Sprintf(`{"id": %q, "operations": [{"id": "1", "options": [{"machine": %q, "duration": 1}]}]}`, job, machine))
			rows = append(rows, at(job, "1", machine, float64(j), float64(j+1)))
		}
	}
	return checkedPlan(t, fmt.Sprintf(`{"version": 1, %s "machines": [%s], "jobs": [%s]}`, settings, strings.Join(machineList, ","), strings.Join(jobs, ",")), rows...)
}

func TestSheetsLabelEveryBarOfAWideAndTallPlan(t *testing.T) {
	plan := backToBack(t, "", 30, 100)
	sheets, omitted := plan.Sheets()
	labelled := map[*Task]bool{}
	for _, sheet := range sheets {
		if len(sheet.Gantt.rows) != 15 {
			t.Errorf("%s has %d rows", sheet.Title, len(sheet.Gantt.rows))
		}
		for _, b := range sheet.Gantt.bars {
			if b.task != nil && strings.HasPrefix(b.label, b.task.Job) {
				labelled[b.task] = true
			}
		}
	}
	if len(labelled) != len(plan.Tasks) || omitted != "" {
		t.Errorf("%d of %d bars have labels; %s", len(labelled), len(plan.Tasks), omitted)
	}
}

func TestSheetsTurnAtMidnightAcrossAClockChange(t *testing.T) {
	sheets, _ := backToBack(t, `"time_unit": "hour", "start": "2027-03-26T06:00", "time_zone": "Europe/Berlin",`, 1, 90).Sheets()
	var titles []string
	for _, sheet := range sheets {
		titles = append(titles, sheet.Title)
	}
	if want := []string{"Whole schedule", "Fri 26 Mar 06:00 to Sun 28 Mar 00:00", "Sun 28 Mar 00:00 to Tue 30 Mar 00:00", "Tue 30 Mar 00:00 to Thu 1 Apr 00:00"}; !slices.Equal(titles, want) {
		t.Errorf("got %q", titles)
	}
}

func TestWorkResumesWhenThePauseEnds(t *testing.T) {
	plan := shifts(t)
	if next := plan.nextWork(plan.Machines, 14*hour); next != 32*hour {
		t.Errorf("got hour %d", next/hour)
	}
}

func TestAWorkListHasChangeoversOperatorsAndLateness(t *testing.T) {
	lists, _ := shifts(t).WorkLists()
	want := []string{"B", "1", "Ann", "1 h from Mon 22 Mar 12:00", "Mon 22 Mar 13:00", "Tue 23 Mar 10:00", "3 h", "4 h"}
	if len(lists) != 1 || lists[0].Title != "Mill" || !slices.Equal(lists[0].Rows[1], want) {
		t.Errorf("got %v", lists)
	}
}
