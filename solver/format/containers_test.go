package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestEveryEncodingKeepsTheNames(t *testing.T) {
	for _, test := range []struct {
		code         encoding.Encoding
		name, choice string
	}{
		{unicode.UTF8BOM, "Größe", ""}, {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "车床", ""},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Größe", ""}, {charmap.Windows1252, "Größe", ""}, {charmap.Windows1252, "Furação", ""},
		{simplifiedchinese.GBK, "车床", ""}, {simplifiedchinese.GBK, "CNC加工中心", ""}, {charmap.Windows1251, "Станок", "windows-1251"},
	} {
		data, err := test.code.NewEncoder().String("Job\tOp\tMachine\tTime\r\nA\t1\t" + test.name + "\t5\r\n")
		if err != nil {
			t.Fatal(err)
		}
		imported, err := format.Read([]format.File{{Data: []byte(data)}}, format.Choices{Encoding: test.choice})
		if err != nil || imported.Instance.Machines[0].ID != test.name {
			t.Errorf("%s in %v: got %+v, %v", test.name, test.code, imported.Instance, err)
		}
	}
}

// plannersBook has a title, merged cells, times and dates as Excel keeps them, and a hidden sheet.
func plannersBook(tb testing.TB, from1904 bool) format.File {
	tb.Helper()
	book := excelize.NewFile()
	const sheet = "Sheet1"
	elapsed, err := book.NewStyle(&excelize.Style{CustomNumFmt: new("[h]:mm")})
	_, noSheet := book.NewSheet("Old")
	err = errors.Join(err, noSheet, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}),
		book.SetCellStr(sheet, "B1", "Week 12"), book.MergeCell(sheet, "B1", "F1"),
		book.SetSheetRow(sheet, "B3", &[]string{"Job", "Op", "Machine", "Time", "Due"}),
		book.SetSheetRow(sheet, "B4", &[]string{"A", "1", "M1"}), book.SetCellStr(sheet, "C5", "2"),
		book.MergeCell(sheet, "B4", "B5"), book.MergeCell(sheet, "D4", "D5"),
		book.SetCellFloat(sheet, "E4", 1.0625, -1, 64), book.SetCellStyle(sheet, "E4", "E4", elapsed), book.SetCellFloat(sheet, "E5", 1.125, -1, 64),
		book.SetCellValue(sheet, "F4", time.Date(2027, 3, 4, 14, 0, 0, 0, time.UTC)),
		book.SetSheetRow("Old", "A1", &[]string{"Job", "Op", "Machine", "Time"}), book.SetSheetVisible("Old", false))
	data, unwritten := book.WriteToBuffer()
	if err = errors.Join(err, unwritten); err != nil {
		tb.Fatal(err)
	}
	return format.File{Name: "named wrongly.csv", Data: data.Bytes()}
}

func TestAWorkbookIsReadAsItShows(t *testing.T) {
	for _, file := range []format.File{plannersBook(t, false), plannersBook(t, true), zipped(t, plannersBook(t, false))} {
		imported, err := format.Read([]format.File{file}, format.Choices{})
		if err != nil {
			t.Fatal(err)
		}
		const want = "A due 2027-03-04T14:00 (1 M1=1530; 2 M1=1.125)"
		if got := digest(imported.Instance); got != want || !strings.Contains(strings.Join(imported.Warnings, "\n"), "sheet Old: it is hidden") {
			t.Errorf("got %s with %q, want %s", got, imported.Warnings, want)
		}
	}
}

func TestTablesTogetherOrZippedAreOneShop(t *testing.T) {
	files := tables(routed)
	text := format.File{Name: "small.fjs", Data: []byte("1 1\n1 1 1 5\n")}
	if groups := format.Group([]format.File{files[0], text, files[1]}); len(groups) != 2 || len(groups[0]) != 1 || len(groups[1]) != 2 {
		t.Errorf("got the groups %v", groups)
	}
	imported, err := format.Read([]format.File{zipped(t, files[1], files[0], format.File{Name: "__MACOSX/._Orders.csv", Data: []byte{0}})}, format.Choices{})
	if want := "S1 x10 (10 Mill=30+1.5/pc; 20 Saws=0+.5/pc)"; err != nil || digest(imported.Instance) != want {
		t.Errorf("got %+v, %v, want %s", imported, err, want)
	}
	if _, err := format.Read(append(files, text), format.Choices{}); err == nil || !strings.Contains(err.Error(), "small.fjs: it is an instance by itself") {
		t.Errorf("got %v", err)
	}
}

// withSheet is the smallest workbook around a worksheet's XML.
func withSheet(tb testing.TB, worksheet string) format.File {
	tb.Helper()
	return zipped(tb,
		format.File{Name: "xl/workbook.xml", Data: []byte(`<workbook><sheets><sheet name="S" id="r"/></sheets></workbook>`)},
		format.File{Name: "xl/_rels/workbook.xml.rels", Data: []byte(`<R><Relationship Id="r" Type="/worksheet" Target="s.xml"/></R>`)},
		format.File{Name: "xl/s.xml", Data: []byte(worksheet)})
}

func TestInputPastALimitIsRefusedInBoundedMemory(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "shop.csv", Method: zip.Deflate, UncompressedSize64: 1 << 40}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	numbered := func(row string, count int) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, row, i)
		}
		return text.String()
	}
	const header = "Job,Op,Machine,Time\n"
	for want, files := range map[string][]format.File{
		"megabytes once unzipped":        {{Data: bomb.Bytes()}},
		"rows":                           tables(header + strings.Repeat("A,1,M,1\n", 2_300_000)),
		"cells":                          {withSheet(t, strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 5000))},
		"megabytes in one cell or tag":   {withSheet(t, "<row"+strings.Repeat(` a=""`, 1<<20)+"/>")},
		"megabytes of text":              {withSheet(t, `<row><c t="str"><v>`+strings.Repeat("a", 1<<20)+`</v></c></row><mergeCell ref="A1:ZZ1"/>`)},
		"cells, counting the empty ones": tables("Job,Op" + numbered(",M%d", 5000) + strings.Repeat("\nA,1,1", 20_000)),
		"machines":                       tables(header + numbered("A,1,M%d,1\n", 6000)),
		"operations":                     tables("== a / Order,Product\n" + numbered("S%d,P\n", 3000) + "== b / Product,Op,Machine,Time\n" + numbered("P,%d,M,1\n", 3000)),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := format.Read(files, format.Choices{})
		runtime.ReadMemStats(&after)
		if limit, ok := errors.AsType[*shop.LimitError](err); !ok || limit.What != want || after.TotalAlloc-before.TotalAlloc > 600<<20 {
			t.Errorf("got %v after %d MB, want too many %s", err, (after.TotalAlloc-before.TotalAlloc)>>20, want)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<row><c t="str"><v>Job</v></c><c t="inlineStr"><is><t>Route</t></is></c></row><row r="3"><c><v>1</v></c><c r="B3" t="str"><v>M[5]</v></c></row>`)
	f.Add(`<row r="1"><c r="A1" s="9"><f>1+1</f></c></row><mergeCell ref="A1:C9"/>`)
	f.Fuzz(func(t *testing.T, worksheet string) {
		if imported, err := format.Read([]format.File{withSheet(t, worksheet)}, format.Choices{}); err == nil && imported.Instance.Validate() != nil {
			t.Errorf("the instance is not valid: %v", imported.Instance.Validate())
		}
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(zipped(f, tables(routed)...).Data)
	f.Add(plannersBook(f, false).Data)
	f.Fuzz(func(t *testing.T, data []byte) {
		if imported, err := format.Read([]format.File{{Data: data}}, format.Choices{}); err == nil && imported.Instance.Validate() != nil {
			t.Errorf("the instance is not valid: %v", imported.Instance.Validate())
		}
	})
}
