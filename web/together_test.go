package web

import (
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/store"
)

func TestCommentsAppearLiveAndOnlyTheirAuthorOrAnAdminDeletesThem(t *testing.T) {
	t.Parallel()
	admin := bootTeam(t)
	viewer := admin.colleague(store.Viewer)
	_, run := admin.published(datedShop)
	socket := admin.watching(run, "by=job")
	frameWith(t, socket, "comment-list")
	viewer.submit(run+"/comments", "text=Blunt blade", "about=1").is(200)
	frameWith(t, socket, "Blunt blade").is(200, "viewer", "on WO-1, operation 10")

	deletion := func(author *app, text string) string {
		return run + "/comments/" + decode[resource](author.api("POST", run+"/comments", `{"text": "`+text+`", "job": "WO-1", "operation": "20"}`).is(201)).ID + "/delete"
	}
	viewer.submit(deletion(admin, "Stays")).is(404)
	viewer.submit(deletion(viewer, "Withdrawn")).is(200, "Stays").lacks("Withdrawn")
	admin.submit(deletion(viewer, "Removed")).is(200).lacks("Removed")

	long := strings.Repeat("x", store.LongestComment+1)
	viewer.submit(run+"/comments", "text="+long).is(422, long)
	viewer.api("POST", run+"/comments", `{"text": " "}`).isProblem(422)
	viewer.api("POST", run+"/comments", `{"text": "x", "job": "WO-1", "operation": "30"}`).isProblem(422, "no such job")
	viewer.api("GET", run+"/comments", "").is(200, `"total":2`)
}

func TestActivitySaysWhoDidWhat(t *testing.T) {
	admin := bootTeam(t)
	planner := admin.colleague(store.Planner)
	admin.add("Other", smallShop)
	instance, run := planner.published(smallShop)
	admin.api("PUT", instance+"?name=Gates", smallShop).is(200, `"revision":1`)
	admin.api("PUT", instance, datedShop).is(200)
	admin.api("DELETE", "/links/"+planner.shareLink(run, "").ID, "").is(204)
	planner.submit(run+"/comments", "text=Done").is(200)
	admin.api("DELETE", instance, "").is(204)
	for range 2 {
		planner.api("POST", instance+"/restore", "").is(200)
	}

	type deed struct {
		Author string `json:"author"`
		Deed   string `json:"deed"`
	}
	got := decode[struct {
		Items []deed `json:"items"`
	}](admin.api("GET", "/activity?instance_id="+strings.TrimPrefix(instance, "/instances/"), "").is(200)).Items
	if want := []deed{
		{"planner", "restored"}, {"admin", "deleted"}, {"planner", "commented"}, {"admin", "revoked"}, {"planner", "shared"},
		{"admin", "changed"}, {"admin", "renamed"}, {"planner", "published"}, {"planner", "solved"}, {"planner", "added"},
	}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	planner.get("/activity").is(200, "planner</span> published", "Other")
}

func TestTheSecondOfTwoEditorsGetsAConflictThatKeepsTheirWork(t *testing.T) {
	first := bootTeam(t)
	second, instance := first.colleague(store.Planner), first.add("Doors", smallShop)
	save := func(a *app, opened reply, name, duration string) reply {
		return a.submit(instance+"/edit", "name="+name, "grid=Job\tOp\tSaw\nA\t1\t"+duration,
			"revision="+opened.find(`name="revision" value="(.*?)"`), "was="+opened.find(`name="was" value="(.*?)"`))
	}
	grid := second.get(instance + "/edit")
	save(first, grid, "Doors", "7").is(200, "revision 2")
	save(second, save(second, grid, "Doors", "8").is(409, "changed elsewhere", "A\t1\t8"), "Doors", "8").is(200, "revision 3")

	grid = second.get(instance + "/edit")
	first.submit(instance+"/rename", "name=Gates", "was=Doors").is(200)
	second.submit(instance+"/rename", "name=Lids", "was=Doors").is(409, "Gates", "Lids")
	save(second, grid, "Doors", "8").is(200, "Gates</h1>")
	save(second, save(second, grid, "Lids", "9").is(409, "Gates", `value="Lids"`, "A\t1\t9"), "Lids", "9").is(200, "Lids</h1>", "revision 4")

	orders := second.get(instance + "/edit/orders")
	first.press(orders, "orders.0.weight=2").is(200)
	second.press(orders, "orders.0.weight=3").is(409, "This page was changed", `value="3"`)
}

func TestAPutThatNamesWhatItReadOverwritesNothingElse(t *testing.T) {
	a := boot(t)
	instance := a.add("Doors", smallShop)
	put := func(read reply, file string) reply {
		return a.send("PUT", "/api/v1"+instance, file, "If-Match: "+read.header.Get("ETag"))
	}
	first := a.api("GET", instance+"/file", "")
	second := put(first, datedShop).is(200, `"revision":2`)
	put(first, smallShop).isProblem(412)
	a.send("POST", "/api/v1"+instance+"/orders", smallShop, "If-Match: "+first.header.Get("ETag")).isProblem(412)

	a.submit(instance+"/rename", "name=Gates").is(200)
	put(second, smallShop).isProblem(412)
	a.api("PUT", instance, second.body).isProblem(409)
	put(a.api("GET", instance, "").is(200, `"revision":2`, "Gates"), smallShop).is(200, `"revision":3`)
}
