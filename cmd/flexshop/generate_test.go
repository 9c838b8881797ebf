package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestGenerateFollowsItsFlags(t *testing.T) {
	for flags, want := range map[string]shop.Size{
		"":             {Jobs: 10, Machines: 6, Operations: 50, Options: 150},
		"--machines 2": {Jobs: 10, Machines: 2, Operations: 50, Options: 100},
		"--jobs 3 --machines 5 --operations 2 --flexibility 4": {Jobs: 3, Machines: 5, Operations: 6, Options: 24},
	} {
		for _, name := range []string{"random.json", "random.fjs"} {
			path := filepath.Join(t.TempDir(), name)
			succeed(t, "", append(strings.Fields("generate "+flags), "-o", path)...)
			imported, err := format.ReadInstance(strings.NewReader(contentOf(t, path)), name)
			if err != nil {
				t.Fatal(err)
			}
			if got := imported.Instance.Size(); got != want {
				t.Errorf("%q as %s: got %+v, want %+v", flags, name, got, want)
			}
		}
	}
}

func TestGenerateRepeatsForASeed(t *testing.T) {
	with := func(seed string) string {
		_, jobs, _ := strings.Cut(succeed(t, "", "generate", "--seed", seed).out, `"jobs"`)
		return jobs
	}
	if first := with("4"); first != with("4") || first == with("5") {
		t.Error("the seed does not decide the instance")
	}
}
