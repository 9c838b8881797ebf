package web

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// crowdedRun has three pages of jobs, J1 to J150, with two operations each.
func (a *app) crowdedRun() string {
	var text strings.Builder
	check(format.WriteFJS(&text, must(shop.Generate(shop.Recipe{Jobs: 150, Machines: 4, Operations: 2, Flexibility: 2, Seed: 1}))))
	run := a.solve(a.add("", text.String()), `{"algorithm": "fifo"}`)
	a.await(run, "done")
	return run
}

func TestTheFilterWorksWithoutScripts(t *testing.T) {
	a := boot(t)
	run := a.crowdedRun()
	for _, page := range []string{run, run + "/board", a.shareLink(run, "").Path} {
		a.get(page+"?by=job&find=j140").is(200, `action="`+page+`"`, "121–150 of 150", "bar found", "?by=machine&amp;find=j140")
		a.get(page+"?by=job&find=j140&rows=1").is(200, "1–60 of 150").lacks("bar found")
		a.get(page+"?job=J14").is(200, "Showing 2 of 300 operations").lacks(`data-job="139"`)
		a.get(page+"?machine=lathe").is(200, "No machine has work that passes the filter").lacks(`class="gantt"`)
		a.get(page+"?find=%3Ci%3E%ff").is(200, "No job has “&lt;i&gt;” in its name")
	}
	a.get(run+"?late=true").is(200, "No operation passes the filter")
}

func TestBrowserFindsAJobAndFilters(t *testing.T) {
	a := boot(t)
	run := a.crowdedRun()
	b := openTab(t, a.url+run)
	const all, zoomed = `$(".gantt").dataset.to - $(".gantt").dataset.from == $(".gantt").dataset.horizon`, `$(".gantt").dataset.from > 0`
	for _, page := range []string{run, run + "/board"} {
		b.do(chromedp.Navigate(a.url + page + "?by=job"))
		b.until(fitted + " && (window.unreloaded = true)")
		b.do(chromedp.SendKeys(chromedp.CSS(`#filter [name="find"]`), "J140"))
		b.until(`$('.found[data-job="139"]') && location.search.includes("find=J140") && ` + zoomed)
		b.click(`[data-zoom="fit"]`)
		b.until(`$(".found") && ` + all)
		b.do(chromedp.SendKeys(chromedp.CSS(`#filter [name="job"]`), "J140"))
		b.until(`document.querySelectorAll(".bar").length === 2 && document.querySelectorAll("#operations tbody tr").length <= 2`)
		b.click("#clear-filter")
		b.until(`$('.bar[data-job="0"]') && !$(".found") && $("#filter").job.value === "" && window.unreloaded`)
	}
}
