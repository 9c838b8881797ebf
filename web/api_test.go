package web

import (
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestAPIKeepsInstances(t *testing.T) {
	a := boot(t)
	created := a.api("POST", "/instances?name=Doors.fjs", smallShop).is(201, `"name":"Doors"`, `"warnings":[]`)
	doors := strings.TrimPrefix(created.header.Get("Location"), "/api/v1")
	a.add("Gates.fjs", smallShop)
	a.api("GET", "/instances?per_page=1&page=2", "").is(200, `"total":2`, "Doors").lacks("Gates")
	a.api("GET", "/instances?q=GAT", "").is(200, `"total":1`, "Gates")

	read := a.api("GET", doors, "").is(200, `"revision":1`, `"instance":{"version":1`).body
	a.api("PUT", doors, strings.Replace(read, `"duration":6`, `"duration":7`, 1)).is(200, `"revision":2`, `"duration":7`)
	a.api("PUT", doors, read).isProblem(409)
	a.api("PUT", doors, wrongShop).isProblem(422, "line 2")
	a.api("PUT", doors, "1 1\n1 1 1 9\n").is(200, `"revision":3`, `"name":"Doors"`)

	a.api("DELETE", doors, "").is(204)
	a.api("GET", doors, "").isProblem(404)
	a.api("POST", doors+"/restore", "").is(200, `"revision":3`)
}

func TestAPIStoresNothingOfAWrongFile(t *testing.T) {
	a := boot(t)
	a.api("POST", "/instances", wrongShop).isProblem(422, "line 2", "no machine 7")
	a.api("POST", "/instances", "").isProblem(422, "empty")
	a.api("POST", "/instances", `{"version": 1, "colour": "red"}`).isProblem(422, "colour")
	a.api("POST", "/instances", "2000000000 2\n").isProblem(413, "too many jobs")
	a.api("POST", "/instances", strings.Repeat(" ", format.MaxFileBytes+1)).isProblem(413, "64")
	a.requireNoInstances()
}

func TestAPIRefusesWrongRunsByName(t *testing.T) {
	a := boot(t)
	instance := a.add("", smallShop)
	for request, cause := range map[string]string{
		`{"algorithm": "guess"}`:       "guess",
		`{"colour": "red"}`:            "colour",
		`{"time_limit_seconds": 0}`:    "time limit",
		`{"time_limit_seconds": 1e30}`: "time limit",
		`{"generations": 0}`:           "generations",
		`{"seed": -1}`:                 "seed",
		`{"threads": "all"}`:           "threads",
		`{"algorithm": "glre", "genetic": {"mutation_rate": 2}}`: "mutation rate",
	} {
		a.api("POST", instance+"/runs", request).isProblem(422, cause)
	}
	a.api("POST", instance+"/runs", "{").isProblem(400)
	a.api("GET", instance+"/runs?page=0", "").isProblem(422, "page")
	a.api("GET", instance+"/runs", "").is(200, `"total":0`)
	a.api("POST", instance+"/runs", "").is(201, `"status":`)
}

func TestAPIAnswersWhatIsAbsentWithAProblem(t *testing.T) {
	a := boot(t)
	for _, route := range []string{
		"GET /absent", "GET /instances/x", "PUT /instances/x", "DELETE /instances/x", "POST /instances/x/restore",
		"POST /instances/x/runs", "GET /instances/x/runs", "GET /runs/x", "POST /runs/x/stop", "GET /runs/x/events",
	} {
		method, path, _ := strings.Cut(route, " ")
		a.api(method, path, "").isProblem(404)
	}
	a.api("PATCH", "/instances", "").isProblem(405)
}

func TestAPIDescribesItself(t *testing.T) {
	boot(t).api("GET", "/openapi.json", "").is(200, `"/api/v1/instances"`, `"/api/v1/runs/{id}/stop"`, `"/api/v1/runs/{id}/events"`, "time_limit_seconds")
}

func TestAPIQueuesAndStopsRuns(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	first, second := a.solve(instance, endless), a.solve(instance, endless)
	soFar := a.await(first, "running").Schedule
	a.api("GET", second, "").is(200, `"status":"queued"`, `"place":1`)
	a.api("POST", second+"/stop", "").is(200, `"status":"stopped"`).lacks(`"schedule"`)

	kept := decode[resource](a.api("POST", first+"/stop", "").is(200, `"status":"stopped"`)).Schedule
	if _, err := shop.Check(decode[resource](a.api("GET", instance, "")).Instance, kept); err != nil || kept.Objective > soFar.Objective {
		t.Errorf("Stop kept %v after %v: %v", kept.Objective, soFar.Objective, err)
	}
	a.api("GET", instance+"/runs", "").is(200, `"total":2`).lacks(`"schedule"`)
}

func TestResultsSurviveARestartAndCutOffRunsAreQueuedAgain(t *testing.T) {
	a := boot(t)
	instance := a.add("Kept.fjs", hardShop())
	done, cutOff, waiting := a.solve(instance, brief), a.solve(instance, endless), a.solve(instance, brief)
	before := a.await(done, "done")
	a.await(cutOff, "running")
	a.stop()

	a.start()
	a.get(instance).is(200, "Kept")
	if after := a.await(done, "done"); !reflect.DeepEqual(after, before) {
		t.Error("the result changed")
	}
	a.await(cutOff, "running")
	a.api("GET", waiting, "").is(200, `"place":1`)
}
