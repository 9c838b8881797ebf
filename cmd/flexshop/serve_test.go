package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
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

func TestEveryFlagOfServeIsAVariable(t *testing.T) {
	help := strings.Join(strings.Fields(succeed(t, "", "serve", "--help").out), " ")
	flags := regexp.MustCompile(`--([a-z-]+)=`).FindAllStringSubmatch(help, -1)
	if len(flags) == 0 {
		t.Fatalf("no flags in %s", help)
	}
	for _, flag := range flags {
		requireText(t, help, "($FLEXSHOP_"+strings.ToUpper(strings.ReplaceAll(flag[1], "-", "_"))+")")
	}
}

func TestTheFirstStartWithAccountsPrintsALink(t *testing.T) {
	t.Setenv("FLEXSHOP_PUBLIC_URL", publicURL)
	ctx, interrupt := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	go func() {
		defer out.Close()
		run(ctx, []string{"serve", "--addr=127.0.0.1:0", "--data", t.TempDir()}, &console{out: out, err: t.Output()})
	}()
	lines := bufio.NewReader(printed)
	_, _ = lines.ReadString('\n') // a failure shows as the lack of the rest
	interrupt()
	rest, _ := io.ReadAll(lines)
	requireText(t, string(rest), "one-time link: "+publicURL+"/join/")
}
