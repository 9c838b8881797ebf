package main

import (
	"path/filepath"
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
