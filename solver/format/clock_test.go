package format_test

import (
	"errors"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

const datedJSON = `{"version":1,"time_unit":"minute","start":"2027-03-22T06:00","machines":[{"id":"M"}],"jobs":[
	{"id":"A","due":"2027-03-24T00:00","operations":[{"id":"1","options":[{"machine":"M","duration":5}]}]},
	{"id":"B","due":"2027-03-24","operations":[{"id":"1","options":[{"machine":"M","duration":5}]}]}]}`

func TestTextTakesTheChosenClockWhereItHasNone(t *testing.T) {
	const numbers = "1 1\n1 1 1 5\n"
	all := format.Choices{Unit: shop.Hour, Start: "29.03.2027", TimeZone: "Asia/Tokyo"}
	for _, test := range []struct {
		text     string
		choices  format.Choices
		want     [3]string
		warnings int
	}{
		{numbers, all, [3]string{"hour", "2027-03-29T00:00", "Asia/Tokyo"}, 0},
		{numbers, format.Choices{Start: all.Start, TimeZone: all.TimeZone}, [3]string{"minute", "2027-03-29T00:00", "Asia/Tokyo"}, 1},
		{numbers, format.Choices{TimeZone: all.TimeZone}, [3]string{}, 0},
		{datedJSON, all, [3]string{"minute", "2027-03-22T06:00", ""}, 3},
	} {
		imported, err := format.Read([]format.File{{Name: "a.fjs", Data: []byte(test.text)}}, test.choices)
		mustWork(t, err)
		in := imported.Instance
		if got := [3]string{string(in.TimeUnit), in.Start, in.TimeZone}; got != test.want || len(imported.Warnings) != test.warnings {
			t.Errorf("%+v: got %q with %q, want %q", test.choices, got, imported.Warnings, test.want)
		}
	}
}

func TestAStatedUnitWinsOverAChosenOne(t *testing.T) {
	imported, err := format.Read(tables("Times in hours / Job,Op,M1,M2 / A,1,1,2"), format.Choices{Unit: shop.Second})
	mustWork(t, err)
	if got := digest(imported.Instance); got != "A (1 M1=60 M2=120)" {
		t.Errorf("got %s", got)
	}
	requireWarning(t, imported, "the chosen unit was not used")
}

func TestAnUnknownEncodingNamesItsChoice(t *testing.T) {
	_, err := format.Read(tables(routed), format.Choices{Encoding: "morse"})
	if wrong, ok := errors.AsType[*shop.FaultError](err); !ok || wrong.Faults[0].Pointer != "/choices/encoding" {
		t.Errorf("got %v", err)
	}
}

func TestADueDayInTheWorkbookLastsToItsEnd(t *testing.T) {
	in := read(t, datedJSON, "").Instance
	book := openWorkbook(t, workbookOf(t, in))
	requireReadsAs(t, in, savedAs(t, book)...)

	typeInto(t, book, "Orders!D2=2027-03-24", "Orders!D3=24.03.2027")
	in.Jobs[0].Due, in.Jobs[1].Due = "2027-03-25T00:00", "2027-03-25T00:00"
	requireWarning(t, requireReadsAs(t, in, savedAs(t, book)...), "the end of that day")
}

func TestAWorkbookWithoutDatesTakesNoZone(t *testing.T) {
	data := workbookOf(t, read(t, "1 1\n1 1 1 5\n", "a.fjs").Instance)
	imported, err := format.Read([]format.File{{Data: data}}, format.Choices{TimeZone: "Asia/Tokyo"})
	if err != nil || imported.Instance.TimeZone != "" || len(imported.Warnings) > 0 {
		t.Errorf("got %+v, %v", imported, err)
	}
}
