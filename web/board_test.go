package web

import (
	"path"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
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

func TestARunSaysWhatItMovedToThoseWhoMaySeeItsParent(t *testing.T) {
	a := bootTeam(t)
	instance, run := a.planned()
	a.get(run).is(200, `id="compare"`, run+"/analysis").lacks(`id="moved"`)
	a.api("POST", run+"/draft/edits", bToTheMill).is(200)
	a.api("POST", run+"/draft/edits", `{"kind": "pin", "job": "B"}`).is(200)
	scenario, _ := a.branch(run+"/draft/solve", `{"scenario": "Copy", `+shortly+"}")
	a.get(scenario).is(200, "Two orders, run 1", "Saw → ", "&amp;b="+path.Base(scenario))
	a.stranger().get(a.shareLink(scenario, "").Path).is(200).lacks(`id="moved"`)

	// The scenario has left the draft for the instance itself.
	saved, _ := a.branch(run+"/draft/save", "")
	near, _ := a.branch(saved+"/draft/solve", `{"keep_changes_small": true, `+shortly+"}")
	a.get(near).is(200, "stayed near", "Saw → ")
	a.submit(near+"/again").is(200, `from <a href="`+saved+`"`)

	a.api("DELETE", instance, "").is(204)
	a.get(scenario).is(200, `id="compare"`).lacks(path.Base(run))
}

func TestAScenarioNamesItsOriginal(t *testing.T) {
	a := bootTeam(t)
	instance, run := a.planned()
	scenario, _ := a.branch(run+"/draft/solve", `{"scenario": "Copy", `+shortly+"}")
	continued, _ := a.branch(run+"/continue", "{"+shortly+"}")
	from := `from <a href="` + run + `">`
	a.get(scenario).is(200, from+"Two orders, run 1</a>")
	a.get(continued).is(200, from+"run 1</a>")
	a.get("/runs").is(200, from+"Two orders, run 1</a>", from+"run 1</a>")
	a.stranger().get(a.shareLink(scenario, "").Path).is(200).lacks("Two orders")
	a.submit(instance+"/rename", "name=Plant <2>", "was=Two orders").is(200)
	a.get(scenario).is(200, from+"Plant &lt;2&gt;, run 1</a>")
}

func TestADropOnAChartOfAnEarlierRevisionIsRefused(t *testing.T) {
	a := boot(t)
	instance, run := a.planned()
	a.api("PUT", instance, strings.Replace(twoOrders, `"due": 40`, `"due": 41`, 1)).is(200)
	a.submit(run+"/board", "kind=move", "revision=1", "task=2", "lane=1", "at=0").is(422, "has changed since the chart", `data-revision="2"`)
	a.submit(run+"/board", "kind=move", "revision=2", "task=2", "lane=1", "at=0").is(200, "Moved B · 1 to Mill")
}

func TestABoardThatCannotBeFittedSaysSo(t *testing.T) {
	a := boot(t)
	instance, run := a.planned()
	a.api("PUT", instance, strings.Replace(twoOrders, `{"id": "2",`, `{"id": "2", "pin": {"start": 5},`, 1)).is(200)
	a.get(run+"/board").is(422, "solve it afresh")
	a.submit(run+"/board", "kind=change", "quantity=many").is(422, "solve it afresh")
}

func TestAFirstDueDateIsNotMeasuredAgainstTheMakespan(t *testing.T) {
	a := boot(t)
	run := a.solved(a.add("", "1 1\n1 1 1 5\n"))
	a.submit(run+"/board", "kind=change", "job=J1", "due=3", "quantity=2").is(200, `<b class="worse">+2</b>`, "no time per piece")
}
