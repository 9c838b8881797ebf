package web

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/templates/export"
)

func TestThePageAndTheAPIOfferEveryScheduleFormat(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("Doors", smallShop), brief)
	a.await(run, "done")
	for _, format := range export.Formats() {
		link := run + "/download/" + format.Extension
		a.get(run).is(200, link)
		for _, file := range []reply{a.get(link), a.api("GET", run+"/schedule."+format.Extension, "")} {
			if got := file.is(200).header.Get("Content-Type"); got != format.ContentType || file.body == "" {
				t.Errorf("%s: got %d bytes of %s", format.Extension, len(file.body), got)
			}
		}
	}
	a.api("GET", run+"/schedule.pdf", "").is(200, "%PDF-")
	a.api("GET", run+"/schedule.json", "").is(200, `"operations"`)
	a.api("GET", run+"/schedule.svg?by=job", "").is(200, ">J1</text>")
	if file := a.api("GET", run+"/schedule.csv", "").body; !strings.HasPrefix(file, "job,") {
		t.Errorf("the header does not come first: %q", file)
	}
	a.api("GET", run+"/schedule.doc", "").isProblem(404, "pdf")
	a.api("GET", "/runs/absent/schedule.pdf", "").isProblem(404)
}

func TestThePrintLayoutHasTheChartAndTheWorkLists(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", `{"version": 1, "machines": [{"id": "车床"}],
		"jobs": [{"id": "<b>", "due": 1, "operations": [{"id": "1", "options": [{"machine": "车床", "duration": 3}]}]}]}`), brief)
	a.await(run, "done")
	a.get(run).is(200, run+"?print", "<h2>车床</h2>")
	a.get(run+"?print").is(200, "<h2>Late jobs</h2>", "Gantt chart: Whole schedule", "<h2>车床</h2>", "&lt;b&gt;</td>").lacks("data-socket")
}
