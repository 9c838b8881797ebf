package web

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers"
	"github.com/flexshop/flexshop/handlers/access"
)

// pageVisit is a page to audit. Braces in its address name something that stockPages made.
type pageVisit struct {
	who, address string
	// press is clicked first, for a page that answers a form.
	press string
	// status is 200 unless it is given.
	status int
}

var pageVisits = []pageVisit{
	{who: "stranger", address: "/signin"},
	{who: "stranger", address: "{invite}"},
	{who: "stranger", address: "{reset}"},
	{who: "stranger", address: "{run link}"},
	{who: "stranger", address: "{run link}/analysis"},
	{who: "stranger", address: "{run link}/why?job={long}"},
	{who: "stranger", address: "{plan link}"},
	{who: "stranger", address: "{plan link}/list?machine={long}"},
	{who: "stranger", address: "{plan link}/wall"},
	{who: "stranger", address: "{plan link}/codes"},
	{who: "stranger", address: "/p/revoked", status: 404},
	{who: "viewer", address: "/"},
	{who: "viewer", address: "{plain}"},
	{who: "viewer", address: "/people", status: 403},
	{who: "admin", address: "/"},
	{who: "admin", address: "/account"},
	{who: "admin", address: "/people", press: "#invite button"},
	{who: "admin", address: "/activity"},
	{who: "admin", address: "/trash"},
	{who: "admin", address: "/runs"},
	{who: "admin", address: "/studies"},
	{who: "admin", address: "/studies/new"},
	{who: "admin", address: "/studies/new", press: "#start", status: 422},
	{who: "admin", address: "{study}"},
	{who: "viewer", address: "/workers"},
	{who: "admin", address: "/instances/paste"},
	{who: "admin", address: "/instances/generate"},
	{who: "admin", address: "/instances/new"},
	{who: "admin", address: "/instances/new", press: "#editor .primary", status: 422},
	{who: "admin", address: "{question}"},
	{who: "admin", address: "{faulty}"},
	{who: "admin", address: "{changes}"},
	{who: "admin", address: "{plain}"},
	{who: "admin", address: "{plain}/edit"},
	{who: "admin", address: "{plain}/plan/wall"},
	{who: "admin", address: "{plain run}"},
	{who: "admin", address: "{shop}"},
	{who: "admin", address: "{shop}/update"},
	{who: "admin", address: "{shop}/edit/plan"},
	{who: "admin", address: "{shop}/edit/orders"},
	{who: "admin", address: "{shop}/edit/routings"},
	{who: "admin", address: "{shop}/edit/machines"},
	{who: "admin", address: "{shop}/edit/calendars"},
	{who: "admin", address: "{shop}/edit/changeovers"},
	{who: "admin", address: "{shop}/edit/operators"},
	{who: "admin", address: "{shop}/plan"},
	{who: "admin", address: "{shop}/plan/list?operator={long}"},
	{who: "admin", address: "{shop}/plan/codes"},
	{who: "admin", address: "{shop}/plan/share"},
	{who: "admin", address: "{run}"},
	{who: "admin", address: "{run}?print"},
	{who: "admin", address: "{run}/share"},
	{who: "viewer", address: "{plain run}/analysis"},
	{who: "viewer", address: "{run}/why?job=Flange"},
	{who: "viewer", address: "/compare?a={run id}"},
	{who: "viewer", address: "/compare?a={run id}&b={run id}"},
	{who: "admin", address: "{run}/board?about=1"},
	{who: "admin", address: "{plain run}/board"},
}

// notPages ends the GET routes that answer with a file, a socket, a fragment or a redirect.
var notPages = []string{"/healthz", "/metrics", "/static/*", "/sso", access.CallbackPath, "/template.xlsx", "/download/:format", "/calendar.ics", "/live", "/runs/table", "/progress"}

// longName has no place to break a line.
var longName = strings.Repeat("Hydraulikpumpengehaeuse", 4)

// longShop has every feature, a late order and work still to come.
var longShop = strings.ReplaceAll(`{"version": 1, "name": "LONG", "time_unit": "minute", "start": "2099-03-23", "time_zone": "Europe/Berlin",
"calendars": [{"id": "LONG", "weekly": [{"days": ["mon", "tue"], "from": "06:00", "to": "14:00"}], "closed": [{"from": 9000, "to": 9100}]}],
"machines": [{"id": "LONG", "calendar": "LONG", "downtime": [{"from": 480, "to": 540}]}, {"id": "Saw"}],
"resources": [{"id": "LONG", "capacity": 2, "calendar": "LONG"}],
"setups": [{"from": "*", "to": "LONG", "duration": 20}],
"jobs": [
  {"id": "LONG", "quantity": 4, "due": 60, "operations": [
    {"id": "10", "name": "LONG", "family": "LONG", "needs": [["LONG"]], "options": [{"machine": "LONG", "duration": 90}]},
    {"id": "20", "options": [{"machine": "Saw", "duration": 60}, {"machine": "LONG", "duration": 90}]}]},
  {"id": "Flange", "due": 9000, "operations": [{"id": "10", "family": "steel", "needs": [["LONG"]], "options": [{"machine": "LONG", "duration": 45}]}]}]}`, "LONG", longName)

// stockPages fills the app, and returns what the braces in pageVisits stand for, and who visits.
func stockPages(t *testing.T) (url string, names *strings.Replacer, visitors map[string]tab) {
	t.Helper()
	url, setup := bootForSetUp(t)
	admin := openTab(t, setup, "status of 422").join(longName, longName[:60]+"@example.com")
	viewer := admin.openIncognito(admin.invite(url, "viewer"), "status of 403").join("Viewer", "viewer@example.com")
	pairs := []string{"{long}", longName}
	name := func(name, address string) { pairs = append(pairs, "{"+name+"}", strings.TrimPrefix(address, url)) }

	name("invite", admin.invite(url, "planner"))
	admin.click(".entries .menu summary")
	admin.press(`[action$="/reset"] button`)
	name("reset", admin.newLink())
	admin.do(chromedp.Navigate(url + "/account"))
	admin.fill("label=" + longName)
	admin.press(`[action="/account/tokens"] button`)

	admin.paste(url, longName, smallShop)
	admin.press(`[action$="/delete"] button`)
	name("plain", admin.paste(url, "Plain", "2 24\n2 2 1 3 2 6 1 24 2\n2 2 1 5 2 3 1 1 2\n"))
	name("plain run", admin.solve("algorithm=glre", "seconds=1", "threads=1"))
	admin.press("#publish button")

	shop := admin.paste(url, longName, longShop)
	name("shop", shop)
	run := admin.solve("algorithm=edd")
	name("run", run)
	name("run id", strings.TrimPrefix(run, "/runs/"))
	admin.until(fitted + ` && $("#publish")`)
	admin.fill("text=" + longName)
	admin.click("#comment-entry button")
	admin.until(`$("#comment-list li")`)
	admin.press("#publish button")
	name("plan link", admin.share())
	admin.do(chromedp.Navigate(url + run))
	name("run link", admin.share())

	admin.do(chromedp.Navigate(url + "/studies/new"))
	admin.click("#all")
	admin.fill("name="+longName, "runs=2", "generations=2")
	admin.press("#start")
	admin.until(`$("#study").dataset.status === "done"`)
	name("study", admin.path())

	name("question", admin.paste(url, longName, thisWeek+longName+",1,"+longName+",5,03/04/2031\n"))
	name("faulty", admin.paste(url, longName, certainTable+longName+",1,Saw,soon\n"))
	admin.do(chromedp.Navigate(url + shop + "/update"))
	admin.chooseFile(longName+".csv", datedHeader+"Bush,10,Saw,5,2099-03-25\n")
	admin.until(`$("#changes")`)
	name("changes", admin.path())

	return url, strings.NewReplacer(pairs...), map[string]tab{"admin": admin, "viewer": viewer, "stranger": admin.openIncognito("about:blank", "status of 404")}
}

func TestEveryPageIsAccessibleAndFitsAPhone(t *testing.T) {
	axe := readAxe(t)
	url, names, visitors := stockPages(t)
	router := access.Router{Echo: echo.New(), Rules: access.Rules{}}
	addRoutes(router, new(handlers.Pages), nil)

	for _, visit := range pageVisits {
		b := visitors[visit.who]
		b.do(chromedp.Navigate(url + names.Replace(visit.address)))
		path := b.path()
		if want, _, _ := strings.Cut(names.Replace(visit.address), "?"); path != want {
			t.Errorf("%+v led to %s", visit, path)
		}
		route := router.Echo.NewContext(nil, nil)
		router.Echo.Router().Find(http.MethodGet, path, route)
		if visit.press != "" {
			b.press(visit.press)
		}
		status := evaluate[int](b, `performance.getEntriesByType("navigation")[0].responseStatus`)
		if status != cmp.Or(visit.status, http.StatusOK) {
			t.Errorf("%+v has status %d", visit, status)
		} else if status == http.StatusOK {
			delete(router.Rules, access.Route{Method: http.MethodGet, Path: route.Path()})
		}
		for _, fault := range b.audit(axe) {
			t.Errorf("%s at %s: %s", visit.who, visit.address, fault)
		}
		// An editor with unsaved work would ask before it is left, and this drops its listeners.
		b.do(chromedp.Evaluate[chromedp.Void](`void document.open()`))
	}
	for route := range router.Rules {
		if route.Method == http.MethodGet && !slices.ContainsFunc(notPages, func(end string) bool { return strings.HasSuffix(route.Path, end) }) {
			t.Errorf("GET %s is in neither pageVisits nor notPages", route.Path)
		}
	}
}

func TestTheAuditFindsPlantedFaults(t *testing.T) {
	axe := readAxe(t)
	b := openTab(t, boot(t).url+"/runs")
	b.do(chromedp.Evaluate[chromedp.Void](`{
		document.querySelector("main").append(document.createElement("input"));
		document.querySelector("h1").style.color = "#222";
		document.querySelector(".brand").style.color = "#eee";
		document.querySelector(".card").style.minWidth = "400px" }`))
	faults := strings.Join(b.audit(axe), "\n")
	for _, want := range []string{"label: input", "dark, 360 px: color-contrast: h1", "light, 1280 px: color-contrast: .brand", "scrolls sideways"} {
		if !strings.Contains(faults, want) {
			t.Errorf("the audit missed %q:\n%s", want, faults)
		}
	}
}

func readAxe(t *testing.T) string {
	t.Helper()
	if build, ok := debug.ReadBuildInfo(); ok && slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("skipped the audit of the pages, which look the same under -race")
	}
	cache, _ := os.UserCacheDir() // without one, the file is not found
	source, err := os.ReadFile(cmp.Or(os.Getenv("FLEXSHOP_AXE"), filepath.Join(cache, "flexshop-tools/node_modules/axe-core/axe.min.js")))
	if err != nil {
		skipForLackOf(t, "axe-core: name its axe.min.js in FLEXSHOP_AXE, or install it as .ci/run does")
	}
	return string(source)
}

// seriousViolations runs the rules that its argument names, or all.
const seriousViolations = `axe.run({resultTypes: ["violations"], preload: false, runOnly: %s}).then(({violations}) => violations
	.filter(({impact}) => impact === "serious" || impact === "critical")
	.map(({id, nodes}) => id + ": " + nodes.slice(0, 5).map(({target}) => target).join(", ") + "\n" + nodes[0].failureSummary))`

// audit lists a page's faults. The second scheme at each width changes only colours, so only they are checked again.
func (b tab) audit(axe string) (faults []string) {
	b.t.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](axe))
	// Folded parts are opened, but for menus, which would cover the page.
	b.do(chromedp.Evaluate[chromedp.Void](`document.querySelectorAll("details:not(.menu)").forEach((fold) => fold.open = true)`))
	for _, width := range []int64{360, 1280} {
		b.do(chromedp.EmulateViewport(width, 900))
		b.until(fmt.Sprintf(`innerWidth === %d && (!$("#viewport .gantt") || %s)`, width, fitted))
		if excess := evaluate[int](b, `document.documentElement.scrollWidth - document.documentElement.clientWidth`); excess > 0 {
			faults = append(faults, fmt.Sprintf("%d px: scrolls sideways by %d px", width, excess))
		}
		for _, pass := range []struct{ scheme, rules string }{{"light", "undefined"}, {"dark", `["color-contrast", "link-in-text-block"]`}} {
			b.do(preferScheme(pass.scheme))
			violations, err := chromedp.Run(b.ctx, chromedp.Evaluate[[]string](fmt.Sprintf(seriousViolations, pass.rules), chromedp.EvalAwaitPromise))
			if err != nil {
				b.t.Fatal(err)
			}
			for _, violation := range violations {
				faults = append(faults, fmt.Sprintf("%s, %d px: %s", pass.scheme, width, violation))
			}
		}
	}
	return faults
}

func preferScheme(scheme string) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		_, err := cdp.Call(ctx, target, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
		return err
	})
}
