package web

import (
	"strings"
	"testing"
)

func TestRenamingAFamilyMovesItsChangeovers(t *testing.T) {
	a := boot(t)
	instance := a.add("", everyField)
	want := strings.ReplaceAll(a.contentJSON(instance), `"steel"`, `"tin"`)
	page := a.get(instance + "/edit/changeovers")
	page.lacks("No operation has")
	a.press(page, "family.1=alu").is(422, "both have changeovers")
	a.press(page, "family.1=").is(422, "needs a name")
	a.press(page, "family.1=tin").is(200, "Saved")
	if got := a.contentJSON(instance); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestChangeoversThatNoOperationUsesAreFlaggedAndCanFollow(t *testing.T) {
	a := boot(t)
	instance := a.add("", everyField)
	want := strings.ReplaceAll(a.contentJSON(instance), `"steel"`, `"tin"`)
	a.press(a.get(instance+"/edit/routings"), "operations.0.family=tin").is(200, "Saved")
	page := a.get(instance+"/edit/changeovers").is(200, "No operation has the family &#34;steel&#34;", "steel to alu")
	a.press(page, "family.1=tin").is(200, "Saved").lacks("No operation has")
	if got := a.contentJSON(instance); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}
