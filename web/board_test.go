package web

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// twoOrders is best with A first: both are then on time.
const twoOrders = `{"version": 1, "name": "Two orders", "machines": [{"id": "Saw"}, {"id": "Mill"}, {"id": "Oven"}], "jobs": [
{"id": "A", "due": 40, "operations": [{"id": "1", "options": [{"machine": "Saw", "duration": 20}]}, {"id": "2", "options": [{"machine": "Oven", "duration": 20}]}]},
{"id": "B", "due": 60, "operations": [{"id": "1", "options": [{"machine": "Saw", "duration": 30}, {"machine": "Mill", "duration": 70}]}]}]}`

const (
	bToTheMill = `{"kind": "move", "job": "B", "operation": "1", "machine": "Mill", "at": 0}`
	shortly    = `"generations": 2, "seed": 1`
)

func (a *app) planned() (instance, run string) {
	a.t.Helper()
	instance = a.add("two.json", twoOrders)
	run = a.solve(instance, `{"algorithm": "edd"}`)
	a.await(run, "done")
	a.api("POST", run+"/publish", "")
	return instance, run
}

// branch posts a request for a run that comes from another, and waits for it.
func (a *app) branch(path, request string) (string, *shop.Schedule) {
	a.t.Helper()
	run := "/runs/" + decode[resource](a.api("POST", path, request).is(201)).ID
	return run, a.await(run, "done").Schedule
}

func TestADraftIsUndoneKeptAndSavedAsANewRun(t *testing.T) {
	a := boot(t)
	_, run := a.planned()
	before := a.api("GET", run+"/schedule.json", "").body
	a.api("POST", run+"/draft/save", "").isProblem(422, "no edits")
	a.api("POST", run+"/draft/edits", strings.Replace(bToTheMill, "Mill", "Oven", 1)).isProblem(422, "cannot run on")
	a.api("POST", run+"/draft/edits", bToTheMill).is(200, `"objective":10`, "Moved B · 1 to Mill")
	a.api("POST", run+"/draft/undo", "").is(200, `"objective":0`, `"undone":1`)
	a.stop()
	a.start()
	a.api("POST", run+"/draft/redo", "").is(200, `"objective":10`)
	a.get(run+"/board").is(200, "Now late", "1 edit")

	saved, schedule := a.branch(run+"/draft/save", "")
	a.get(saved).is(200, "edited by hand", `href="`+run+`"`, `id="moved"`)
	a.api("GET", saved, "").is(200, `"parent_id":"`+strings.TrimPrefix(run, "/runs/"))
	a.api("GET", run+"/draft", "").is(200, `"edits":[]`)
	if after := a.api("GET", run+"/schedule.json", "").body; after != before || schedule.Objective != 10 {
		t.Errorf("the saved run has %g, and its parent went from %s to %s", schedule.Objective, before, after)
	}
	if _, improved := a.branch(saved+"/continue", "{"+shortly+"}"); improved.Objective != 0 {
		t.Errorf("searching on gave %g", improved.Objective)
	}
}

func TestASearchKeepsPinsAndAScenarioLeavesItsInstance(t *testing.T) {
	a := boot(t)
	instance, run := a.planned()
	a.api("POST", run+"/draft/edits", bToTheMill).is(200)
	a.api("POST", run+"/draft/edits", `{"kind": "pin", "job": "B"}`).is(200)
	scenario, schedule := a.branch(run+"/draft/solve", `{"scenario": "What <if>", `+shortly+"}")
	if row := schedule.Operations[2]; row.Machine != "Mill" || row.Start != 0 {
		t.Errorf("the pinned operation went to %+v", row)
	}
	a.get(scenario).is(200, "What &lt;if&gt;")
	a.api("GET", instance, "").is(200).lacks(`"pin"`)
}

func TestAnOperatorsMarksReachTheReplan(t *testing.T) {
	admin := bootTeam(t)
	instance, run := admin.planned()
	operator, marks := admin.colleague(store.Operator), instance+"/plan/marks?machine=Saw"
	admin.colleague(store.Viewer).get(instance + "/plan/list?machine=Saw").is(200).lacks(`value="start"`)
	operator.get(run).is(200).lacks("comment-form")
	screen := admin.watching(instance+"/plan", "screen=list&machine=Saw")

	operator.submit(marks, "job=A", "operation=1", "kind=start").is(200, "Started 0 by", `value="reset"`)
	frameWith(t, screen, "Started 0 by")
	operator.submit(marks, "job=A", "operation=1", "kind=reset").is(200).lacks("Started")
	operator.submit(marks, "job=Z", "operation=1", "kind=start").is(422, "no order")
	operator.api("POST", instance+"/reports", `{"job": "B", "operation": "1", "kind": "start", "at": 0}`).is(204)
	operator.api("POST", instance+"/reports", `{"job": "B", "operation": "1", "kind": "finish", "at": 25}`).is(204)
	operator.get(instance+"/plan/list?machine=Saw").is(200, "Just done", "Done 25")

	_, schedule := admin.branch(run+"/draft/solve", `{"now": 27, "keep_changes_small": true, `+shortly+"}")
	if a, b := schedule.Operations[0], schedule.Operations[2]; a.Start != 27 || b.Start != 0 || b.End != 25 {
		t.Errorf("the replan has %+v", schedule.Operations)
	}
}
