package web

import (
	"testing"

	"github.com/flexshop/flexshop/store"
)

func TestAnOperatorsMarksReachTheReplan(t *testing.T) {
	admin := bootTeam(t)
	instance, run := admin.planned()
	operator, marks := admin.colleague(store.Operator), instance+"/plan/marks?machine=Saw"
	admin.colleague(store.Viewer).get(instance + "/plan/list?machine=Saw").is(200).lacks(`value="start"`)
	operator.get(run).is(200).lacks("comment-form")
	signIn := admin.stranger().get(admin.shareLink(instance+"/plan", "").Path + "/list?machine=Saw").is(200).find(`id="sign-in-to-mark" href="([^"]+)"`)
	operator.get(signIn).is(200, marks)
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

func TestThePlansTilesAgreeWithTheMarkedWorkLists(t *testing.T) {
	a := boot(t)
	instance, _ := a.planned()
	a.get(instance+"/plan").is(200, "Now: A")
	screen := a.watching(instance+"/plan", "screen=")
	a.api("POST", instance+"/reports", `{"job": "B", "operation": "1", "kind": "start", "at": 0}`).is(204)
	a.api("POST", instance+"/reports", `{"job": "A", "operation": "1", "kind": "finish", "at": 20}`).is(204)
	frameWith(t, screen, "Now: B")
	a.get(instance+"/plan").is(200, "Now: B").lacks("Now: A")
}

const bWasDoneEarly = `{"job": "B", "operation": "1", "kind": "finish", "at": 45}`

func TestAMarkThatAPlannerTakesBackStaysOutOfTheReplan(t *testing.T) {
	a := boot(t)
	instance, run := a.planned()
	a.get(run+"/board").is(200, `name="as_planned" checked`)
	a.api("POST", instance+"/reports", bWasDoneEarly).is(204)
	a.api("POST", run+"/draft/reports", "").is(200, `"reports":0`)
	a.get(run + "/board").is(200).lacks(`name="as_planned" checked`)
	a.api("POST", run+"/draft/edits", `{"kind": "reset", "job": "B", "operation": "1"}`).is(200, `"reports":0`)
	if _, schedule := a.branch(run+"/draft/solve", `{"now": 50, `+shortly+"}"); schedule.Operations[2].Start < 50 {
		t.Errorf("B is at %+v", schedule.Operations[2])
	}
	a.api("GET", instance+"/reports", "").is(200, `"total":0`)
}

func TestAMarkOutranksWorkThatIsAssumedToBeAsPlanned(t *testing.T) {
	a := boot(t)
	instance, run := a.planned()
	a.api("POST", instance+"/reports", bWasDoneEarly).is(204)
	a.api("POST", run+"/draft/edits", `{"kind": "breakdown", "machine": "Oven", "at": 55, "until": 70, "as_planned": true}`).
		is(200, `"machine":"Saw","start":20,"end":45`)
}
