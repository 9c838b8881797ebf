package web

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestBrowserSetsUpWatchesStopsAndDeletesAStudy(t *testing.T) {
	a := boot(t)
	a.add("other", smallShop)
	b := openTab(t, a.url+"/studies/new")
	b.fill("runs=500", "seconds=0.3", "parameters_glre=population=20")
	file := filepath.Join(t.TempDir(), "square.fjs")
	check(os.WriteFile(file, []byte(hardShop()), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), []string{file}))
	b.until(`$("#total").value === "1,000 runs: 2 algorithms on 1 instance"`)

	b.click("#all")
	b.until(`$("#total").value.endsWith("2 instances")`)
	b.click("#find")
	b.do(chromedp.KeyEvent("OTH\r"))
	b.click("#all")
	b.until(`$("#total").value.endsWith("1 instance") && $("[data-name=square]").checked && $("[data-name=square]").closest("label").hidden`)
	b.press("#start")

	// What the reader has opened stays open while the report grows.
	b.click("#exports summary")
	b.until(`$("#outlook").textContent.startsWith("About") && $(".report details") && $("#exports").open`)
	b.until(`($(".report details").open = true) && (window.first = $("#covered").textContent)`)
	b.until(`$("#covered").textContent !== window.first && $(".report details").open`)
	// A report that has not changed is not sent again.
	b.until(`performance.getEntriesByType("resource").some(({name}) => /shown=[1-9]/.test(name))`)

	a.api("POST", b.path()+"/stop", "").is(200)
	b.until(`$("#resume") && !$("#stop") && !$("#study-poll")`)
	b.click("h1")
	b.press("#resume button")
	b.press(`[href="/workers"]`)
	b.until(`window.first = $(".worker .name")?.textContent`)
	b.until(`$(".worker .name") && $(".worker .name").textContent !== window.first`)
	b.press(`.worker [href^="/studies/"]`)
	b.press("#stop button")
	b.press(".report td a")
	b.press(`#summary [href^="/studies/"]`)
	b.click("#delete summary")
	b.press("#delete button")
	b.until(`$("#studies").textContent.includes("No studies yet")`)
}
