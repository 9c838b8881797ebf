package main

import (
	"path/filepath"
	"testing"
)

func TestTemplateWritesAWorkbookToFillIn(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shop.xlsx")
	succeed(t, "", "template", path)
	requireText(t, invoke(t.Context(), "", "solve", path).err, "shop.xlsx, sheet Operations: there are no operations yet")
	if got := invoke(t.Context(), "", "template", path+".csv"); got.status != exitWrongUsage {
		t.Errorf("got %+v", got)
	}
}
