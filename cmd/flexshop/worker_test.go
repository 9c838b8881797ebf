package main

import (
	"strings"
	"testing"
)

func TestAWorkerRefusesTheWebAppsAddress(t *testing.T) {
	got := invoke(t.Context(), "", "worker", "--join", "http://127.0.0.1:0")
	if got.status != exitWrongUsage || !strings.Contains(got.err, "nats:// address") {
		t.Errorf("got %+v", got)
	}
}
