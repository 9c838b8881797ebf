package web

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// tab is a page in Chromium.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func findBrowser(t *testing.T) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	skipForLackOf(t, "chromium, chromium-browser or google-chrome on PATH")
	return ""
}

func skipForLackOf(t *testing.T, tool string) {
	t.Helper()
	if os.Getenv("FLEXSHOP_NO_SKIP") != "" {
		t.Fatalf("this test needs %s, and FLEXSHOP_NO_SKIP forbids skipping it", tool)
	}
	t.Skipf("skipped a test that needs %s", tool)
}

// openTab opens a page. Only the errors that are expected may appear on its console.
func openTab(t *testing.T, url string, expected ...string) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findBrowser(t)), chromedp.WindowSize(1440, 1200), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	for _, flag := range []string{"disable-background-networking", "disable-component-update", "disable-domain-reliability", "disable-sync", "disable-quic"} {
		options = append(options, chromedp.Flag(flag, true))
	}
	limited, cancel := context.WithTimeout(context.Background(), 3*patience)
	browser, quit := chromedp.NewExecAllocator(limited, options...)
	t.Cleanup(func() {
		quit()
		cancel()
	})
	return tab{t, browser}.open(url, expected)
}

// open adds a tab to the browser.
func (b tab) open(url string, expected []string, options ...chromedp.ContextOption) tab {
	t := b.t
	t.Helper()
	ctx, closeTab := chromedp.NewContext(b.ctx, options...)
	messages, drained := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(drained)
		for message, err := range messages {
			if err != nil {
				return
			}
			isError := message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException
			if isError && !slices.ContainsFunc(expected, func(text string) bool { return strings.Contains(message.Text, text) }) {
				t.Errorf("console: %s (%s)", message.Text, message.URL)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-drained
	})
	opened := tab{t, ctx}
	opened.do(chromedp.Navigate(url))
	return opened
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

func evaluate[T any](b tab, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return value
}

// until waits for a condition on a loaded page, in which $ finds an element. An
// error counts as not yet, since a navigation may be under way.
func (b tab) until(condition string) {
	b.t.Helper()
	script := `{ const $ = (s) => document.querySelector(s); document.readyState === "complete" && Boolean(` + condition + `) }`
	eventually(b.t, condition, func() bool {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](script))
		return err == nil && holds
	})
}

// middleOf goes by position and not by node, which the next frame may replace.
func (b tab) middleOf(selector string) (x, y float64) {
	b.t.Helper()
	b.until(fmt.Sprintf("$(%q)", selector))
	point := evaluate[[]float64](b, fmt.Sprintf(`{
		const target = document.querySelector(%q);
		target.scrollIntoView({block: "nearest"});
		const box = target.getBoundingClientRect();
		[box.x + box.width / 2, box.y + box.height / 2] }`, selector))
	return point[0], point[1]
}

func (b tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.middleOf(selector)))
}

const (
	// fitted holds once the socket has redrawn the chart at the page's width.
	fitted = `$(".gantt").viewBox.baseVal.width === $("#viewport").clientWidth`
	// generation is the figure on a run's page.
	generation = `Number([...document.querySelectorAll("dt")].find((dt) => dt.textContent === "Generation").nextElementSibling.textContent.replaceAll(",", ""))`
)

func TestBrowserUploadsSolvesWatchesStopsAndReloads(t *testing.T) {
	a := boot(t)
	b := openTab(t, a.url)
	file := filepath.Join(t.TempDir(), "square.fjs")
	check(os.WriteFile(file, []byte(hardShop()), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#upload-files"), []string{file}))
	b.until(`$("h1").textContent === "square"`)
	b.do(chromedp.Evaluate[chromedp.Void](`{
		const form = document.querySelector("form.solve");
		[form.algorithm.value, form.seconds.value, form.threads.value] = ["glre", "3600", "1"] }`))
	b.click("#solve")

	b.until(fitted)
	for range 3 {
		b.until(fmt.Sprintf("%s > %d", generation, evaluate[int](b, generation)))
	}
	b.click("#stop button")
	b.until(`$("#again") && $("#summary").dataset.status === "stopped"`)

	makespan := a.await(evaluate[string](b, "location.pathname"), "stopped").Schedule.Objective
	b.do(chromedp.Reload())
	b.until(fmt.Sprintf(`%s && $("#makespan").textContent === "%v" && document.querySelectorAll(".bar").length === 225`, fitted, makespan))
}

func TestBrowserTakesDroppedFilesOnceDespiteAReload(t *testing.T) {
	a := boot(t)
	b := openTab(t, a.url, "status of 422")
	b.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], "good.fjs"));
		dataTransfer.items.add(new File([%q], "bad.fjs"));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true})) }`, smallShop, wrongShop)))
	b.until(`$(".notice.error").textContent.includes("bad.fjs") && location.pathname === "/"`)
	b.do(chromedp.Reload())
	b.until(`!$(".notice")`)
	a.api("GET", "/instances", "").is(200, `"total":1`)
}

func TestBrowserHoversZoomsAndPans(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", smallShop), brief)
	a.await(run, "done")
	b := openTab(t, a.url+run)
	b.until(fitted)

	x, y := b.middleOf(`[data-task="0"]`)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	b.until(`!$("#tip").hidden && $("#tip").textContent.startsWith("J1, operation 1") && document.querySelectorAll(".lit").length === 2`)

	b.click("[data-zoom=in]")
	b.until(`$(".gantt").dataset.from > 0`)
	b.do(chromedp.Focus(chromedp.CSS("#viewport")))
	from := evaluate[string](b, `document.querySelector(".gantt").dataset.from`)
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.until(`$(".gantt").dataset.from > ` + from)
	b.do(chromedp.KeyEvent("0"))
	b.until(`$(".gantt").dataset.from === "0" && $(".gantt").dataset.to === $(".gantt").dataset.horizon`)

	b.click("#switch a:last-child")
	b.until(`$(".gantt").ariaLabel.includes("by job")`)
	b.do(chromedp.EmulateViewport(360, 740))
	b.until(fitted + ` && document.documentElement.scrollWidth <= 360`)
}

func TestBrowserSaysThatARunIsDeleted(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	b := openTab(t, a.url+a.solve(instance, endless), "status of 404")
	b.until(fitted)
	a.api("DELETE", instance, "").is(204)
	b.until(`$("h1").textContent === "Not found" && !$(".gantt")`)
}

func TestBrowserPastesASpreadsheetIntoTheGrid(t *testing.T) {
	b := openTab(t, boot(t).url+"/instances/new")
	b.do(chromedp.EmulateViewport(360, 740))
	b.until(`$('[data-column="2"]').getBoundingClientRect().right < $("#grid").getBoundingClientRect().right`)
	for _, test := range []struct {
		row, column int
		text, want  string
	}{
		{0, 0, "Order\tStep\tSaw\r\nA\t1\t3\r\n", "Order|Step|Saw / A|1|3"},
		{0, 0, "B\t1\t4\nB\t2\t5\n", "Order|Step|Saw / B|1|4 / B|2|5"},
		{1, 0, "Job\tOp\t1\t2\nC\t1\t6\t7\n", "Job|Op|1|2 / C|1|6|7"},
		{1, 0, "Job\tOp\tWhat\tSaw\nD\t1\t\"5\"\" bore\"\t2,5\n", `Job|Op|What|Saw / D|1|5" bore|2,5`},
		{1, 3, "1\t2\n3\t4\n", `Job|Op|What|Saw|M1 / D|1|5" bore|1|2 / |||3|4`},
	} {
		got := evaluate[string](b, fmt.Sprintf(`{
			const clipboardData = new DataTransfer();
			clipboardData.setData("text/plain", %q);
			document.querySelector('[data-row="%d"][data-column="%d"]').dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
			[...document.querySelectorAll("#grid tr:has(input)")].map((row) => [...row.querySelectorAll("input")].map((cell) => cell.value).join("|")).join(" / ")
		}`, test.text, test.row, test.column))
		if got != test.want {
			t.Fatalf("%q: got %s, want %s", test.text, got, test.want)
		}
	}
	b.do(chromedp.KeyEvent("9"))
	b.click("#editor .primary")
	b.until(`$(".heading").textContent.includes("1 job · 2 machines · 2 operations") && $(".routings b").textContent === "9"`)
}
