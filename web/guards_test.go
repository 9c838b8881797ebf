package web

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
)

func TestAnythingButLoopbackAloneRequiresAccounts(t *testing.T) {
	for config, want := range map[*Config]bool{
		{Addr: "127.0.0.1:0"}: false, {Addr: "localhost:0"}: false, {Addr: "[::1]:0"}: false,
		{Addr: ":0"}: true, {Addr: "0.0.0.0:0"}: true, {Addr: "plant.example:0"}: true, {Addr: "127.0.0.1:0", PublicURL: "https://plan.example"}: true,
	} {
		if config.requiresAccounts() != want {
			t.Errorf("%+v: want %v", config, want)
		}
	}
}

func TestOnlyLoopbackHostsAreAnswered(t *testing.T) {
	a := boot(t)
	for host, status := range map[string]int{"LOCALHOST:1": 200, "[::1]:1": 200, "shop.example": 403, "localhost.example": 403, "127.0.0.1.example:1": 403} {
		a.send("GET", "/", "", "Host: "+host).is(status)
		a.send("GET", "/api/v1/instances", "", "Host: "+host).is(status)
		a.send("GET", "/healthz", "", "Host: "+host).is(200)
	}
}

func TestCrossSiteWritesAreRefused(t *testing.T) {
	a := boot(t)
	for _, mark := range []string{"Origin: https://shop.example", "Origin: null", "Origin: http://127.0.0.1:1", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site"} {
		a.send("POST", "/api/v1/instances", smallShop, mark).isProblem(403)
		a.send("POST", "/instances/samples?sample=Print+shop", "", mark).is(403, "another site")
		a.send("GET", "/", "", mark).is(200)
	}
	a.requireNoInstances()
}

func TestSocketsRefuseOtherOrigins(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", smallShop), brief)
	for _, path := range []string{run + "/live", "/api/v1" + run + "/events"} {
		for origin, want := range map[string]int{a.url: 101, "https://shop.example": 403} {
			if _, status := a.dial(path, http.Header{"Origin": {origin}}); status != want {
				t.Errorf("%s from %s: got %d, want %d", path, origin, status, want)
			}
		}
	}
}

func TestEveryResponseHasAStrictPolicy(t *testing.T) {
	a := boot(t)
	for _, path := range []string{"/", "/absent", "/static/icon.svg", "/api/v1/instances"} {
		header := a.get(path).header
		policy := header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s: got %v", path, header)
		}
	}
}

func TestAHugeRequestIsRefusedUnread(t *testing.T) {
	conn := must(net.Dial("tcp", strings.TrimPrefix(boot(t).url, "http://")))
	defer conn.Close()
	must(fmt.Fprintf(conn, "POST /instances/upload HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n", maxRequestBytes+1))
	if line := must(bufio.NewReader(conn).ReadString('\n')); !strings.Contains(line, " 413 ") {
		t.Errorf("got %q", line)
	}
}
