package web

import (
	"encoding/xml"
	"strings"
	"testing"
)

// rushShop is late by 1 hour at best. The edd rule takes A first, which makes the heavy B late.
const rushShop = `{"version": 1, "time_unit": "hour", "start": "2027-03-22T06:00", "time_zone": "Europe/Berlin",
	"machines": [{"id": "Mill"}], "resources": [{"id": "<Ann>"}], "jobs": [
	{"id": "A", "due": 3, "operations": [{"id": "1", "needs": [["<Ann>"]], "options": [{"machine": "Mill", "duration": 2}]}]},
	{"id": "B", "due": 3, "weight": 4, "operations": [{"id": "1", "options": [{"machine": "Mill", "duration": 2}]}]}]}`

func TestARunLeadsWithLateJobsTheBottleneckAndTheGain(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", rushShop), `{"generations": 1, "seed": 1}`)
	a.await(run, "done")
	a.get(run).is(200, `id="late-count">1 of 2<`, "<b>A</b> 1 h late", "75% better", "earliest due date first gives 4 h",
		"Bottleneck</dt><dd>Mill<", "Mon 22 Mar 10:00", "Times in Europe/Berlin", "By operator").lacks("Makespan")
	a.get(run+"?by=operator").is(200, "Gantt chart by operator", "&lt;Ann&gt;").lacks("<Ann>")
	check(xml.Unmarshal([]byte(a.get(run+"/download/svg?by=operator").is(200, "&lt;Ann&gt;", "Late job").body), new(struct{})))
}

func TestTheSampleShopIsOfferedFirstAndShowsEveryMark(t *testing.T) {
	a := boot(t)
	a.get("/").is(200, `value="Pump works">Try a sample shop`)
	run := a.solve(a.submit("/instances/samples", "sample=Pump works").is(200).path, `{"algorithm": "edd"}`)
	a.await(run, "done")
	a.get(run).is(200, " of 40<", `class="closed"`, `class="setup"`, `class="pause"`, `class="due"`).lacks(`class="plot"`)
}

func TestThePapersProblemShowsNothingOfARealShop(t *testing.T) {
	a := boot(t)
	instance := a.add("", smallShop)
	search, rule := a.solve(instance, `{"generations": 1}`), a.solve(instance, `{"algorithm": "spt"}`)
	a.await(search, "done")
	a.await(rule, "done")
	page := a.get(search+"?by=operator").is(200, `id="makespan">5<`, "optimal", "Gantt chart by machine")
	for _, text := range []string{"By operator", ">Late jobs</", ">Bottleneck</", "data-dues", `class="key"`} {
		page.lacks(text)
	}
	a.get(rule).is(200, "one pass, no search").lacks("Generation")
}

func TestARunSaysWhyNoScheduleCanExist(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", `{"version": 1, "machines": [{"id": "M", "downtime": [{"from": 0, "to": 9}]}],
		"jobs": [{"id": "A", "operations": [{"id": "1", "pin": {"start": 2}, "options": [{"machine": "M", "duration": 1}]}]}]}`), `{"generations": 1}`)
	eventually(t, "the run to fail", func() bool { return decode[resource](a.api("GET", run, "")).Status == "failed" })
	a.get(run).is(200, "<strong>No schedule can exist</strong>", "Open the instance").lacks("Run it again")
}

func TestARunIsWordedByItsOwnObjective(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", rushShop), `{"generations": 1, "objective": "flow_time"}`)
	a.await(run, "done")
	// B first: 4 × 2 h, and 4 h for A.
	a.get(run).is(200, "Weighted flow time</dt>", ">12 h<").lacks("Weighted lateness</dt>")
}

func TestListsWordEachResultAndKeepGoalsApart(t *testing.T) {
	a := boot(t)
	instance := a.add("", rushShop)
	a.await(a.solve(instance, `{"algorithm": "edd"}`), "done")
	a.await(a.solve(instance, `{"generations": 1, "objective": "late_jobs"}`), "done")
	page := a.get(instance).is(200, ">4 h<", ">weighted lateness<", ">1<", ">weighted late jobs")
	if marks := strings.Count(page.body, ">Best<"); marks != 2 {
		t.Errorf("got %d marks, want one for each goal", marks)
	}
	a.get("/").is(200, ">4 h<", ">weighted lateness<")
}

func TestAWeightedMixIsSpeltOut(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", strings.Replace(rushShop, "{", `{"objective": {"tardiness": 1, "makespan": 0.5}, `, 1)), `{"generations": 1}`)
	a.await(run, "done")
	a.get(run).is(200, "Score</dt>", `id="objective">3<`, "0.5 × makespan + weighted lateness")
}
