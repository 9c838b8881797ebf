package web

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func (b tab) chooseFile(name, content string) {
	b.t.Helper()
	file := filepath.Join(b.t.TempDir(), name)
	check(os.WriteFile(file, []byte(content), 0o600))
	b.until(`$("#upload [name=time_zone]").value`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#upload-files"), []string{file}))
}

func (b tab) pick(name, value string) {
	b.t.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf(`{
		const menu = document.querySelector('[name=%q]');
		menu.value = %q;
		menu.dispatchEvent(new Event("change", {bubbles: true})) }`, name, value)))
}

func TestBrowserAnswersAPreviewThenUpdatesFromNextWeeksFile(t *testing.T) {
	t.Setenv("TZ", "America/Denver") // for Chromium
	a := boot(t)
	b := openTab(t, a.url)
	b.chooseFile("week.csv", thisWeek)
	b.until(`$("#choice-date_order").ariaInvalid && $("#choice-time_zone").value === "America/Denver"`)
	b.click("#import summary")
	b.pick("date_order", "dmy")
	b.until(`$(".counts") && !$("[aria-invalid]") && $("#import details").open`)
	b.pick("column.1:E", "ignore")
	b.until(`$("select.chosen").value === "ignore" && !$("#verdict .warning")`)
	b.pick("column.1:E", "")
	b.until(`!$("select.chosen") && $('[name="column.1:E"]').selectedOptions[0].text === "Due date"`)
	b.click("#confirm")
	b.until(`$("h1").textContent === "week" && $(".routings").textContent.includes("Due Thu 3 Apr")`)

	b.do(chromedp.Navigate(a.url), chromedp.EmulateViewport(360, 740))
	b.chooseFile("next.csv", nextWeek)
	b.until(`$("#forget") && $("#choice-date_order").value === "dmy" && document.documentElement.scrollWidth <= 360`)
	b.click("#suggested")
	b.until(`$("#changes").textContent.includes("1 removed")`)
	b.click("#confirm")
	b.until(`$(".heading").textContent.includes("revision 2") && $(".routings").textContent.includes("Due Thu 10 Apr")`)
	a.api("GET", "/instances", "").is(200, `"total":1`)
}
