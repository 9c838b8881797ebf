package web

import "testing"

func TestAShopWithRulesDownloadsAsExcelButNotAsText(t *testing.T) {
	a := boot(t)
	instance := a.add("Late", `{"version":1,"machines":[{"id":"Saw"}],
		"jobs":[{"id":"Oak","release":3,"operations":[{"id":"1","options":[{"machine":"Saw","duration":2}]}]}]}`)
	if refusal := a.get(instance+"/download/fjs").is(422, "release dates"); refusal.header.Get("Content-Disposition") != "" {
		t.Error("the refusal is an attachment")
	}
	copied := a.add("", a.get(instance+"/download/xlsx").is(200).body)
	if got, want := a.get(copied+"/download/json").body, a.get(instance+"/download/json").body; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
