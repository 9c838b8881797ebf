package web

import (
	"context"
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// bootForSetUp starts the app with accounts on, and returns the link that makes its admin.
func bootForSetUp(t *testing.T) (url, setupLink string) {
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

// openIncognito opens a page with none of this tab's cookies.
func (b tab) openIncognito(url string, expected ...string) tab {
	b.t.Helper()
	return b.open(url, expected, chromedp.WithNewBrowserContext())
}

func (b tab) openPhone(url string, expected ...string) tab {
	b.t.Helper()
	phone := b.openIncognito("about:blank", expected...)
	phone.do(chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile), chromedp.Navigate(url))
	return phone
}

// fill sets fields. Each is written as "name=value".
func (b tab) fill(fields ...string) {
	b.t.Helper()
	for _, field := range fields {
		name, value, _ := strings.Cut(field, "=")
		b.until(fmt.Sprintf(`Object.assign($('[name=%q]'), {value: %q})`, name, value))
	}
}

// press clicks something that leads to another page, and waits for that page.
func (b tab) press(selector string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`$(%q) && (window.left = true)`, selector))
	b.click(selector)
	b.until(`!window.left`)
}

func (b tab) path() string { return evaluate[string](b, "location.pathname") }

// newLink reads the link that a page offers to copy.
func (b tab) newLink() string {
	b.t.Helper()
	return evaluate[string](b, `document.querySelector(".copy input").value`)
}

// join accepts the invite that is open.
func (b tab) join(name, email string) tab {
	b.t.Helper()
	b.fill("name="+name, "email="+email, "password=correct horse")
	b.press(".doorway .primary")
	b.until(fmt.Sprintf(`$(".me").textContent === %q`, name))
	return b
}

func (b tab) invite(url, role string) string {
	b.t.Helper()
	b.do(chromedp.Navigate(url + "/people"))
	b.until(fmt.Sprintf(`$("#invite [name=role]").value = %q`, role))
	b.press("#invite button")
	return b.newLink()
}

// paste pastes a file, and ends on its instance's page.
func (b tab) paste(url, name, file string) string {
	b.t.Helper()
	b.do(chromedp.Navigate(url + "/instances/paste"))
	b.fill("name="+name, "text="+file)
	b.press("main .primary")
	return b.path()
}

// solve starts a run of the instance that is open.
func (b tab) solve(settings ...string) string {
	b.t.Helper()
	b.fill(settings...)
	b.press("#solve")
	return b.path()
}

// share makes a link to the run or the plan that is open.
func (b tab) share() string {
	b.t.Helper()
	b.press(`a[href$="/share"]`)
	b.press("form#share button")
	return b.newLink()
}

func TestBrowserInvitesSolvesSharesWatchesAndRevokes(t *testing.T) {
	url, setup := bootForSetUp(t)
	admin := openTab(t, setup).join("Admin", "admin@example.com")
	planner := admin.openIncognito(admin.invite(url, "planner")).join("Planner", "planner@example.com")
	planner.paste(url, "Square", hardShop())
	run := planner.solve("algorithm=glre", "seconds=3600", "threads=1")

	phone := admin.openPhone(planner.share(), "status of 404")
	phone.until(fitted + ` && document.documentElement.scrollWidth === 360 && !$(".top nav, #stop, #comments")`)
	for range 3 {
		phone.until(fmt.Sprintf("%s > %d", generation, evaluate[int](phone, generation)))
	}

	planner.press(".linked .danger")
	phone.until(`$("main").textContent.includes("revoked") && !$(".gantt") && !document.body.textContent.includes("Square")`)
	phone.do(chromedp.Navigate(url + run))
	phone.until(`$("h1").textContent === "Sign in"`)
}

func TestBrowserShowsANewPlanOnAnOpenPhone(t *testing.T) {
	url, setup := bootForSetUp(t)
	planner := openTab(t, setup).join("Planner", "planner@example.com")
	instance := planner.paste(url, "Doors", "Job,Operation,Machine,Time\nFirst door,1,Saw,5\n")
	planner.solve("algorithm=spt")
	planner.press("#publish button")

	phone := planner.openPhone(planner.share())
	phone.press(".tiles a")
	phone.until(`$("h1").textContent === "Saw" && $("#now .times").textContent === "0 – 5" && (window.stayed = true)`)

	planner.do(chromedp.Navigate(url + instance + "/edit"))
	planner.until(`Object.assign($('#grid [data-row="1"][data-column="2"]'), {value: "8"}).dispatchEvent(new Event("input", {bubbles: true}))`)
	planner.press("#editor .primary")
	planner.solve("algorithm=spt")
	planner.press("#publish button")
	phone.until(`$("#screen").dataset.plan === "2" && $("#now .times").textContent === "0 – 8" && window.stayed`)
}

func TestBrowserShowsACommentLiveAndKeepsADraft(t *testing.T) {
	url, setup := bootForSetUp(t)
	admin := openTab(t, setup).join("Admin", "admin@example.com")
	viewer := admin.openIncognito(admin.invite(url, "viewer")).join("Viewer", "viewer@example.com")
	admin.paste(url, "Small", smallShop)
	viewer.do(chromedp.Navigate(url + admin.solve("algorithm=spt")))
	admin.until(fitted + ` && $("#publish")`)
	admin.fill("text=Half a thought")

	viewer.until(fitted + ` && $("#summary").dataset.status === "done"`)
	viewer.click(`#operations a[href$="#comment-form"]`)
	viewer.until(`$("[name=about]")`)
	viewer.fill("text=Check <b>the</b> fixture")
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
	wall.press("#groups .button:last-of-type")
	wall.until(fmt.Sprintf(shows, "M31", "M45"))
}
