package main

import (
	"strings"
	"testing"
)

func TestABackupDoesNotTakeADashForAFileName(t *testing.T) {
	got := invoke(t.Context(), "", "backup", "--data", t.TempDir(), "-")
	if got.status != exitWrongUsage || !strings.Contains(got.err, "name a file") {
		t.Errorf("got %+v", got)
	}
}
