package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/encoding/unicode"

	"github.com/flexshop/flexshop/solver/shop"
)

// queue puts a job of each name on one machine, for one unit each.
func queue(machine string, jobs ...string) (*shop.Instance, *shop.Schedule) {
	in := &shop.Instance{Version: 1, Name: "Works", Machines: []shop.Machine{{ID: machine}}}
	schedule := &shop.Schedule{Version: shop.ScheduleVersion, Algorithm: "fifo"}
	for i, job := range jobs {
		in.Jobs = append(in.Jobs, shop.Job{ID: job, Operations: []shop.Operation{{ID: "cut", Options: []shop.Option{{Machine: machine, Duration: 1}}}}})
		schedule.Operations = append(schedule.Operations, shop.Placement{Job: job, Operation: "cut", Machine: machine, Start: float64(i), End: float64(i + 1)})
	}
	return in, schedule
}

func numbered(count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprint("J", i))
	}
	return names
}

var (
	streams   = regexp.MustCompile(`(?s)\nstream\n(.*?)\nendstream`)
	shownText = regexp.MustCompile(`(?s)Td \(((?:\\.|[^\\()])*)\) Tj`)
	unescape  = strings.NewReplacer(`\\`, `\`, `\(`, "(", `\)`, ")", `\r`, "\r")
)

// written returns the texts of each page in the order of drawing, with a | around each.
func written(t *testing.T, in *shop.Instance, schedule *shop.Schedule) (pages []string) {
	t.Helper()
	var file bytes.Buffer
	if err := Write(&file, in, schedule); err != nil {
		t.Fatal(err)
	}
	for _, stream := range streams.FindAllSubmatch(file.Bytes(), -1) {
		packed, err := zlib.NewReader(bytes.NewReader(stream[1]))
		if err != nil {
			continue // a font's table
		}
		content, _ := io.ReadAll(packed)
		page := "|"
		for _, shown := range shownText.FindAllSubmatch(content, -1) {
			text, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().String(unescape.Replace(string(shown[1])))
			page += text + "|"
		}
		if page != "|" {
			pages = append(pages, page)
		}
	}
	return pages
}

func requireText(t *testing.T, page string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(page, want) {
			t.Errorf("%q is not in %s", want, page)
		}
	}
}

func TestLateJobsComeFirstThenTheChartThenTheWorkList(t *testing.T) {
	in, schedule := queue("Saw", "Door", "Frame")
	in.Jobs[1].Due = "0.5"
	pages := written(t, in, schedule)
	if len(pages) != 3 {
		t.Fatalf("got %q", pages)
	}
	requireText(t, pages[0], "seed 0|Late jobs|1 of 2|", "|Frame|1.5|0.5|2|1|Utilisation|", "|Page 1 of 3|")
	requireText(t, pages[1], "|Saw|100%|", "|Door · cut|! Frame · cut|", "|Makespan 2|", "|Late job|")
	requireText(t, pages[2], "|Saw|", "|Door|cut|0|1|1|Frame|cut|1|2|1|1.5|")
}

func TestNamesStayText(t *testing.T) {
	names := []string{"=1+1", "<b>x</b>", `a) Tj (b\`, "{nb}", "Zażółć gęślą", "Máy tiện số một", "Τόρνος", "Фрезерный ґє", "Şığ ĩĨ"}
	in, schedule := queue("Cafe\u0301", names...)
	pages := written(t, in, schedule)
	for _, name := range append(names, "Café") {
		requireText(t, pages[len(pages)-1], "|"+name+"|")
	}
	if strings.ContainsRune(strings.Join(pages, ""), missingLetter) {
		t.Errorf("a letter is missing from %q", pages)
	}
}

func TestOtherScriptsPointToThePrintLayout(t *testing.T) {
	for name, want := range map[string]string{"车床 1": "|□□ 1|", "🛠️ fix": "|□ fix|", "שלום": "|□□□□|"} {
		in, schedule := queue("Saw", name)
		pages := written(t, in, schedule)
		requireText(t, pages[0], "cannot show", "then Print")
		requireText(t, pages[2], want, missingLettersFooter)
	}
}

func TestTheBoldFontHasTheSameLetters(t *testing.T) {
	bold, err := sfnt.Parse(liberationsansbold.TTF)
	if err != nil {
		t.Fatal(err)
	}
	for r := range inFont() {
		if glyph, _ := bold.GlyphIndex(nil, r); glyph == 0 {
			t.Errorf("it lacks %U", r)
		}
	}
}

func TestALongWordWrapsWithinItsWidth(t *testing.T) {
	d, word := newDocument(""), strings.Repeat("Ж", 200)
	lines := d.wrap(word, bodyStyle, 100)
	if strings.Join(lines, "") != word || d.width(lines[0], bodyStyle) > 100 {
		t.Errorf("got %q", lines)
	}
}

func TestAHugeScheduleStatesItsLimitsAndRepeatsHeaders(t *testing.T) {
	in, schedule := queue("Saw", numbered(10_001)...)
	pages := written(t, in, schedule)
	requireText(t, pages[0], "limited to 60 pages", "first 10000 of 10001 operations")
	requireText(t, pages[60], "limited to 60 pages")
	requireText(t, pages[61], "|Saw|Work list", "|J0|cut|0|1|1|")
	requireText(t, pages[62], "|Saw (continued)|", "|Job|Operation|Start|End|Duration|", fmt.Sprintf("|Page 63 of %d|", len(pages)))
}
