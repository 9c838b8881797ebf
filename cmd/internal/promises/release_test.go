package promises

import (
	"flag"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

var keepAs = flag.String("release", "", "keep this version's database in testdata, under this number")

const (
	get, post   = http.MethodGet, http.MethodPost
	credentials = "email=admin@example.com&password=a+long+password"
)

// pasted has headers that only a remembered choice explains.
var pasted = url.Values{"name": {"Pasted"}, "text": {"Operation,Machine,Time,Xq,Zq\n1,Saw,2,A,x\n2,Mill,3,A,y\n"}}.Encode()

// A new table fails this test until the steps below fill it.
func TestThisVersionCanFillEveryTable(t *testing.T) {
	data, kept := t.TempDir(), t.TempDir()
	server := serve(t, data, withAccounts)
	invite := regexp.MustCompile(`/join/\w+`).FindString(output(t, "user", "invite", "--role=admin", "--data", data))
	visit(t, server, "").send(post, invite, "name=Admin&"+credentials)
	token := regexp.MustCompile(`(?m)^\w{20,}$`).FindString(output(t, "user", "token", "admin@example.com", "--name=script", "--data", data))
	written := fill(visit(t, server, token))
	rig.Check(server.Terminate())

	output(t, "backup", "--data", data, filepath.Join(kept, databaseFile))
	rig.Check(os.WriteFile(filepath.Join(kept, recordFile), append(rig.Must(json.Marshal(written, json.Deterministic(true), jsontext.WithIndent(" "))), '\n'), 0o600))
	if *keepAs != "" {
		rig.Check(os.CopyFS("testdata/release-"+*keepAs, os.DirFS(kept))) // which never overwrites
	}
	requireEveryTableFilled(t, kept)
}

func fill(v visitor) record {
	add := func(file string) string { return "/instances/" + v.resource(post, "/instances?name=shop", file).ID }
	finish := func(kind, path, request string) string {
		started := kind + v.resource(post, path, request).ID
		v.await(started, func(r rig.Resource) bool { return r.Status == "done" })
		return started
	}
	link := func(path string) string {
		return decode[struct {
			Path string `json:"path"`
		}](v.api(post, path+"/links", "{}")).Path
	}
	instance := add(string(rig.Must(os.ReadFile(shopFile))))
	run := finish("/runs/", instance+"/runs", `{"generations": 3, "seed": 1}`)
	continued := finish("/runs/", run+"/continue", `{"generations": 2, "seed": 2}`)
	study := finish("/studies/", "/studies", fmt.Sprintf(`{"name": "Two ways", "instances": [%q], "algorithms": ["glre:population=10", "edd"], "runs": 2, "generations": 3}`, filepath.Base(instance)))
	v.api(post, run+"/publish", "")
	v.api(post, run+"/comments", `{"text": "Sharpen the cutter first", "job": "Frame", "operation": "mill"}`)
	v.api(post, run+"/draft/edits", `{"kind": "change", "job": "Frame", "quantity": 12}`)
	v.api(post, instance+"/reports", `{"job": "Frame", "operation": "mill", "kind": "start", "at": 480}`)

	_, preview := v.send(post, "/instances/paste", pasted)
	_, imported := v.send(post, preview+"/confirm", "column.1:D=ignore&column.1:E=job&unit=hour&start=2031-04-01T06:00&time_zone=UTC")
	v.api(http.MethodPut, imported, "1 2\n2 1 1 4 1 2 5\n")
	v.api(http.MethodDelete, add("1 1\n1 1 1 7\n"), "")

	written := record{
		Token: v.token, Answers: map[string]jsontext.Value{},
		Pages: map[string]string{"/trash": "Restore", run: "Sharpen the cutter first", study: "Two ways", instance + "/plan": "Mill 1", run + "/board": "Undo"},
		Links: map[string]string{link(run): "Frame", link(instance + "/plan"): "Mill 1"},
	}
	written.Unfinished = "/runs/" + v.resource(post, add(output(v.t, "generate", "--jobs=8", "--machines=8", "--operations=8", "--flexibility=1"))+"/runs",
		`{"algorithm": "ga", "time_limit_seconds": 3600, "threads": 1, "genetic": {"population": 10}}`).ID
	v.await(written.Unfinished, func(r rig.Resource) bool { return r.Schedule != nil })
	for _, path := range []string{
		"/instances", "/activity", imported, instance, instance + "/runs", instance + "/plan", instance + "/plans", instance + "/plan/links", instance + "/reports",
		run, run + "/comments", run + "/links", run + "/draft", continued, study, study + "/report",
	} {
		written.Answers[path] = v.api(get, path, "")
	}
	return written
}
