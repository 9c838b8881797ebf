package format_test

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// hourEach has an order for each machine, which takes an hour there. All are due after two.
func hourEach(t *testing.T, machines ...string) (*excelize.File, []byte) {
	t.Helper()
	in := &shop.Instance{Version: 1, Name: "=1+1", TimeUnit: shop.Hour, Start: "2027-03-28T00:00", TimeZone: "Europe/Berlin"}
	var schedule shop.Schedule
	for i, id := range machines {
		in.Machines = append(in.Machines, shop.Machine{ID: id})
		in.Jobs = append(in.Jobs, shop.Job{ID: id, Due: "2", Operations: []shop.Operation{{ID: "007", Options: []shop.Option{{Machine: id, Duration: 1}}}}})
		schedule.Operations = append(schedule.Operations, shop.Placement{Job: id, Operation: "007", Machine: id, Start: float64(i), End: float64(i + 1)})
	}
	requireFault(t, format.WriteScheduleXLSX(io.Discard, in, &shop.Schedule{}), 0, "not of this instance")
	var data bytes.Buffer
	mustWork(t, format.WriteScheduleXLSX(&data, in, &schedule))
	return openWorkbook(t, data.Bytes()), data.Bytes()
}

func TestAScheduleWorkbookShowsWallTimeAndLateness(t *testing.T) {
	book, data := hourEach(t, "Saw", "<b>", "=1+1")
	// The clocks go from 02:00 to 03:00 that night.
	for sheet, want := range map[string]string{
		"Orders":     "=1+1|2027-03-28 03:00|2027-03-28 04:00|2027-03-28 03:00|1|late",
		"Operations": "=1+1|007|=1+1|2027-03-28 03:00|2027-03-28 04:00|1|2027-03-28 03:00",
		"<b>":        "<b>|007|<b>|2027-03-28 01:00|2027-03-28 03:00|1|2027-03-28 03:00",
	} {
		rows, err := book.GetRows(sheet)
		mustWork(t, err)
		panes, _ := book.GetPanes(sheet)
		if got := strings.Join(rows[len(rows)-1], "|"); got != want || !panes.Freeze {
			t.Errorf("sheet %s ends with %s, and has the panes %+v", sheet, got, panes)
		}
	}
	formula, _ := book.GetCellFormula("Orders", "A4")
	serial, _ := book.GetCellValue("Orders", "B4", excelize.Options{RawCellValue: true})
	if formula != "" || serial != "46474.125" {
		t.Errorf("got the formula %q and the date %q", formula, serial)
	}
	if names := book.GetDefinedName(); len(names) != 6+5 {
		t.Errorf("want print titles on 6 sheets and filters on 5, got %+v", names)
	}
	_, err := format.ReadInstance(bytes.NewReader(data), "")
	requireFault(t, err, 0, "this workbook is a schedule")
}

func TestWorkListsGetNamesThatExcelAllows(t *testing.T) {
	long := strings.Repeat("🙂", 20)
	book, _ := hourEach(t, "orders", "A/B", "a:b", "'x'", "History", long, long+"!", "\x01")
	want := []string{"orders (2)", "A-B", "a-b (2)", "’x’", "History (2)", long[:15*4], long[:13*4] + " (2)", "Machine"}
	if got := book.GetSheetList()[3:]; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestManyMachinesShareOneWorkList(t *testing.T) {
	var machines []string
	for m := range 100 {
		machines = append(machines, strconv.Itoa(m))
	}
	book, _ := hourEach(t, machines...)
	if rows, _ := book.GetRows("Work lists"); len(rows) != 101 || len(book.GetSheetList()) != 4 {
		t.Errorf("got %d rows and the sheets %q", len(rows), book.GetSheetList())
	}
}
