package web

import (
	"context"
	"fmt"
	"io"
	"mime/multipart"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/report"
)

const (
	clusterToken = "the-secret-of-the-workers"
	// halfEndless has a quick run, and one that outlasts any test on hardShop.
	halfEndless = `"algorithms": ["spt", "glre:population=20"], "runs": 1, "time_limit_seconds": 3600`
)

// bootWithoutWorker leaves every run waiting.
func bootWithoutWorker(t *testing.T) *app {
	t.Helper()
	return bootWith(t, Config{Work: runner.Config{Cores: new(0), Queue: queue.Config{Addr: "127.0.0.1:0", Access: queue.Access{Token: clusterToken}}}})
}

// startStudy returns the path of the study's page, which the API has too.
func (a *app) startStudy(instance, settings string) string {
	a.t.Helper()
	return "/studies/" + decode[resource](a.api("POST", "/studies", fmt.Sprintf(`{"instances": [%q], %s}`, path.Base(instance), settings)).is(201)).ID
}

func (a *app) awaitAnswer(path, text string) (got reply) {
	a.t.Helper()
	eventually(a.t, path+" to have "+text, func() bool {
		got = a.api("GET", path, "").is(200)
		return strings.Contains(got.body, text)
	})
	return got
}

func TestAStudyIsReportedExportedAndDeleted(t *testing.T) {
	a := boot(t)
	a.get("/studies").is(200, "No studies yet")
	instance := a.add(`"><zz>.fjs`, smallShop)
	s := a.startStudy(instance, `"algorithms": ["glre", "spt"], "sweep": ["mutation=0.1,0.2"], "runs": 2, "generations": 5`)
	a.awaitAnswer(s, `"status":"done"`).is(200, `"total":6`, `"finished":6`)
	a.api("GET", "/studies", "").is(200, `"name":"glre, spt on `).lacks("design")

	cell := decode[study.Report](a.api("GET", s+"/report", "").is(200)).Rows[0].Cells[0]
	if *cell.Best != 5 || len(cell.Runs) != 2 {
		t.Errorf("got %+v", cell)
	}
	run := "/runs/" + cell.BestRun
	a.api("GET", run, "").is(200, `"study_id":"`+path.Base(s))
	a.get(run).is(200, `href="`+s+`"`)
	a.get(a.shareLink(run, "").Path).is(200).lacks(s)
	a.get(s).is(200, `href="`+run+`"`, "6 of 6 runs").lacks("study-poll")
	for _, page := range []string{s, s + "/progress", "/studies", "/studies/new"} {
		a.get(page).is(200, "&lt;zz&gt;").lacks("<zz")
	}
	a.get(s + "/progress?shown=6-0").is(200).lacks("study-report")
	a.get(s+"?basis=bound").is(200, `href="?basis=bound" aria-current="true"`, "report.html?basis=bound")
	for _, format := range report.Formats() {
		file := a.get(s+"/download/"+format.File+"?basis=bound").is(200, "spt").hasHeader("Content-Type", format.ContentType)
		if a.api("GET", s+"/files/"+format.File+"?basis=bound", "").body != file.body {
			t.Errorf("the API's %s differs from the page's", format.File)
		}
	}
	for _, basis := range study.Bases() {
		if got := decode[study.Report](a.api("GET", s+"/report?basis="+string(basis), "").is(200)).Basis; got != basis {
			t.Errorf("got the basis %s, want %s", got, basis)
		}
	}
	a.api("GET", s+"/files/report.doc", "").isProblem(404, "tables.csv")
	a.api("GET", s+"/report?basis=luck", "").isProblem(422)

	a.api("DELETE", s, "").is(204)
	a.api("GET", s+"/report", "").isProblem(404)
	a.api("GET", "/runs/"+cell.Runs[1].ID, "").isProblem(404)
	a.get(s+"/progress").is(404).hasHeader("HX-Refresh", "true")
	a.get(instance).is(200)
}

func TestAStudyStopsAndResumesAfterARestartWithoutRepeating(t *testing.T) {
	a := boot(t)
	instance := a.add("hard", hardShop())
	s := a.startStudy(instance, halfEndless)
	a.awaitAnswer(s, `"finished":1`)
	a.awaitAnswer(s, `"seconds_left":3600`)
	slow := "/runs/" + a.awaitAnswer("/workers", `"algorithm":"glre"`).find(`"run":\{"id":"(\w+)"`)
	a.get(s).is(200, "About 1 h 0 min left")
	a.submit(s+"/stop").is(200, `data-status="stopped"`, "1 run left", "Resume")
	before := a.api("GET", s+"/report", "").is(200, `"finished":1`).body

	a.stop()
	a.start()
	a.api("GET", s, "").is(200, `"status":"stopped"`)
	a.get(slow).is(200, `data-status="stopped"`)
	a.api("POST", s+"/resume", "").is(200, `"status":"running"`, `"finished":1`)
	a.get(slow).is(200).lacks(`data-status="stopped"`)
	a.awaitAnswer("/workers", `"algorithm":"glre"`).is(200, `"local":true`, path.Base(s))
	a.api("POST", s+"/stop", "").is(200, `"status":"stopped"`)
	if after := a.api("GET", s+"/report", "").body; after != before {
		t.Errorf("got %s, want %s", after, before)
	}

	a.api("DELETE", instance, "").is(204)
	a.api("POST", s+"/resume", "").isProblem(422, "in the trash")
	a.submit(s+"/delete").is(200, "No studies yet")
}

func TestResumingRetriesFailedRuns(t *testing.T) {
	a := boot(t)
	design := &study.Design{Runs: 1, Variants: []study.Variant{{Algorithm: "spt"}}, Instances: []study.Instance{{ID: path.Base(a.add("", smallShop)), Revision: 1}}}
	a.stop()
	db := a.database()
	id, runs, err := db.CreateStudy(t.Context(), design)
	check(err)
	check(db.FinishTrial(t.Context(), runs[0].ID, study.Outcome{Failure: "out of memory"}, store.Result{}))
	a.start()
	s := "/studies/" + id
	a.get(s).is(200, "1 failed", "out of memory", "Retry failed runs")
	a.submit(s + "/resume").is(200)
	a.awaitAnswer(s, `"finished":1,"failed":0`)
	a.get(s).is(200).lacks("out of memory")
}

func TestAStudyWaitsForAWorkerAndThePageListsIt(t *testing.T) {
	a := bootWithoutWorker(t)
	s := a.startStudy(a.add("hard", hardShop()), halfEndless)
	a.get(s).is(200, "No worker is connected")
	a.get("/workers").is(200, "No worker is connected", "--join "+a.ready.Cluster, "Only this machine reaches").lacks(clusterToken)
	a.api("GET", "/workers", "").is(200, `"items":[]`)

	ctx, leave := context.WithCancel(t.Context())
	worker, left := must(queue.Join(ctx, queue.Access{URL: a.ready.Cluster, Token: clusterToken}, "<zz>", 1)), make(chan error)
	go func() { left <- worker.Work(ctx) }()
	a.awaitAnswer("/workers", `"algorithm":"glre"`).is(200, `"cores":1`, `"local":false`).lacks(clusterToken)
	a.get("/workers").is(200, "&lt;zz&gt;", "1 of 1 core busy", "hard, Run 2", `href="`+s+`"`)
	a.get(s).is(200, "1 run under way").lacks("No worker")
	leave()
	check(<-left)
}

func TestAWrongStudyIsRefusedAndItsFormKept(t *testing.T) {
	a := boot(t)
	id := path.Base(a.add("", smallShop))
	chosen := `"instances": ["` + id + `"], `
	for body, cause := range map[string]string{
		`"algorithms": ["spt"], "runs": 1`:                         "choose at least one instance",
		`"instances": ["gone"], "algorithms": ["spt"], "runs": 1`:  "there is no instance",
		chosen + `"runs": 1`:                                       "choose at least one algorithm",
		chosen + `"algorithms": ["spt"]`:                           "the number of runs",
		chosen + `"algorithms": ["glre:mutation=2"], "runs": 1`:    "mutation rate",
		chosen + `"algorithms": ["spt", "edd"], "runs": 30000`:     "that makes 60000 runs",
		chosen + `"algorithms": ["spt"], "runs": 1, "colour": "x"`: "colour",
		`"paper": true`: "lacks kacem02 (",
	} {
		a.api("POST", "/studies", "{"+body+"}").isProblem(422, cause)
	}
	fields := []string{"instance=" + id, "algorithm=ga", "parameters_ga=population = 12, crossover=0.5", "sweep_mutation_rate=0.1, 0.3", "generations=1", "name=Mine"}
	a.submit("/studies", append(fields, "runs=many")...).is(422, "Runs must be a whole number",
		`data-operations="4" checked`, `value="ga" data-kind="genetic" checked`, `value="population = 12, crossover=0.5"`, `value="0.1, 0.3"`, `value="many"`, `value="Mine"`)
	a.submit("/studies/paper", "runs=3").is(422, "mk09, mk10 (")
	a.api("GET", "/studies", "").is(200, `"total":0`)

	s := a.submit("/studies", append(fields, "runs=1")...).is(200, "Mine").path
	a.api("GET", s+"/report", "").is(200, "ga:population=12:crossover_rate=0.5:mutation_rate=0.3")
}

func TestAnUploadTicksItsInstancesOnceAndKeepsTheForm(t *testing.T) {
	a := boot(t)
	var body strings.Builder
	form := multipart.NewWriter(&body)
	for name, content := range map[string]string{"set/a.fjs": smallShop, "set/bad.fjs": wrongShop} {
		must(io.WriteString(must(form.CreateFormFile("files", name)), content))
	}
	check(form.WriteField("runs", "17"))
	check(form.Close())
	for range 2 {
		a.send("POST", "/studies/upload", body.String(), "Content-Type: "+form.FormDataContentType()).
			is(200, "Chose 1 instance", "“bad.fjs”: line 2", `data-name="a" data-operations="4" checked`, `value="17"`)
	}
	a.api("GET", "/instances", "").is(200, `"total":1`)
}

func TestOneButtonRunsThePapersExperiment(t *testing.T) {
	kacem, brandimarte := must(filepath.Glob("../../shared/benchmarks/kacem/*.fjs")), must(filepath.Glob("../../shared/benchmarks/brandimarte/*.fjs"))
	if len(kacem) == 0 {
		skipForLackOf(t, "../shared")
	}
	a := bootWithoutWorker(t)
	upload := func(paths []string) reply {
		files := map[string]string{}
		for i, file := range paths {
			files[fmt.Sprintf("renamed %d.txt", i)] = string(must(os.ReadFile(file)))
		}
		return a.uploadTo("/studies/upload", files)
	}
	upload(brandimarte).is(200, "kacem01, kacem03, kacem04, kacem05", "Kacem, Hammadi and Borne", "Run it on the 10 at hand").lacks("Brandimarte 1993")
	a.api("GET", "/studies/paper", "").is(200, `"name":"kacem01"`, `"benchmark":"mk10"`)
	a.submit("/studies/paper", "runs=1", "partial=").is(200, "0 of 80 runs")

	upload(kacem).is(200, "Run the paper’s experiment", "On mk08, mk09, mk10")
	a.api("GET", "/studies/paper", "").is(200, `"missing":[]`)
	// 8 algorithms, 20 times on 12 instances and 5 times on 3.
	a.submit("/studies/paper", "large_runs=5").is(200, "The experiment of Li and Xia 2022", "0 of 2,040 runs", "(5 on the large)")
}

func TestAViewerSeesAStudyWithoutItsButtons(t *testing.T) {
	admin := bootTeam(t)
	s := admin.startStudy(admin.add("hard", hardShop()), halfEndless)
	admin.get(s).is(200, s+"/stop", s+"/delete")
	viewer := admin.colleague(store.Viewer)
	viewer.get(s).is(200, "report.html").lacks(`method="post"`)
	viewer.get("/studies").is(200, s).lacks("/studies/new")
}
