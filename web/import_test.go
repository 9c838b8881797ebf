package web

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"
)

const (
	certainTable = "Job,Operation,Machine,Time (min)\nA,1,Saw,5\nA,2,Mill,6\n"
	datedHeader  = "Job,Operation,Machine,Time (min),Due\n"
	// Neither week shows whether the day or the month is first.
	thisWeek = datedHeader + "A,1,Saw,5,03/04/2031\nB,1,Mill,6,05/04/2031\n"
	nextWeek = datedHeader + "B,1,Mill,7,05/04/2031\nC,1,Saw,8,10/04/2031\n"
)

// preview uploads a file that needs one.
func (a *app) preview(name, content string) reply {
	a.t.Helper()
	return a.upload(map[string]string{name: content}).is(200, "nothing is stored yet")
}

func TestACertainTableIsStoredAtOnce(t *testing.T) {
	a := boot(t)
	a.upload(map[string]string{"doors.csv": certainTable}).is(200, ">doors</h1>", "2 operations")
	a.submit("/instances/paste", "name=Cells", "text="+strings.ReplaceAll(certainTable, ",", "\t")).is(200, ">Cells</h1>")
	a.upload(map[string]string{
		"orders.csv":   "Order,Product,Quantity\nA,Door,2\nB,Door,3\n",
		"routings.csv": "Product,Step,Machine,Time per piece (min)\nDoor,10,Saw,5\nDoor,20,Mill,6\n",
	}).is(200, "2 jobs · 2 machines · 4 operations", "revision 1")
}

func TestAPreviewAsksAndStoresNothingUntilItIsAnswered(t *testing.T) {
	a := boot(t)
	path := a.preview("week.csv", thisWeek).is(200, "Your answer is needed", `name="date_order" aria-invalid="true"`, "03/04/2031").path
	a.submit(path+"/confirm", "name=Mine").is(422, "choose the date order", `value="Mine"`)
	a.submit(path, "date_order=dmy", "time_zone=Mars", "column.1:E=release").is(200, "no time zone", `value="Mars"`, `value="release" selected`)
	a.submit(path, "date_order=dmy").is(200, "<dt>Jobs</dt><dd>2</dd>", "end of that day").lacks("aria-invalid")
	a.requireNoInstances()

	answers := []string{"name=Mine", "date_order=dmy", "time_zone=Asia/Tokyo", "start=2031-04-01T06:00"}
	instance := a.submit(path+"/confirm", answers...).is(200, ">Mine</h1>", "Tue 1 Apr 2031, 06:00 (Asia/Tokyo)", "Due Thu 3 Apr 24:00").path
	if again := a.submit(path+"/confirm", answers...).is(200).path; again != instance {
		t.Errorf("a second click led to %s, not %s", again, instance)
	}
}

func TestAnAbandonedImportStoresNothing(t *testing.T) {
	a := boot(t)
	discarded, expired := a.preview("a.csv", thisWeek).path, a.preview("b.csv", thisWeek).path
	a.submit(discarded + "/discard").is(200)
	a.submit(discarded+"/confirm", "date_order=dmy").is(200)
	a.stop()
	a.start()
	a.get(expired).is(410, "This preview has expired")
	a.submit(expired+"/confirm", "date_order=dmy").is(410)
	a.requireNoInstances()
}

func TestPastedCellsWithAFaultCanBeEdited(t *testing.T) {
	a := boot(t)
	text := certainTable + "<b>,1,Saw,soon\n"
	preview := a.submit("/instances/paste", "name=Mine", "text="+text).is(200, "cannot be imported", "Row 4", "&lt;b&gt;")
	a.get("/instances/paste?import="+strings.TrimPrefix(preview.path, "/imports/")).is(200, certainTable, `value="Mine"`)
}

func TestAMappingIsRememberedUntilItIsForgotten(t *testing.T) {
	a := boot(t)
	const odd = "Operation,Machine,Time,Xq,Zq\n1,Saw,2,A,x\n2,Mill,3,A,y\n"
	a.submit(a.preview("a.csv", odd).path+"/confirm", "column.1:D=ignore", "column.1:E=job", "unit=hour", "start=2031-04-01T06:00").is(200, "2 jobs")
	a.stop()
	a.start()
	next := a.preview("b.csv", odd).is(200, "These headers are known", `value="job" selected`, `value="hour" selected`, "Update it instead")
	next.lacks("2031-04-01")
	a.submit(next.path + "/forget").is(200).lacks(`value="hour" selected`)
	a.preview("c.csv", odd).lacks("These headers are known")
}

func TestWhatAFileShowsOverrulesWhatIsRemembered(t *testing.T) {
	for _, test := range []struct{ choice, first, answer, next, shows string }{
		{"date order", thisWeek, "date_order=dmy", datedHeader + "A,1,Saw,5,04/25/2031\n", "<dt>Jobs</dt>"},
		{"encoding", certainTable + "\xc6,1,Saw,1\n", "encoding=windows-1251", certainTable + "Ж,1,Saw,1\n", ">Ж<"},
	} {
		a := boot(t)
		a.submit(a.preview("a.csv", test.first).path+"/confirm", test.answer).is(200, "revision 1")
		a.preview("b.csv", test.next).is(200, "This file shows another "+test.choice, test.shows)
		a.preview("c.csv", test.first).is(200, "These headers are known").lacks("shows another")
	}
}

func TestASheetsOwnUnitOutranksTheRememberedOne(t *testing.T) {
	a := boot(t)
	const table = "\nJob,Step,Machine,Time,Xq\nA,1,Saw,5,x\n"
	a.submit(a.preview("a.csv", "Plan"+table).path+"/confirm", "unit=second").is(200, "revision 1")
	a.preview("b.csv", "Times in hours"+table).is(200, "its times are hours, so the chosen unit was not used")
}

var importLink = regexp.MustCompile(`href="(/imports/\w+)"`)

func TestNoImportOfAnUploadIsLost(t *testing.T) {
	a := boot(t)
	report := a.upload(map[string]string{"a.csv": thisWeek, "b.csv": nextWeek, "c.csv": certainTable, "good.fjs": smallShop, "bad.fjs": wrongShop}).
		is(422, "Added 1 instance", "bad.fjs was not added", "and 2 more files")
	together := a.get(importLink.FindStringSubmatch(report.body)[1]).is(200, "Import them one by one").path
	a.submit(together).is(200, "Tick at least one sheet")
	a.submit(together, "sheet=3").is(200, "<dt>Operations</dt><dd>2</dd>", "Left out")

	links := importLink.FindAllStringSubmatch(a.submit(together+"/split").is(200, "Added 1 instance", "a.csv", "b.csv").body, -1)
	a.submit(links[0][1]+"/confirm", "date_order=dmy").is(200, "Waiting for your check", links[1][1]).lacks(links[0][1])
	a.submit(links[1][1]+"/confirm", "date_order=dmy").is(200, "revision 1")
	a.api("GET", "/instances", "").is(200, `"total":4`)
}

func TestTablesPastTheLimitTogetherAreRefused(t *testing.T) {
	a := boot(t)
	large := certainTable + strings.Repeat("A,3,Saw,1\n", 3_500_000)
	a.upload(map[string]string{"a.csv": large, "b.csv": large}).is(413, "tables of one shop")
	a.requireNoInstances()
}

func TestAWideMatrixIsFolded(t *testing.T) {
	a := boot(t)
	header, row := "Job,Operation", "A,1,9999"
	for m := range 300 {
		header += fmt.Sprintf(",M%d", m+1)
	}
	folded := a.preview("wide.csv", header+"\n"+row+strings.Repeat(",5", 299)+"\n").is(200, "294 more columns", ">M300<")
	folded.lacks(">M150<")
	a.submit(folded.path, "all_columns=on").is(200, ">M150<")
	a.submit(folded.path, "column.1:CV=ignore").is(200, ">M98<", "<dt>Machines</dt><dd>299</dd>")
}

func TestAnUpdateIsPreviewedAndCheckedForConflicts(t *testing.T) {
	a := boot(t)
	instance := a.submit(a.preview("week.csv", thisWeek).path+"/confirm", "date_order=dmy", "time_zone=UTC", "start=2020-01-06T00:00").path
	id := strings.TrimPrefix(instance, "/instances/")
	a.get(instance).is(200, instance+"/update", instance+"/download/xlsx")
	a.uploadTo(instance+"/update", map[string]string{"bad.fjs": wrongShop}).is(422, "bad.fjs was not read")
	a.uploadTo(instance+"/update", map[string]string{"plain.fjs": smallShop}).is(200, "2 added", "2 removed")
	path := a.uploadTo(instance+"/update", map[string]string{"next.csv": nextWeek}).
		is(200, "1 added</span></th><td>C<", "1 removed</span></th><td>A<", "1 changed</span></th><td>B<", "Mon 6 Jan 2020").path
	confirm := func(fields ...string) reply {
		return a.submit(path+"/confirm", append(fields, "date_order=dmy", "start_today=on", "target="+id)...)
	}
	confirm().is(200, "nothing is stored yet")
	a.api("POST", instance+"/orders?date_order=dmy", thisWeek+"D,1,Drill,1,\n").is(200, `"revision":2`)
	confirm("previewed="+id, "revision=1").is(409, "was changed", "2 removed", `name="revision" value="2"`)
	a.submit(instance + "/delete").is(200)
	confirm("previewed="+id, "revision=2").is(404, "was deleted")
	a.submit(instance + "/restore").is(200)
	confirm("previewed="+id, "revision=2").is(200, ">week</h1>", "revision 3", "2 jobs · 3 machines", time.Now().UTC().Format("Mon 2 Jan 2006"))
}

func TestTheBrowsersZoneLeavesADatedInstanceAlone(t *testing.T) {
	a := boot(t)
	dated := strings.Replace(twoOrders, `"version": 1`, `"version": 1, "time_unit": "hour", "start": "2031-03-03"`, 1)
	page := a.submit("/instances/paste", "text="+dated, "time_zone=Asia/Tokyo").is(200, "Two orders")
	page.lacks("Tokyo")
	a.api("GET", page.path, "").is(200).lacks("time_zone")
}
