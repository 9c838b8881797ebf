package format_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func FuzzResearchText(f *testing.F) {
	f.Add(flexibleText, uint8(1))
	f.Add(jobShopText, uint8(2))
	for _, layout := range researchLayouts {
		if layout.text[0] != '{' {
			f.Add(layout.text, uint8(0))
		}
	}
	names := []string{"a.txt", "a.fjs", "a.jsp"}
	f.Fuzz(func(t *testing.T, text string, name uint8) {
		requireValidOrRefused(t, text, names[int(name)%len(names)])
	})
}

func FuzzInstanceJSON(f *testing.F) {
	f.Add(instanceJSON)
	for _, layout := range researchLayouts {
		if layout.text[0] == '{' {
			f.Add(layout.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) { requireValidOrRefused(t, text, "a.json") })
}

func FuzzScheduleJSON(f *testing.F) {
	f.Add(scheduleJSON)
	f.Fuzz(func(t *testing.T, text string) {
		schedule, err := format.ReadSchedule(strings.NewReader(text))
		if !isFaultOrLimit(err) && (err != nil || schedule.Operations == nil) {
			t.Fatalf("neither a schedule nor refused with a cause: %v", err)
		}
	})
}

func requireValidOrRefused(t *testing.T, text, filename string) {
	t.Helper()
	imported, err := format.ReadInstance(strings.NewReader(text), filename)
	if isFaultOrLimit(err) {
		return
	} else if err != nil {
		t.Fatalf("refused without a cause: %v", err)
	}
	if err := imported.Instance.Validate(); err != nil {
		t.Fatalf("read, but not valid: %v", err)
	}
}

func isFaultOrLimit(err error) bool {
	_, wrong := errors.AsType[*shop.FaultError](err)
	_, tooLarge := errors.AsType[*shop.LimitError](err)
	return wrong || tooLarge
}
