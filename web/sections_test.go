package web

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/go-json-experiment/json"

	"github.com/flexshop/flexshop/solver/shop"
)

// everyField has each field of an instance, in the spellings that a form could lose.
const everyField = `{"version": 1, "name": "All", "time_unit": "minute", "start": "2027-03-22", "time_zone": "Europe/Berlin",
"now": 30.5, "objective": {"tardiness": 1, "setup_time": 0.1, "makespan": 0},
"calendars": [
  {"id": "days", "weekly": [{"days": ["tue", "mon"], "from": "6:00", "to": "24:00"}],
   "open": [{"from": "2027-03-27T06:00:30", "to": "2027-03-27T12:00Z"}], "closed": [{"from": "2027-03-26", "to": 9e10}]},
  {"id": "never", "weekly": []}, {"id": "always"}],
"machines": [{"id": "Mill, \"1\"", "calendar": "days", "downtime": [{"from": 480, "to": 540}]}, {"id": " Saw\n<b> "}, {"id": "Spare"}],
"resources": [{"id": "Ann", "capacity": 2, "calendar": "days", "downtime": [{"from": 1, "to": 2}]}, {"id": "Bo, jr", "capacity": 0}],
"setups": [{"from": "*", "to": "alu", "duration": 5}, {"machines": ["Mill, \"1\""], "from": "steel", "to": "*", "duration": 20},
  {"to": "", "duration": 0}, {"from": "*", "to": "alu", "duration": 6}, {"machines": [], "to": "*", "duration": 1}],
"jobs": [
  {"id": "A,1", "quantity": 0, "release": 0, "due": "2027-03-24T14:00:10+05:30", "weight": 0.123456789, "operations": [
    {"id": "10", "name": "Rough\nmill", "family": "steel", "lag": 30, "needs": [["Bo, jr", "Ann"], ["Ann"]], "interruptible": true,
     "actual": {"machine": "Mill, \"1\"", "start": 0, "end": 20, "resources": ["Ann"]},
     "options": [{"machine": "Mill, \"1\"", "duration": 15, "per_piece": 2.5}, {"machine": " Saw\n<b> ", "duration": 0}]},
    {"id": "20", "after": [], "interruptible": false, "pin": {"machine": "Mill, \"1\"", "start": 600}, "options": [{"machine": "Mill, \"1\"", "duration": 1}]},
    {"id": "30", "after": ["20", "10"], "family": "alu", "options": [{"machine": " Saw\n<b> ", "duration": 1}]}]},
  {"id": "B", "after": ["A,1"], "operations": [{"id": "1", "options": [{"machine": " Saw\n<b> ", "duration": 4}]}]}]}`

var (
	controlTag   = regexp.MustCompile(`<(input|select|option)((?: [\w-]+(?:="[^"]*")?)*)>`)
	tagAttribute = regexp.MustCompile(` ([\w-]+)(?:="([^"]*)")?`)
	sectionForm  = regexp.MustCompile(`(?s)<form id="section".*? action="([^"]*)"(.*?)</form>`)
)

// press sends a section's form as a browser would, with some fields changed. Each is written as "name=value".
func (a *app) press(page reply, changes ...string) reply {
	a.t.Helper()
	found := sectionForm.FindStringSubmatch(page.body)
	if found == nil {
		a.t.Fatalf("%s has no form: %.2000s", page.path, page.body)
	}
	form, list := url.Values{}, ""
	for _, tag := range controlTag.FindAllStringSubmatch(found[2], -1) {
		has := url.Values{}
		for _, pair := range tagAttribute.FindAllStringSubmatch(tag[2], -1) {
			has.Set(pair[1], html.UnescapeString(pair[2]))
		}
		switch kind := has.Get("type"); {
		case tag[1] == "select":
			list = has.Get("name")
		case tag[1] == "option" && (has.Has("selected") || !form.Has(list)):
			form.Set(list, strings.ReplaceAll(has.Get("value"), "\n", "\r\n"))
		case tag[1] == "input" && (has.Has("checked") || kind != "checkbox" && kind != "radio"):
			form.Add(has.Get("name"), strings.ReplaceAll(has.Get("value"), "\n", ""))
		}
	}
	for _, change := range changes {
		name, value, _ := strings.Cut(change, "=")
		if name != "do" && !form.Has(name) {
			a.t.Fatalf("%s has no field %s", page.path, name)
		}
		form.Set(name, value)
	}
	return a.send("POST", html.UnescapeString(found[1]), form.Encode(), "Content-Type: application/x-www-form-urlencoded")
}

func (a *app) content(instance string) *shop.Instance {
	return decode[resource](a.api("GET", instance, "").is(200)).Instance
}

func (a *app) contentJSON(instance string) string {
	return string(must(json.Marshal(a.content(instance), json.Deterministic(true))))
}

func TestSavingASectionUnchangedMakesNoRevision(t *testing.T) {
	a := boot(t)
	for _, file := range []string{everyField, smallShop} {
		instance := a.add("", file)
		for _, tab := range []string{"plan", "orders", "routings", "machines", "calendars", "changeovers", "changeovers?machines=Mill,+%221%22", "operators"} {
			page := a.get(instance + "/edit/" + tab).is(200)
			page.lacks("<b>")
			a.press(page).is(200, "Saved as revision 1")
		}
		a.get(instance + "/edit/absent").is(404)
		a.get(instance + "/edit/routings?order=absent").is(404)
	}
}

func TestRenamingUpdatesWhatRefersToItAndNothingElse(t *testing.T) {
	a := boot(t)
	instance := a.add("", everyField)
	want := a.contentJSON(instance)
	for _, c := range []struct{ tab, field, old string }{
		{"machines", "machines.0.id", `"Mill, \"1\""`}, {"operators", "operators.0.id", `"Ann"`}, {"orders", "orders.0.id", `"A,1"`},
		{"routings", "operations.0.id", `"10"`}, {"calendars", "calendars.0.id", `"days"`},
	} {
		a.press(a.get(instance+"/edit/"+c.tab), c.field+"=new "+c.tab).is(200, "Saved")
		// A shift's days are a key, and no reference.
		want = regexp.MustCompile(regexp.QuoteMeta(c.old)+`([^:])`).ReplaceAllString(want, `"new `+c.tab+`"$1`)
		if got := a.contentJSON(instance); got != want {
			t.Fatalf("%s:\n got %s\nwant %s", c.tab, got, want)
		}
	}
}

func TestRemovingWhatIsInUseIsRefusedByName(t *testing.T) {
	a := boot(t)
	instance := a.add("", everyField)
	remove := func(tab, row string) reply {
		return a.press(a.press(a.get(instance+"/edit/"+tab), "do=remove "+row).is(200, "Not saved yet"))
	}
	for tab, row := range map[string]string{"machines": "machines.0", "operators": "operators.0", "orders": "orders.0", "routings": "operations.0", "calendars": "calendars.0"} {
		remove(tab, row).is(422, "cannot be removed: ", "uses it")
	}
	a.press(a.get(instance+"/edit/routings"), "operations.1.options.0.machine=Spare").is(422, "it is pinned to")
	remove("machines", "machines.2").is(200, "Saved as revision 2").lacks("Spare")
}

func TestASectionThatFailsOrConflictsKeepsWhatWasTyped(t *testing.T) {
	a := boot(t)
	instance := a.add("", everyField)
	page := a.get(instance + "/edit/orders")
	a.press(page, "orders.1.quantity=many", "orders.1.weight=7").is(422, "Quantity must be a number", `value="many"`, `value="7"`)
	a.press(page, "orders.1.id=A,1").is(422, "used twice")

	a.press(a.get(instance+"/edit/machines"), "machines.2.id=Lathe").is(200, "revision 2")
	a.press(a.press(page, "orders.1.weight=7").is(409, "keep both", `value="7"`)).is(200, "revision 3")
	if in := a.content(instance); in.Machines[2].ID != "Lathe" || in.Jobs[1].Importance() != 7 {
		t.Errorf("a change was lost: %s", a.contentJSON(instance))
	}
	a.press(a.press(page, "orders.1.weight=8").is(409, "This page was changed", `value="8"`)).is(200, "revision 4")

	page = a.get(instance + "/edit/orders")
	a.submit(instance + "/delete").is(200)
	a.press(page, "orders.1.weight=9").is(404, "was deleted", `value="9"`)
}

func TestAShopTypedIntoTheFormsSolves(t *testing.T) {
	a := boot(t)
	home := a.submit("/instances/new", "name=Typed", "grid=Job\tOp\tSaw\nA\t1\t60").is(200, "Add due dates", "Stop at makespan")
	home.lacks("Changeovers")
	fill := func(tab string, adds []string, fields ...string) {
		t.Helper()
		page := a.get(home.path + "/edit/" + tab)
		for _, list := range adds {
			page = a.press(page, "do=add "+list).is(200)
		}
		a.press(page, fields...).is(200, "Saved")
	}
	fill("plan", nil, "time_unit=minute", "start=2027-03-22T00:00", "time_zone=Europe/Berlin", "goal=tardiness")
	fill("calendars", []string{"calendars", "calendars.0.closed"}, "calendars.0.id=Days")
	fill("machines", []string{"machines"}, "machines.0.calendar=Days", "machines.1.id=Mill")
	fill("operators", []string{"operators"}, "operators.0.id=Ann", "operators.0.capacity=1")
	fill("routings", []string{"operations", "operations.0.needs"}, "operations.0.family=steel", "operations.0.needs.0.any=Ann",
		"operations.1.options.0.machine=Mill", "operations.1.options.0.per_piece=2,5")
	fill("changeovers", nil, "cell.0.1=15")
	fill("orders", []string{"orders", "orders.1.after"}, "orders.1.id=B", "orders.1.like=A", "orders.1.quantity=4",
		"orders.1.due=2027-03-23T08:00", "orders.1.after.0.id=A")

	// Monday is a holiday. From 06:00 on Tuesday: 15 of setup, A for 60 and 2.5, then B for 60 and 4 × 2.5.
	if got := a.await(a.solve(home.path, brief), "done").Schedule.Objective; got != 27.5 {
		t.Errorf("got a lateness of %v, want 27.5: %s", got, a.contentJSON(home.path))
	}
	a.get(home.path).is(200, "Changeovers", "Stop at weighted lateness, in minutes", "2.5 per piece", "cannot hold the ", "1 calendar")

	a.press(a.press(a.get(home.path+"/edit/routings?order=B"), "do=up operations.1")).is(200, "Saved")
	if first := a.content(home.path).Jobs[1].Operations[0].ID; first != "2" {
		t.Errorf("operation %s is first", first)
	}
}

func TestTheFormsRefuseInTheirOwnWords(t *testing.T) {
	a := boot(t)
	dated, plain := a.add("", everyField)+"/edit/", a.add("", smallShop)+"/edit/"
	a.press(a.get(dated+"routings"), "operations.0.follows=listed").is(422, "add the earlier operations")
	a.press(a.get(dated+"calendars"), "calendars.0.closed.0.to=2027-03-26T00:00").is(422, "holiday 1: Until must be later")
	a.press(a.press(a.get(dated+"operators"), "do=add operators")).is(422, "Operator 3: it needs a name")
	a.press(a.get(dated+"plan"), "start=").is(422, "needs both a start and a unit").lacks("&#34;time_unit&#34;")
	a.press(a.get(plain+"plan"), "start=2027-03-22T00:00").is(422, "choose what its durations are in")
	a.press(a.press(a.get(plain+"machines"), "do=add machines.0.downtime")).is(422, "downtime 1: fill in both")
	a.press(a.press(a.get(plain+"calendars"), "do=add calendars"), "calendars.0.hours=listed").is(422, "weekly shifts need a unit and a start")
	a.press(a.get(plain+"orders"), "orders.0.due=soon").is(422, "Due must be a number")
	a.press(a.get(plain+"orders"), "orders.0.due=7,5").is(200, "Saved", `value="7.5"`)
}

func TestARemovedMachineLeavesItsChangeovers(t *testing.T) {
	a := boot(t)
	instance := a.add("", `{"version": 1, "machines": [{"id": "A"}, {"id": "B"}],
		"setups": [{"machines": ["B"], "to": "*", "duration": 1}, {"machines": ["B", "A"], "to": "*", "duration": 2}, {"to": "*", "duration": 3}],
		"jobs": [{"id": "J", "operations": [{"id": "1", "options": [{"machine": "A", "duration": 1}]}]}]}`)
	a.press(a.press(a.get(instance+"/edit/machines"), "do=remove machines.1")).is(200, "Saved")
	a.api("GET", instance, "").is(200, `"setups":[{"machines":["A"],"to":"*","duration":2},{"to":"*","duration":3}]`)
}

func TestAnOrderAddedToAFullPageIsShownAfterSaving(t *testing.T) {
	a := boot(t)
	instance := a.submit("/instances/samples", "sample=Pump works").path
	a.press(a.press(a.get(instance+"/edit/orders"), "do=add orders"), "orders.40.id=Rush").is(200, "Saved", `name="orders.25.id" value="Rush"`)
}

func TestLongListsArePaged(t *testing.T) {
	a := boot(t)
	instance := a.submit("/instances/generate", "jobs=2000", "machines=100", "operations=1", "flexibility=1").is(200).path
	a.press(a.get(instance+"/edit/orders?page=3"), "orders.50.weight=2").is(200, "Saved", "51–75 of 2,000")
	if jobs := a.content(instance).Jobs; fmt.Sprint(len(jobs), jobs[50].Importance()) != "2000 2" {
		t.Errorf("got %d jobs", len(jobs))
	}
	a.press(a.get(instance+"/edit/routings?order=J1999")).is(200, "Routing of J1999", "Saved as revision 2")
}

func TestTheGridNeverDropsARealShop(t *testing.T) {
	a := boot(t)
	instance := a.add("", everyField)
	a.get(instance+"/edit").is(200, "Routing of A,1")
	a.submit(instance+"/edit", "name=All", "revision=1", "grid=Job\tOp\tSaw\nA\t1\t7").is(409, "would drop", "A\t1\t7", `action="/instances/new"`)
	a.get(instance).is(200, "revision 1")
}

func TestOpenAPIDescribesAnInstantAsNumberOrString(t *testing.T) {
	due := regexp.MustCompile(`"due":\{"oneOf":\[\{[^}]*"number"\},\{[^}]*"string"\}`)
	if !due.MatchString(boot(t).api("GET", "/openapi.json", "").is(200).body) {
		t.Error("a due date is not described as a number or a string")
	}
}
