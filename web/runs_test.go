package web

import (
	"encoding/xml"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestAFinishedRunIsCompleteWithoutScripts(t *testing.T) {
	a := boot(t)
	instance := a.add("Doors", smallShop)
	a.submit(instance+"/runs", "algorithm=glre", "seconds=soon", "seed=7").is(422, "Seconds must be a number", `value="7"`)
	a.submit(instance+"/runs", "algorithm=glre", "mutation_rate=2").is(422, "mutation rate")
	run := a.submit(instance+"/runs", "algorithm=glre", "generations=50", "seed=7").is(200, "Run 1").path
	a.await(run, "done")

	page := a.get(run).is(200, `id="makespan">5<`, "Gantt chart by machine", `class="plot"`, "Machine utilisation", "<h2>Operations", "bar critical")
	if bars := strings.Count(page.body, "data-task="); bars != 4 {
		t.Errorf("got %d bars", bars)
	}
	a.get(run+"?by=job&page=99").is(200, "Gantt chart by job")
	a.get(run+"/download/json").is(200, `"operations"`)
	a.get(run+"/download/csv").is(200, "job,operation,machine,start,end")
	a.get(run+"/download/svg?by=job").is(200, "<svg", "Makespan 5")
	a.get(run + "/download/doc").is(404)
}

func TestRunAgainRepeatsTheScheduleEvenAfterAnEdit(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	first := a.solve(instance, brief)
	want := a.await(first, "done").Schedule
	a.get(instance).is(200, ">Best<")
	a.api("PUT", instance, smallShop).is(200)
	second := a.submit(first+"/again").is(200, "Run 2", "earlier revision 1").path
	if got := a.await(second, "done").Schedule; !reflect.DeepEqual(got.Operations, want.Operations) {
		t.Error("the schedules differ")
	}
}

func TestPagesShowPlacesInTheQueue(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	running, next, last := a.solve(instance, endless), a.solve(instance, endless), a.solve(instance, endless)
	a.await(running, "running")
	for _, path := range []string{instance, "/runs", "/runs/table"} {
		a.get(path).is(200, "Running", "No. 1 in the queue", "No. 2 in the queue", "history-poll")
	}
	a.get(last+"/download/csv").is(404, "no schedule")
	a.submit(next+"/stop").is(200, "Stopped", "ended before it had a schedule")
	a.get(last).is(200, "No. 1 in the queue", "Waiting for a free core")
	a.submit(last + "/stop").is(200)
	a.submit(running+"/stop").is(200, "Stopped", "data-task=")
	a.get("/runs/table").is(200).lacks("history-poll")
}

func TestAShopOfZeroDurationsIsDrawn(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", "2 2\n2 1 1 0 1 2 0\n1 1 1 0\n"), brief)
	a.await(run, "done")
	a.get(run+"?by=job").is(200, "Makespan 0", "data-task=").lacks("NaN")
}

func TestALargeScheduleMakesASmallPage(t *testing.T) {
	a := boot(t)
	instance := a.submit("/instances/generate", "jobs=100", "machines=20", "operations=50", "flexibility=1", "seed=1").is(200).path
	run := a.solve(instance, `{"algorithm": "glre", "generations": 1, "genetic": {"population": 4}}`)
	a.await(run, "done")
	if bars := strings.Count(a.get(run).is(200, "Zoom in or filter for details", "1–50 of 5,000").body, `<g class="bar`); bars > 2500 {
		t.Errorf("got %d bars", bars)
	}
}

func TestHostileNamesAreEscapedAndLongOnesAbridged(t *testing.T) {
	a := boot(t)
	name := `=1+1 <script>"'` + strings.Repeat("W", 900)
	instance := a.add("", fmt.Sprintf(`{"version": 1, "name": %[1]q, "machines": [{"id": %[1]q}],
		"jobs": [{"id": %[1]q, "operations": [{"id": %[1]q, "name": %[1]q, "options": [{"machine": %[1]q, "duration": 1}]}]}]}`, name))
	run := a.solve(instance, brief)
	a.await(run, "done")

	a.get(run+"/download/csv").is(200, `'=1+1`)
	check(xml.Unmarshal([]byte(a.get(run+"/download/svg").is(200).body), new(struct{})))
	if file := a.get(run + "/download/json"); decode[shop.Schedule](file).Operations[0].Job != name || len(file.header.Get("Content-Disposition")) > 255 {
		t.Errorf("the file lost its long name, or is named by it: %v", file.header)
	}
	// A name is whole only in attributes, in a row's tooltip, and in a meter, which the style sheet clips.
	unseen := regexp.MustCompile(`<span title=.*?</span>|<title>.*?</title>|<[^>]*>`)
	for _, page := range []reply{a.get("/"), a.get(instance), a.get("/runs"), a.get(run), a.submit(instance + "/delete"), a.get("/trash")} {
		page.is(200, "&lt;script&gt;").lacks("<script>")
		page.body = unseen.ReplaceAllString(page.body, "")
		page.lacks(strings.Repeat("W", 100))
	}
}
