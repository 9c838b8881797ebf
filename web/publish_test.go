package web

import (
	"strings"
	"testing"
	"time"

	ics "github.com/arran4/golang-ical"
)

// datedShop lies in the future, so all its work is still to come.
const datedShop = `{"version": 1, "time_unit": "minute", "start": "2099-01-05T06:00", "time_zone": "Europe/Berlin",
	"machines": [{"id": "Saw"}, {"id": "Mill"}], "resources": [{"id": "Setter"}],
	"jobs": [{"id": "WO-1", "quantity": 3, "operations": [
		{"id": "10", "name": "Cut", "needs": [["Setter"]], "options": [{"machine": "Saw", "duration": 30}]},
		{"id": "20", "options": [{"machine": "Mill", "duration": 45}]}]}]}`

func TestThePlansAddressAlwaysShowsTheLatest(t *testing.T) {
	t.Parallel()
	admin := bootTeam(t)
	instance := admin.add("Doors", datedShop)
	plan, first := instance+"/plan", admin.solved(instance)
	admin.api("GET", plan, "").isProblem(404)
	link := admin.shareLink(plan, "").Path
	phone := admin.stranger().watching(link, "screen=list&machine=Saw")
	frameWith(t, phone, "No plan is published yet")

	for range 2 {
		admin.submit(first+"/publish").is(200, "Plan 1,", "by admin")
	}
	frameWith(t, phone, "Plan 1,").is(200, "WO-1", "Quantity 3", "With Setter", "06:30")
	admin.api("PUT", instance, strings.Replace(datedShop, "WO-1", "WO-2", 1)).is(200)
	second := admin.solved(instance)
	admin.get(link+"/list?operator=Setter").is(200, "WO-1", "Saw")

	admin.submit(second+"/publish").is(200, "Plan 2: run 2", "Plan 1: run 1", `href="`+first+`"`)
	frameWith(t, phone, "Plan 2,").is(200, "WO-2").lacks("WO-1")
	admin.get(link+"/wall").is(200, "WO-2")
	admin.get(link+"/list?machine=Lathe").is(200, "no machine of this name")
	admin.api("GET", plan, "").is(200, `"number":2`, `"job":"WO-2"`)
	admin.api("GET", instance+"/plans", "").is(200, `"total":2`)
}

func TestOnlyAFinishedRunWithAScheduleIsPublished(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	running, waiting := a.solve(instance, endless), a.solve(instance, endless)
	a.await(running, "running")
	a.api("POST", running+"/publish", "").isProblem(409, "finished run")
	a.submit(waiting+"/comments", "text=Too early", "about=1").is(200, "Too early")
	a.api("POST", waiting+"/stop", "").is(200)
	a.api("POST", waiting+"/publish", "").isProblem(409)
	a.api("POST", running+"/stop", "").is(200)
	a.api("POST", running+"/publish", "").is(200, `"number":1`)
}

func (a *app) onlyEvent(feed string) *ics.VEvent {
	a.t.Helper()
	got := a.get(feed).is(200).hasHeader("Content-Type", "text/calendar; charset=utf-8")
	events := must(ics.ParseCalendar(strings.NewReader(got.body))).Events()
	if len(events) != 1 {
		a.t.Fatalf("got %d events in %s", len(events), got.body)
	}
	return events[0]
}

func TestTheFeedMovesAnEventWithThePlan(t *testing.T) {
	a := boot(t)
	instance, _ := a.published(datedShop)
	feed := instance + "/plan/calendar.ics?machine=Mill"
	before := a.onlyEvent(feed)
	a.api("PUT", instance, strings.Replace(datedShop, `"duration": 30`, `"duration": 60`, 1)).is(200)
	a.api("POST", a.solved(instance)+"/publish", "").is(200)
	after := a.onlyEvent(feed)

	for event, want := range map[*ics.VEvent]string{before: "2099-01-05T05:30:00Z", after: "2099-01-05T06:00:00Z"} {
		if start, end := must(event.GetStartAt()), must(event.GetEndAt()); start.Format(time.RFC3339) != want || end.Sub(start) != 45*time.Minute {
			t.Errorf("got %v to %v, want 45 minutes from %s", start, end, want)
		}
	}
	if before.Id() != after.Id() || after.GetProperty(ics.ComponentPropertySequence).Value != "2" {
		t.Errorf("%+v does not follow %+v", after, before)
	}
	a.onlyEvent(instance + "/plan/calendar.ics?operator=Setter")
	a.get(instance + "/plan/calendar.ics?machine=Lathe").is(404)
	undated, _ := a.published(smallShop)
	a.get(undated+"/plan/calendar.ics?machine=M1").is(422, "no dates")
}
