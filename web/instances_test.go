package web

import (
	"io"
	"mime"
	"mime/multipart"
	"strings"
	"testing"
)

// upload posts files as the browser's form does.
func (a *app) upload(files map[string]string) reply { return a.uploadTo("/instances/upload", files) }

func (a *app) uploadTo(path string, files map[string]string) reply {
	var body strings.Builder
	form := multipart.NewWriter(&body)
	for name, content := range files {
		must(io.WriteString(must(form.CreateFormFile("files", name)), content))
	}
	check(form.Close())
	return a.send("POST", path, body.String(), "Content-Type: "+form.FormDataContentType())
}

func TestEmptyPagesSayWhatToDo(t *testing.T) {
	a := boot(t)
	for path, text := range map[string]string{
		"/": "Try a sample shop", "/runs": "No runs yet", "/trash": "The trash is empty", "/?q=x": "Try fewer letters",
		"/instances/paste": "<textarea", "/instances/generate": "Operations per job", "/instances/new": "Job\tOperation",
	} {
		a.get(path).is(200, text)
	}
}

func TestWhatIsAbsentGetsAPage(t *testing.T) {
	a := boot(t)
	for _, path := range []string{"/absent", "/instances/x", "/instances/x/edit", "/instances/x/download/json", "/runs/x", "/runs/x/download/csv"} {
		a.get(path).is(404, "Go to the instances")
	}
	for _, action := range []string{"samples", "x/rename", "x/duplicate", "x/runs", "x/delete", "x/restore", "x/purge"} {
		a.submit("/instances/"+action).is(404, "Go to the instances")
	}
	a.submit("/runs/x/again").is(404)
	a.submit("/runs/x/stop").is(404)
}

func TestStaticFilesAreRevalidated(t *testing.T) {
	a := boot(t)
	tag := a.get("/static/js/run.js").is(200, "import").header.Get("ETag")
	a.send("GET", "/static/js/run.js", "", "If-None-Match: "+tag).is(304)
	a.get("/static/js").is(404)
}

func TestUploadKeepsTheRightFilesAndNamesTheWrongOnes(t *testing.T) {
	a := boot(t)
	a.upload(map[string]string{"bad.fjs": wrongShop}).is(422, "bad.fjs was not added", "Line 2")
	a.upload(map[string]string{"huge.fjs": "2000000000 2\n"}).is(413, "Too many jobs")
	a.submit("/instances/upload").is(400)
	a.requireNoInstances()

	a.upload(map[string]string{"one.fjs": smallShop}).is(200, ">one</h1>", "2 jobs")
	a.upload(map[string]string{"two.fjs": smallShop, "three.fjs": smallShop}).is(200, "Added 2 instances")
	a.upload(map[string]string{"bad.fjs": wrongShop, "four.fjs": smallShop}).is(422, "Added 1 instance.", "bad.fjs was not added")
	a.get("/?q=T").is(200, ">two<", ">three<").lacks(">four<")
	a.get("/?page=9").is(200, "Previous").lacks("No instance has")
}

func TestAFormThatFailsKeepsWhatWasTyped(t *testing.T) {
	a := boot(t)
	a.submit("/instances/paste", "name=Mine", "text="+wrongShop).is(422, "Line 2", `value="Mine"`, wrongShop)
	a.submit("/instances/generate", "jobs=many").is(422, "must be a whole number", `value="many"`)
	a.submit("/instances/generate", "jobs=1000", "machines=1", "operations=1000", "flexibility=1").is(413, "Too many operations")
	a.submit("/instances/new", "name=Mine", "grid=Job\tOp\tSaw\nA\t1\tsoon").is(422, "Row 1", "A\t1\tsoon")
	a.submit("/instances/new", "grid=Job\tOp\tSaw\nA\t1\t2").is(422, "needs a name")
	a.requireNoInstances()
}

func TestEachWayToAddLeadsToTheInstance(t *testing.T) {
	a := boot(t)
	a.submit("/instances/paste", "name=Pasted", "text="+smallShop).is(200, ">Pasted</h1>", "4 operations")
	a.submit("/instances/samples", "sample=Print shop").is(200, ">Print shop</h1>")
	a.submit("/instances/new", "name=Typed", "grid=Job\tOp\tSaw\nA\t1\t2").is(200, ">Typed</h1>", "1 operation")
	wide := a.submit("/instances/generate", "jobs=30", "machines=100", "operations=20", "flexibility=1").is(200, "600 operations", "first 20 of 30")
	a.get(wide.path+"/edit").is(422, "too large for the grid")
}

func TestAnEditIsARevisionAndNeverLosesWork(t *testing.T) {
	a := boot(t)
	instance := a.add("Doors", smallShop)
	a.get(instance+"/edit").is(200, "J1\t1\t3\t6", `name="revision" value="1"`)
	save := func(revision, duration string) reply {
		return a.submit(instance+"/edit", "name=Doors", "revision="+revision, "grid=Job\tOp\tSaw\nA\t1\t"+duration)
	}
	save("1", "7").is(200, "revision 2")
	save("1", "8").is(409, "changed elsewhere", "A\t1\t8", `name="revision" value="2"`)
	save("2", "8").is(200, "revision 3")
	a.submit(instance + "/delete").is(200)
	save("3", "9").is(404, "was deleted while", "A\t1\t9", `action="/instances/new"`)
}

func TestRenameDuplicateAndDownload(t *testing.T) {
	a := boot(t)
	instance := a.add("Doors", smallShop)
	a.submit(instance+"/rename", "name= ").is(422, "needs a name")
	a.submit(instance+"/rename", "name=\xff").is(422, "UTF-8")
	a.submit(instance+"/rename", `name=Tür/"2"`).is(200, "Tür/")
	a.submit(instance+"/duplicate").is(200, "(copy)</h1>")
	for _, extension := range []string{"json", "fjs"} {
		file := a.get(instance + "/download/" + extension).is(200)
		if _, named, _ := mime.ParseMediaType(file.header.Get("Content-Disposition")); named["filename"] != "Tür__2_."+extension {
			t.Errorf("got %v", named)
		}
		a.get(a.add("", file.body)).is(200, "4 operations")
	}
	a.get(instance + "/download/doc").is(404)
}

func TestDeleteHasAWayBack(t *testing.T) {
	a := boot(t)
	instance := a.add("Doors", smallShop)
	a.submit(instance + "/purge").is(404)
	a.submit(instance+"/delete").is(200, "is in the trash", "Undo")
	a.requireNoInstances()
	a.get(instance).is(404, "Undo")
	a.get("/trash").is(200, "Doors")
	a.submit(instance+"/restore").is(200, ">Doors</h1>")
	a.submit(instance + "/delete").is(200)
	a.submit(instance+"/purge").is(200, "The trash is empty")
}
