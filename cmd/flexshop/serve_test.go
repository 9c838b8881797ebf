package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestServeIsTheDefaultAndRunsUntilInterrupted(t *testing.T) {
	data := filepath.Join(t.TempDir(), "data")
	t.Setenv("FLEXSHOP_ADDR", "127.0.0.1:0")
	t.Setenv("FLEXSHOP_DATA", data)
	ctx, interrupt := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	status := make(chan int, 1)
	go func() {
		defer out.Close()
		status <- run(ctx, nil, &console{out: out, err: t.Output()})
	}()
	defer func() {
		interrupt()
		if got := <-status; got != exitDone {
			t.Errorf("got status %d", got)
		}
	}()

	line, _ := bufio.NewReader(printed).ReadString('\n')
	printed.Close()
	url := strings.TrimSpace(strings.TrimPrefix(line, "Flexshop is running at "))
	response, err := http.Get(url + "/healthz")
	if err != nil {
		t.Fatal(err)
	}
	response.Body.Close()
	if _, err := os.Stat(filepath.Join(data, "flexshop.db")); err != nil || response.StatusCode != http.StatusOK {
		t.Errorf("got %s and %v", response.Status, err)
	}

	for cause, args := range map[string][]string{
		"another address with --addr": {"serve", "--addr", strings.TrimPrefix(url, "http://"), "--data", t.TempDir()},
		"another folder with --data":  {"serve"},
		"create the data folder":      {"serve", "--data", tempFile(t, "file", "")},
	} {
		if got := invoke(t.Context(), "", args...); got.status != exitWrongInput || !strings.Contains(got.err, cause) {
			t.Errorf("%v: got %+v, want %q", args, got, cause)
		}
	}
}

func TestServeNamesAWrongFlag(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel() // so that nothing is served even if the guard breaks
	for _, flag := range []string{"--addr=8080", "--public-url=shop.example", "--public-url=https://shop.example/plan", "--tls-key=key.pem", "--oidc-client-id=app", "--oidc-role=boss"} {
		got := invoke(ctx, "", "serve", "--data", t.TempDir(), "--addr=127.0.0.1:0", flag)
		if name, _, _ := strings.Cut(flag, "="); got.status != exitWrongUsage || !strings.Contains(got.err, name) {
			t.Errorf("%s: got %+v", flag, got)
		}
	}
}
