package format_test

import (
	"bytes"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func savedAs(t *testing.T, book *excelize.File) []format.File {
	t.Helper()
	data, err := book.WriteToBuffer()
	mustWork(t, err)
	return []format.File{{Name: "shop.xlsx", Data: data.Bytes()}}
}

// typeInto takes edits such as "Orders!A2=WO-1", and enters numbers as numbers.
func typeInto(t *testing.T, book *excelize.File, edits ...string) {
	t.Helper()
	for _, edit := range edits {
		place, text, _ := strings.Cut(edit, "=")
		sheet, cell, _ := strings.Cut(place, "!")
		if number, err := strconv.ParseFloat(text, 64); err == nil {
			mustWork(t, book.SetCellValue(sheet, cell, number))
		} else {
			mustWork(t, book.SetCellValue(sheet, cell, text))
		}
	}
}

func TestTheTemplateGivesAShopOnceFilledIn(t *testing.T) {
	var data bytes.Buffer
	mustWork(t, format.WriteTemplateXLSX(&data))
	_, err := format.ReadInstance(bytes.NewReader(data.Bytes()), "")
	requireFault(t, err, 0, "sheet Operations: there are no operations yet")

	book := openWorkbook(t, data.Bytes())
	if menus, _ := book.GetDataValidations("Operations"); len(menus) == 0 || book.GetSheetName(0) != "Instructions" {
		t.Errorf("got the sheets %q and the menus %v", book.GetSheetList(), menus)
	}
	typeInto(t, book, "Operations!A2=WO-1", "Operations!C2=10", "Operations!E2=Saw", "Operations!F2=1.5h",
		"Operations!A3=WO-1", "Operations!C3=10", "Operations!E3=Mill", "Operations!F3=20",
		"Operations!A4=WO-1", "Operations!C4=20", "Operations!E4=saw")
	mustWork(t, book.SetCellValue("Operations", "F4", 45*time.Minute))
	imported, err := format.Read(savedAs(t, book), format.Choices{})
	mustWork(t, err)
	if got := outline(imported.Instance); got != "Saw Mill | WO-1 Saw:90/Mill:20 Saw:45" {
		t.Errorf("got %s", got)
	}
	requireWarning(t, imported, `row 4: "saw" was read as "Saw"`)
	requireWarning(t, imported, "sheet Machines lists none")
}

func TestAWorkbookIsReadAsAPersonLeavesIt(t *testing.T) {
	imported := requireReadsAs(t, read(t, `{"version":1,"name":"Week","time_unit":"hour","start":"2027-03-22T06:00",
		"calendars":[{"id":"Days","weekly":[{"days":["sat","sun","mon"],"from":"06:00","to":"14:30"}]}],
		"machines":[{"id":"Saw","calendar":"Days"}],
		"jobs":[{"id":"A","operations":[{"id":"cut","options":[{"machine":"Saw","duration":1.5}]},
			{"id":"trim","interruptible":false,"pin":{"start":"2027-04-03T08:00"},"options":[{"machine":"Saw","duration":0.5}]}]}]}`, "").Instance,
		format.File{Name: "PLAN.csv", Data: []byte("value;setting\n1;flexshop workbook\nWeek;NAME\nHours;time unit\n22.03.2027 06:00;Start\nblue;Colour\n")},
		format.File{Name: "steps.csv", Data: []byte("Our routes;;\nMACHINE;operation;order;step;duration;Remark;may_pause;Pinned start\n" +
			"saw;trim;A;2;30 min;sharp;No;3.4.2027 8:00\n;;;;;;;\n Saw ;cut;A;1;1,5;;;\n")},
		format.File{Name: "machines.csv", Data: []byte("Calendar;Machine\ndays;Saw\n")},
		format.File{Name: "shifts.csv", Data: []byte("Calendar;Days;From;To\nDays;Saturday to Mon;6:00;2:30 pm\n")},
		format.File{Name: "notes.csv", Data: []byte("Machine;Phone\nSaw;12\n")})
	for _, want := range []string{`steps.csv: column "Remark" was not used`, "notes.csv: it was not used", `row 6: the setting "Colour"`, "follow the column Step", "above the header"} {
		requireWarning(t, imported, want)
	}
}

func TestAWrongWorkbookIsRefusedWithSheetRowAndCause(t *testing.T) {
	data := workbookOf(t, read(t, everyField, "").Instance)
	for edits, want := range map[string]string{
		"Plan!B3=fortnight":    `sheet Plan, row 3: Time unit "fortnight" is not`,
		"Plan!B5=Mars/Base":    "sheet Plan, row 5: there is no time zone",
		"Plan!B4=":             "sheet Shifts, row 2: calendar \"days\": weekly shifts need a Start",
		"Plan!B13=2":           "needs a newer Flexshop",
		"Orders!D2=03/04/2027": `sheet Orders, row 2: Due "03/04/2027" could have the day or the month first`,
		"Orders!D2=90":         "is a time without a date",
		"Orders!A4=C":          `sheet Orders, row 4: job "C" has no operations`,
		"Orders!A4=A":          `sheet Orders, row 4: order "A" is listed twice`,
		"Operations!A3=Z":      `sheet Operations, row 3: Order: "Z" is not on sheet Orders`,
		"Operations!E1=Where":  `sheet Operations, row 1: there is no column "Machine"`,
		"Operations!H1=lag":    `there are two columns "Lag"`,
		"Operations!E3=N":      `sheet Operations, row 3: Machine: "N" is not on sheet Machines`,
		"Operations!F3=soon":   `sheet Operations, row 3: Duration "soon" is not a duration`,
		"Operations!F3=-1":     `row 3: Duration "-1" is negative`,
		"Operations!F3=":       "row 3: Duration is empty",
		"Operations!J4=9":      `sheet Operations, row 4: job "A", operation "3": it comes after "9"`,
		"Operations!L2=maybe":  "neither yes nor no",
		"Operations!C4=2":      `row 4: Step is "3", but "2" in row 3`,
		"Operators!B2=1.5":     "sheet Operators, row 2: Capacity \"1.5\" is not a whole number",
		"Shifts!B2=someday":    "sheet Shifts, row 2: Days",
		"Shifts!C2=25:00":      "not a time of day",
		"Shifts!A3=days":       "sheet Shifts, row 3: calendar",
		"Exceptions!B2=M":      "sheet Exceptions, row 2: fill in exactly one",
		"Exceptions!D4=open":   "only a calendar has extra open time",
		"Exceptions!F4=1":      "sheet Exceptions, row 4: machine \"M\": a downtime ends at 1",
		"Changeovers!B2=":      "sheet Changeovers, row 2: From family is empty",
		"Operations!A6=B Operations!C6=1 Operations!E6=M Operations!F6=1": `sheet Operations, row 6: job "B", operation "1": machine "M" is listed twice`,
	} {
		t.Run(edits, func(t *testing.T) {
			book := openWorkbook(t, data)
			typeInto(t, book, strings.Fields(edits)...)
			_, err := format.Read(savedAs(t, book), format.Choices{})
			requireFault(t, err, 0, want)
		})
	}
}

func TestAWorkbookUpdatesAnInstance(t *testing.T) {
	old, want := read(t, everyField, "").Instance, read(t, everyField, "").Instance
	book := openWorkbook(t, workbookOf(t, old))
	update := func() format.Import {
		updated, err := format.Update(old, savedAs(t, book), format.Choices{})
		mustWork(t, err)
		requireSameShop(t, updated.Instance, want)
		return updated
	}
	typeInto(t, book, "Operators!B2=7", "Operations!F3=2h")
	want.Jobs[0].Operations[1].Options[0].Duration = 120
	requireWarning(t, update(), "sheet Operators: it was not used")

	typeInto(t, book, "Operations!K3=Crane")
	_, err := format.Update(old, savedAs(t, book), format.Choices{})
	requireFault(t, err, 0, `sheet Operations, row 3: Needs: "Crane" is not among the instance's operators`)

	for _, sheet := range []string{"Plan", "Operations", "Machines"} {
		mustWork(t, book.DeleteSheet(sheet))
	}
	mustWork(t, book.SetCellValue("Orders", "D3", time.Date(2027, 4, 1, 9, 30, 0, 0, time.UTC)))
	want = read(t, everyField, "").Instance
	want.Jobs[1].Due = shop.Instant("2027-04-01T09:30")
	update()
}
