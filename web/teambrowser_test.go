package web

import (
	"context"
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// crewBoot starts the app with accounts on, and returns the link that makes its admin.
func crewBoot(t *testing.T) (url, setupLink string) {
	t.Helper()
	// The public address has to be known before the start.
	probe := must(net.Listen("tcp", "127.0.0.1:0"))
	addr := probe.Addr().String()
	check(probe.Close())

	ctx, cancel := context.WithCancel(context.Background())
	ready, ended := make(chan Ready, 1), make(chan error, 1)
	config := Config{Addr: addr, PublicURL: "http://" + addr, DataDir: t.TempDir(), OnReady: func(r Ready) { ready <- r }}
	go func() { ended <- Serve(ctx, config) }()
	select {
	case r := <-ready:
		t.Cleanup(func() {
			cancel()
			check(<-ended)
		})
		return r.URL, r.SetupLink
	case err := <-ended:
		cancel()
		t.Fatal(err)
		return "", ""
	}
}

// crewStranger opens a page with none of this tab's cookies.
func (b tab) crewStranger(url string, expected ...string) tab {
	b.t.Helper()
	return b.open(url, expected, chromedp.WithNewBrowserContext())
}

func (b tab) crewPhone(url string, expected ...string) tab {
	b.t.Helper()
	phone := b.crewStranger("about:blank", expected...)
	phone.do(chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile), chromedp.Navigate(url))
	return phone
}

// crewFill sets fields. Each is written as "name=value".
func (b tab) crewFill(fields ...string) {
	b.t.Helper()
	for _, field := range fields {
		name, value, _ := strings.Cut(field, "=")
		b.until(fmt.Sprintf(`Object.assign($('[name=%q]'), {value: %q})`, name, value))
	}
}

// crewPress clicks something that leads to another page, and waits for that page.
func (b tab) crewPress(selector string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`$(%q) && (window.left = true)`, selector))
	b.click(selector)
	b.until(`!window.left`)
}

func (b tab) crewPath() string { return evaluate[string](b, "location.pathname") }

// crewNewLink reads the link that a page offers to copy.
func (b tab) crewNewLink() string {
	b.t.Helper()
	return evaluate[string](b, `document.querySelector(".copy input").value`)
}

// crewJoin accepts the invite that is open.
func (b tab) crewJoin(name, email string) tab {
	b.t.Helper()
	b.crewFill("name="+name, "email="+email, "password=correct horse")
	b.crewPress(".doorway .primary")
	b.until(fmt.Sprintf(`$(".me").textContent === %q`, name))
	return b
}

func (b tab) crewInvite(url, role string) string {
	b.t.Helper()
	b.do(chromedp.Navigate(url + "/people"))
	b.until(fmt.Sprintf(`$("#invite [name=role]").value = %q`, role))
	b.crewPress("#invite button")
	return b.crewNewLink()
}

// crewAdd pastes a file, and ends on its instance's page.
func (b tab) crewAdd(url, name, file string) string {
	b.t.Helper()
	b.do(chromedp.Navigate(url + "/instances/paste"))
	b.crewFill("name="+name, "text="+file)
	b.crewPress("main .primary")
	return b.crewPath()
}

// crewSolve starts a run of the instance that is open.
func (b tab) crewSolve(settings ...string) string {
	b.t.Helper()
	b.crewFill(settings...)
	b.crewPress("#solve")
	return b.crewPath()
}

// crewShare makes a link to the run or the plan that is open.
func (b tab) crewShare() string {
	b.t.Helper()
	b.crewPress(`a[href$="/share"]`)
	b.crewPress("form#share button")
	return b.crewNewLink()
}

func TestBrowserInvitesSolvesSharesWatchesAndRevokes(t *testing.T) {
	url, setup := crewBoot(t)
	admin := openTab(t, setup).crewJoin("Admin", "admin@example.com")
	planner := admin.crewStranger(admin.crewInvite(url, "planner")).crewJoin("Planner", "planner@example.com")
	planner.crewAdd(url, "Square", hardShop())
	run := planner.crewSolve("algorithm=glre", "seconds=3600", "threads=1")

	phone := admin.crewPhone(planner.crewShare(), "status of 404")
	phone.until(fitted + ` && document.documentElement.scrollWidth === 360 && !$(".top nav, #stop, #comments")`)
	for range 3 {
		phone.until(fmt.Sprintf("%s > %d", generation, evaluate[int](phone, generation)))
	}

	planner.crewPress(".linked .danger")
	phone.until(`$("main").textContent.includes("revoked") && !$(".gantt") && !document.body.textContent.includes("Square")`)
	phone.do(chromedp.Navigate(url + run))
	phone.until(`$("h1").textContent === "Sign in"`)
}

func TestBrowserShowsANewPlanOnAnOpenPhone(t *testing.T) {
	url, setup := crewBoot(t)
	planner := openTab(t, setup).crewJoin("Planner", "planner@example.com")
	instance := planner.crewAdd(url, "Doors", "Job,Operation,Machine,Time\nFirst door,1,Saw,5\n")
	planner.crewSolve("algorithm=spt")
	planner.crewPress("#publish button")

	phone := planner.crewPhone(planner.crewShare())
	phone.crewPress(".tiles a")
	phone.until(`$("h1").textContent === "Saw" && $("#now .times").textContent === "0 – 5" && (window.stayed = true)`)

	planner.do(chromedp.Navigate(url + instance + "/edit"))
	planner.until(`Object.assign($('#grid [data-row="1"][data-column="2"]'), {value: "8"}).dispatchEvent(new Event("input", {bubbles: true}))`)
	planner.crewPress("#editor .primary")
	planner.crewSolve("algorithm=spt")
	planner.crewPress("#publish button")
	phone.until(`$("#screen").dataset.plan === "2" && $("#now .times").textContent === "0 – 8" && window.stayed`)
}

func TestBrowserShowsACommentLiveAndKeepsADraft(t *testing.T) {
	url, setup := crewBoot(t)
	admin := openTab(t, setup).crewJoin("Admin", "admin@example.com")
	viewer := admin.crewStranger(admin.crewInvite(url, "viewer")).crewJoin("Viewer", "viewer@example.com")
	admin.crewAdd(url, "Small", smallShop)
	viewer.do(chromedp.Navigate(url + admin.crewSolve("algorithm=spt")))
	admin.until(fitted + ` && $("#publish")`)
	admin.crewFill("text=Half a thought")

	viewer.until(fitted + ` && $("#summary").dataset.status === "done"`)
	viewer.click(`#operations a[href$="#comment-form"]`)
	viewer.until(`$("[name=about]")`)
	viewer.crewFill("text=Check <b>the</b> fixture")
	viewer.click("#comment-entry button")
	viewer.until(`$("#comment-list li") && $("[name=text]").value === ""`)
	admin.until(`$("#comment-list p").textContent === "Check <b>the</b> fixture" && $("#comment-list .name").textContent === "Viewer" &&
		$("#comment-list small").textContent.includes("operation 1") && $("[name=text]").value === "Half a thought"`)
}

func TestBrowserTurnsTheWallThroughAllMachines(t *testing.T) {
	a := boot(t)
	instance := a.add("", "1 45\n2 1 1 5 1 45 5\n")
	run := a.solve(instance, brief)
	a.await(run, "done")
	a.submit(run + "/publish").is(200)
	const shows = `[...document.querySelectorAll(".gantt text > title")].map((name) => name.textContent).join().match(/^%s,.*,%s$/)`

	wall := openTab(t, a.url+instance+"/plan/wall")
	wall.until(fmt.Sprintf(shows, "M1", "M15"))
	wall.until(fmt.Sprintf(shows, "M16", "M30"))
	wall.crewPress("#groups .button:last-of-type")
	wall.until(fmt.Sprintf(shows, "M31", "M45"))
}
