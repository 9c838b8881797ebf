package shop_test

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

// lineUp has a word for each machine, with a letter for each job in its order. A dot is a wait.
func lineUp(machines string) *shop.Schedule {
	var s shop.Schedule
	for m, jobs := range strings.Fields(machines) {
		for at, job := range jobs {
			if job != '.' {
				s.Operations = append(s.Operations, shop.Placement{Job: string(job), Machine: string(rune('0' + m)), Start: float64(at), End: float64(at + 1)})
			}
		}
	}
	return &s
}

func TestMovedNamesTheFewestOperations(t *testing.T) {
	for after, want := range map[string]string{
		"abcd ef": "", "..ab.cd e.f": "", "xabcd ef": "", "acd ef": "",
		"bcda ef": "a", "dabc ef": "d", "abd ecf": "c", "ef abcd": "aebfcd",
	} {
		got := ""
		for _, change := range shop.Moved(lineUp("abcd ef"), lineUp(after)) {
			got += change.After.Job
		}
		if got != want {
			t.Errorf("to %q: moved %q, want %q", after, got, want)
		}
	}
}
