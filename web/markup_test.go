package web

import (
	"net/url"
	"strconv"
	"strings"
	"testing"

	ics "github.com/arran4/golang-ical"
)

func TestMarkupInNamesAndCommentsStaysText(t *testing.T) {
	t.Parallel()
	const markup = `"><zz>&;,`
	admin := bootWith(t, Config{PublicURL: teamURL})
	admin.submit(admin.setupPath(), "name="+markup, "email=admin@example.com", "password="+teamPassword).is(200)
	named := func(name string) string { return strconv.Quote(markup + name) }
	instance, run := admin.published(strings.NewReplacer(`"Saw"`, named("Saw"), `"Setter"`, named("Setter"), `"WO-1"`, named("WO"), `"10"`, named("10"), `"Cut"`, named("Cut")).Replace(datedShop))
	admin.submit(instance+"/rename", "name="+markup).is(200)
	admin.submit(run+"/comments", "text="+markup, "about=1").is(200)
	admin.submit("/invites", "role=viewer", "label="+markup).is(200)
	admin.submit("/account/tokens", "label="+markup).is(200)
	plan, saw := admin.shareLink(instance+"/plan", "").Path, "machine="+url.QueryEscape(markup+"Saw")

	shown := []reply{frameWith(t, admin.watching(run, "about=1"), "comment-list"), frameWith(t, admin.watching(plan, "screen=list&"+saw), "Plan 1")}
	for _, page := range []string{
		"/", "/runs", "/activity", "/people", "/account", instance, instance + "/plan", instance + "/plan/share",
		run + "?about=1", run + "?print", run + "/share", run + "/download/svg", run + "/download/svg?by=operator", admin.shareLink(run, "").Path,
		plan, plan + "/wall", plan + "/codes", plan + "/list?" + saw, plan + "/list?operator=" + url.QueryEscape(markup+"Setter"),
	} {
		shown = append(shown, admin.get(page))
	}
	for _, got := range append(shown, admin.stranger().get("/signin?next=/"+url.QueryEscape(markup))) {
		got.is(200, "&lt;zz&gt;").lacks("<zz")
	}
}

func TestANameAddsNothingToTheFeed(t *testing.T) {
	a := boot(t)
	const name = `<b>a;b,c\n` + "\r\nEND:VEVENT\r\nBEGIN:VEVENT"
	instance, _ := a.published(strings.Replace(datedShop, `"Cut"`, strconv.Quote(name), 1))
	a.submit(instance+"/rename", "name=a;b,c\r\nBEGIN:VEVENT").is(200)
	feed := instance + "/plan/calendar.ics?machine=Saw"
	if got := a.onlyEvent(feed).GetProperty(ics.ComponentPropertySummary).Value; got != `WO-1 · 10 <b>a;b,c\n END:VEVENT BEGIN:VEVENT` {
		t.Errorf("got %q", got)
	}
	a.get(feed).is(200, `<b>a\;b\,c\\n`, `X-WR-CALNAME:Saw · a\;b\,c BEGIN`)
}
