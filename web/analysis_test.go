package web

import (
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"
)

func (a *app) finished(file, request string) (run string) {
	a.t.Helper()
	run = a.solve(a.add("", file), request)
	a.await(run, "done")
	return run
}

func comparison(a, b string) string { return "/compare?a=" + path.Base(a) + "&b=" + path.Base(b) }

func TestALateJobIsExplainedEvenThroughALink(t *testing.T) {
	const job = "B/<1> & {r}"
	a := boot(t)
	run := a.finished(strings.Replace(rushShop, `"B"`, `"`+job+`"`, 1), `{"algorithm": "edd"}`)
	why := "/why?job=" + url.QueryEscape(job)
	for _, base := range []string{run, a.shareLink(run, "").Path} {
		a.get(base).is(200, `href="`+base+why+`"`, "late jobs wait 2 h for it")
		a.get(base+why).is(200, "Why B/&lt;1&gt; &amp; {r} is late", "Waited for Mill behind", `href="`+base+`/why?job=A"`, "Queueing for Mill").lacks("<1>")
		a.get(base+"/why?job=A").is(200, "Where the time of A goes", "Time to spare")
		a.get(base+"/why?job=Z").is(404, "no job “Z”", `value="Z"`)
		a.get(base+"/analysis").is(200, "Late jobs wait", "Load per hour", "&lt;Ann&gt;", `title="1 h of 1 h">100%`).lacks("<Ann>")
	}
	a.api("GET", run+"/explanation?job="+url.QueryEscape(job), "").is(200, `"lateness":1`, `{"cause":"machine","resource":"Mill","job":"A","from":0,"to":2,"duration":2}`)
	a.api("GET", run+"/explanation?job=Z", "").isProblem(404, "no job")
	a.api("GET", run+"/explanation", "").isProblem(422, "job")
	a.api("GET", run+"/analysis?per_page=1", "").is(200, `"name":"Mill","kind":"machine","late_waiting":2`, `"load":[{"open":1,"busy":1}`, `"total":2`).lacks("Ann")
	a.api("GET", run+"/analysis?page=9", "").is(200, `"items":[]`)
}

func TestTwoRunsAreCompared(t *testing.T) {
	a := boot(t)
	instance := a.add("", rushShop)
	rule, search := a.solve(instance, `{"algorithm": "edd"}`), a.solve(instance, `{"generations": 1, "seed": 1}`)
	a.await(rule, "done")
	a.await(search, "done")
	a.get(comparison(rule, search)).is(200, `id="compare-figures"`, `better">−3 h<`, "now late", "now on time", "reordered", "the same time axis")
	a.api("GET", comparison(rule, search), "").is(200, `{"name":"tardiness","a":4,"b":1,"difference":-3}`, `"earlier":[{"job":"B","by":-2`)
	a.api("GET", "/compare?a="+path.Base(rule), "").isProblem(422)
	a.api("GET", comparison(rule, "absent"), "").isProblem(404)
	a.get(comparison("absent", rule)).is(404)

	plain := a.finished(smallShop, brief)
	a.get(comparison(rule, plain)).is(200, "cannot share a time axis: dates in A, but plain numbers in B", "not comparable", "Jobs added in B")
	nextYear := a.finished(strings.Replace(rushShop, "2027", "2028", 1), brief)
	a.get(comparison(rule, nextYear)).is(200, "too far apart")
}

func TestChartsWithDifferentStartsShareTheirAxis(t *testing.T) {
	a := boot(t)
	later := strings.NewReplacer("T06:00", "T08:00", "Mill", "A mill with a long name").Replace(rushShop)
	page := a.get(comparison(a.finished(rushShop, brief), a.finished(later, brief))).is(200, "B starts 2 h later", `data-from="0" data-to="6"`, `data-from="-2" data-to="4"`)
	if edges := regexp.MustCompile(`data-left="[^"]*"`).FindAllString(page.body, -1); len(edges) != 2 || edges[0] != edges[1] {
		t.Errorf("got %v", edges)
	}
}

func TestTheChooserOffersARunsRelativesFirst(t *testing.T) {
	a := boot(t)
	a.get("/compare").is(200, "needs two runs")
	instance, plan := a.published(smallShop)
	parent := a.solve(instance, brief)
	a.await(parent, "done")
	child := "/runs/" + decode[resource](a.api("POST", parent+"/continue", `{"generations": 1}`).is(201)).ID
	a.await(child, "done")
	a.await(a.solve(instance, brief), "done")
	a.finished(rushShop, brief)
	escaped := func(address string) string { return strings.Replace(address, "&", "&amp;", 1) }
	page := a.get("/compare?a="+path.Base(child)).is(200, "was made from", escaped(comparison(parent, child)),
		"The current plan", escaped(comparison(plan, child)), "Runs of the same instance", "Recent runs")
	if offers := strings.Count(page.body, `href="/compare?`); offers != 4 {
		t.Errorf("got %d offers, want each other run once", offers)
	}
}
