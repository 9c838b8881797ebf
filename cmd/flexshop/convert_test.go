package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestConvertGoesBothWays(t *testing.T) {
	asJSON, asText := filepath.Join(t.TempDir(), "small.json"), filepath.Join(t.TempDir(), "small.fjs")
	succeed(t, "", "convert", tempFile(t, "small.txt", smallShop), asJSON)
	if got := succeed(t, "", "convert", asJSON, asText); got.out+got.err != "" {
		t.Errorf("a conversion without loss printed %+v", got)
	}
	if got, want := succeed(t, "", "convert", asText, "-").out, contentOf(t, asJSON); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestConvertWarnsOfWhatTextLoses(t *testing.T) {
	path := filepath.Join(t.TempDir(), "door.fjs")
	requireText(t, succeed(t, namedShop, "convert", "-", path).err, "warning:", "machine names, job names, operation names")
	requireText(t, contentOf(t, path), "1  1 1 2.5")
}

const releasedShop = `{"version":1,"name":"Late","time_unit":"hour","machines":[{"id":"M1"}],
	"jobs":[{"id":"J1","release":3,"operations":[{"id":"1","options":[{"machine":"M1","duration":2}]}]}]}`

func TestConvertRefusesTextThatWouldLoseRules(t *testing.T) {
	path := filepath.Join(t.TempDir(), "late.fjs")
	got := invoke(t.Context(), releasedShop, "convert", "-", path)
	if _, err := os.Stat(path); got.status != exitWrongInput || err == nil {
		t.Errorf("got %+v, and the file gives %v", got, err)
	}
	requireText(t, got.err, "cannot hold the release dates,")
	requireText(t, succeed(t, strings.Replace(releasedShop, "release", "quantity", 1), "convert", "-", path).err, "warning:", "clock time, quantities")
}

func TestConvertGoesThroughExcel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "late.xlsx")
	succeed(t, releasedShop, "convert", "-", path)
	if got, want := succeed(t, "", "convert", path, "-"), succeed(t, releasedShop, "convert", "-", "-"); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
