package format_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func mustWork(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func workbookOf(tb testing.TB, in *shop.Instance) []byte {
	tb.Helper()
	var data bytes.Buffer
	mustWork(tb, format.WriteInstanceXLSX(&data, in))
	return data.Bytes()
}

func openWorkbook(tb testing.TB, data []byte) *excelize.File {
	tb.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	mustWork(tb, err)
	tb.Cleanup(func() { mustWork(tb, file.Close()) })
	return file
}

// sheetsAsCSV saves each sheet as it is shown.
func sheetsAsCSV(tb testing.TB, data []byte, prefix string) (files []format.File) {
	tb.Helper()
	book := openWorkbook(tb, data)
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name)
		mustWork(tb, err)
		for i, row := range rows {
			rows[i] = append(row, make([]string, len(rows[0])-len(row))...)
		}
		var text bytes.Buffer
		mustWork(tb, csv.NewWriter(&text).WriteAll(rows))
		files = append(files, format.File{Name: prefix + name + ".csv", Data: text.Bytes()})
	}
	return files
}

func requireReadsAs(tb testing.TB, want *shop.Instance, files ...format.File) format.Import {
	tb.Helper()
	imported, err := format.Read(files, format.Choices{})
	mustWork(tb, err)
	requireSameShop(tb, imported.Instance, want)
	return imported
}

func requireSameShop(tb testing.TB, got, want *shop.Instance) {
	tb.Helper()
	var a, b strings.Builder
	mustWork(tb, format.WriteInstanceJSON(&a, got))
	mustWork(tb, format.WriteInstanceJSON(&b, want))
	gotLines, wantLines := strings.Split(a.String(), "\n"), strings.Split(b.String(), "\n")
	for i, line := range wantLines {
		if gotLines[i] != line {
			tb.Fatalf("line %d of the JSON is %s, want %s", i+1, gotLines[i], line)
		}
	}
}

var awkwardNames = []string{
	"a, b", "a; b", `"quoted"`, `5" pipe`, `"`, " lead", "trail ", "two\nlines", "cr\r\nlf", "tab\t", "_x000D_", "_x005F_x000D_", "_x0041_x0042_",
	"007", "1e3", "1.50", "=1+1", "+A1", "@x", "<b>", "&amp;", "(none)", "(First)", "(any)", "this or that", "or", "x or", "a|b", "mill", "MILL",
	"TRUE", "#REF!", "2027-03-24", `back\slash`, "\x00\x1f", "\uffff", "\u00a0nbsp", "铣床", "🙂", "'s'", "always", "Flexshop workbook", "Order", "Summary",
}

// renameAll gives every name in a shop another, and the same names the same.
func renameAll(in *shop.Instance, next func() string) {
	renamed := map[string]string{"": "", shop.AnyFamily: shop.AnyFamily}
	rename := func(names ...*string) {
		for _, name := range names {
			if name == nil {
				continue
			} else if _, known := renamed[*name]; !known {
				renamed[*name] = next()
			}
			*name = renamed[*name]
		}
	}
	renameEach := func(lists ...[]string) {
		for _, names := range lists {
			for i := range names {
				rename(&names[i])
			}
		}
	}
	rename(&in.Name)
	for i := range in.Calendars {
		rename(&in.Calendars[i].ID)
	}
	for i := range in.Machines {
		rename(&in.Machines[i].ID, &in.Machines[i].Calendar)
	}
	for i := range in.Resources {
		rename(&in.Resources[i].ID, &in.Resources[i].Calendar)
	}
	for _, rule := range in.Setups {
		rename(rule.From, rule.To)
		renameEach(rule.Machines)
	}
	for j, job := range in.Jobs {
		rename(&in.Jobs[j].ID)
		renameEach(job.After)
		for o := range job.Operations {
			renameOperation(&job.Operations[o], rename, renameEach)
		}
	}
}

func renameOperation(op *shop.Operation, rename func(...*string), renameEach func(...[]string)) {
	op.Name = op.Family
	rename(&op.ID, &op.Name, &op.Family)
	renameEach(append([][]string{op.After}, op.Needs...)...)
	for i := range op.Options {
		rename(&op.Options[i].Machine)
	}
	if op.Pin != nil {
		rename(&op.Pin.Machine)
	}
	if op.Actual != nil {
		rename(&op.Actual.Machine)
		renameEach(op.Actual.Resources)
	}
}

func awkwardShop(seed uint64) *shop.Instance {
	in, dice := testshop.RealShop(seed, 8), rand.New(rand.NewPCG(seed, 2))
	order := dice.Perm(len(awkwardNames))
	renameAll(in, func() (name string) {
		name, order = awkwardNames[order[0]], order[1:]
		return name
	})
	clock := in.Clock()
	forms := []string{"2006-01-02T15:04", "2006-01-02T15:04:05", "2006-01-02 15:04", "2006-01-02T15:04Z07:00"}
	in.EachInstant(func(instant *shop.Instant) {
		if *instant != "" && dice.IntN(2) == 0 {
			*instant = shop.Instant(clock.Time(clock.Ticks(*instant)).Format(forms[dice.IntN(len(forms))]))
		}
	})
	in.Jobs[0].Operations[0].Lag = float64(dice.IntN(9999)) / 1000
	in.Jobs[0].Due = shop.Instant(clock.Time(dice.Int64N(1e8)).Format("2006-01-02T15:04:05"))
	return in
}

func TestAnyShopComesBackFromItsWorkbook(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			plain, awkward := testshop.RealShop(seed, 12), awkwardShop(seed)
			requireWarning(t, requireReadsAs(t, plain, format.File{Data: workbookOf(t, plain)}), "")
			requireReadsAs(t, awkward, sheetsAsCSV(t, workbookOf(t, awkward), "Week 12 - ")...)
			// CSV has only the digits that a cell shows, but the workbook has all.
			awkward.Jobs[0].Operations[0].Options[0].Duration = 100 * rand.New(rand.NewPCG(seed, 3)).Float64()
			requireReadsAs(t, awkward, format.File{Data: workbookOf(t, awkward)})
		})
	}
}

func TestEveryFieldComesBackFromAWorkbook(t *testing.T) {
	in := read(t, everyField, "").Instance
	in.Objective[shop.Makespan], in.Jobs[0].Operations[1].Pin = 0, &shop.Pin{}
	in.Calendars[0].Weekly = append(in.Calendars[0].Weekly, shop.Shift{Days: []string{"sun", "tue"}, From: "6:05", To: "00:00"})
	data := workbookOf(t, in)
	requireWarning(t, requireReadsAs(t, in, format.File{Name: "renamed.bin", Data: data}), "")

	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	for i, file := range sheetsAsCSV(t, data, "") {
		entry, err := archive.Create(fmt.Sprintf("export/%d.csv", i))
		mustWork(t, err)
		_, err = entry.Write(file.Data)
		mustWork(t, err)
	}
	mustWork(t, archive.Close())
	requireReadsAs(t, in, format.File{Data: zipped.Bytes()})
}

func TestAShopTooLargeForExcelIsRefused(t *testing.T) {
	in := testshop.Table1()
	in.Jobs[0].Operations = slices.Repeat([]shop.Operation{{Options: make([]shop.Option, 1024)}}, 1024)
	requireFault(t, format.WriteInstanceXLSX(io.Discard, in), 0, "sheet Operations would need more than Excel's 1,048,576 rows")

	in = testshop.Table1()
	in.Jobs[0].After = slices.Repeat([]string{"J2"}, 10_000)
	requireFault(t, format.WriteInstanceXLSX(io.Discard, in), 0, "sheet Orders, row 2 would need a cell of more than")
}

func FuzzWorkbookNames(f *testing.F) {
	for _, name := range awkwardNames {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		in, count := read(t, everyField, "").Instance, 0
		renameAll(in, func() string {
			count++
			return strings.Repeat(name, count)
		})
		if in.Validate() == nil && name != shop.AnyFamily {
			requireReadsAs(t, in, format.File{Data: workbookOf(t, in)})
		}
	})
}

// FuzzWorkbookSheets changes one sheet as text, which reaches further than changing a zip file's bytes.
func FuzzWorkbookSheets(f *testing.F) {
	seed, err := format.ReadInstance(strings.NewReader(everyField), "")
	mustWork(f, err)
	data := workbookOf(f, seed.Instance)
	sheets := sheetsAsCSV(f, data, "")
	for i, file := range sheets {
		f.Add(uint8(i), file.Data)
	}
	f.Add(uint8(0), data)
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		files := slices.Clone(sheets)
		files[int(which)%len(files)].Data = data
		if imported, err := format.Read(files, format.Choices{}); err == nil {
			mustWork(t, imported.Instance.Validate())
		}
		if updated, err := format.Update(seed.Instance, files, format.Choices{}); err == nil {
			mustWork(t, updated.Instance.Validate())
		}
	})
}
