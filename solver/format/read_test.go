package format_test

import (
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEncodingsAndLineEndsMakeNoDifference(t *testing.T) {
	for text, want := range map[string]string{flexibleText: flexibleOutline, jobShopText: jobShopOutline, instanceJSON: instanceOutline} {
		for name, variant := range map[string]string{
			"byte-order mark": "\ufeff" + text,
			"UTF-16LE":        inUTF16(binary.LittleEndian, text),
			"UTF-16BE":        inUTF16(binary.BigEndian, text),
			"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":              strings.ReplaceAll(text, "\n", "\r"),
			"tabs":            strings.ReplaceAll(text, " ", "\t"),
			"blank lines":     "\n" + strings.ReplaceAll(text, "\n", " \n\n"),
		} {
			if got := outline(read(t, variant, "").Instance); got != want {
				t.Errorf("%s: got %s, want %s", name, got, want)
			}
		}
	}
}

func TestAnInstanceIsNamedAfterItsFile(t *testing.T) {
	for filename, want := range map[string]string{
		"plans/week 1.fjs": "week 1", `C:\plans\week.2.FJS`: "week.2", "": "Untitled", ".fjs": "Untitled", "a\xff.fjs": "a?",
	} {
		if got := read(t, flexibleText, filename).Instance.Name; got != want {
			t.Errorf("%q: got %q, want %q", filename, got, want)
		}
	}
	if got := read(t, instanceJSON, "other.json").Instance.Name; got != "Monday" {
		t.Errorf("an instance that names itself is called %q", got)
	}
}

func TestHugeCountsTakeNoMemory(t *testing.T) {
	for text, cause := range map[string]string{
		"2000000000 5\n1 1 1 1\n":    "line 1: too many jobs",
		"1 1e18\n1 1 1 1\n":          "line 1: too many machines",
		"200000 5\n1 1 1 1\n":        "line 1: the header says 200000 jobs",
		"1 5\n2000000000 1 1 1\n":    "line 2: job 1 declares 2000000000 operations",
		"1 5\n1 9000000000000 1 1\n": "line 2: job 1, operation 1 declares 9000000000000 pairs",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := format.ReadInstance(strings.NewReader(text), "a.fjs")
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", text, err, cause)
		}
		// The race detector empties pools, which costs some hundreds of KB. 200,000 jobs would take tens of MB.
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 2<<20 {
			t.Errorf("%q took %d bytes", text, taken)
		}
	}
}

type endlessZeros struct{}

func (endlessZeros) Read(buffer []byte) (int, error) {
	clear(buffer)
	return len(buffer), nil
}

func TestInputPastALimitIsRefusedByName(t *testing.T) {
	for _, test := range []struct {
		what string
		file io.Reader
	}{
		{"megabytes", endlessZeros{}},
		{"machines", strings.NewReader(`{"machines": [` + strings.Repeat("{},", shop.MaxMachines) + "{}]}")},
		{"operations", strings.NewReader(`{"jobs": [{"operations": [` + strings.Repeat("{},", shop.MaxOperations) + "{}]}]}")},
		{"operations", strings.NewReader("1 1\n200001" + strings.Repeat(" 1 1 1", shop.MaxOperations+1))},
	} {
		_, err := format.ReadInstance(test.file, "")
		if limit, ok := errors.AsType[*shop.LimitError](err); !ok || limit.What != test.what {
			t.Errorf("got %v, want too many %s", err, test.what)
		}
	}
}

func TestAFailedReadKeepsItsCause(t *testing.T) {
	if _, err := format.ReadInstance(iotest.ErrReader(io.ErrClosedPipe), ""); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestADamagedFileIsRefusedOrValid(t *testing.T) {
	for _, text := range []string{flexibleText, jobShopText, instanceJSON} {
		for i := range len(text) {
			for _, damaged := range []string{text[:i], text[:i] + text[i+1:], text[:i] + "9" + text[i:], text[:i] + "\n" + text[i:]} {
				imported, err := format.ReadInstance(strings.NewReader(damaged), "")
				if _, refused := errors.AsType[*shop.FaultError](err); !refused && (err != nil || imported.Instance.Validate() != nil) {
					t.Fatalf("%q is neither valid nor refused with a fault: %v", damaged, err)
				}
			}
		}
	}
}
