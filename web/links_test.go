package web

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"path"
	"regexp"
	"strings"
	"testing"
	"time"
)

// requireOwnLinks fails on an address in a page that its reader could not open.
func (r reply) requireOwnLinks(link string) {
	r.t.Helper()
	for _, match := range regexp.MustCompile(`(?:href|action|data-socket|hx-\w+)="(/[^"]*)"`).FindAllStringSubmatch(r.body, -1) {
		if !strings.HasPrefix(match[1], link) && !strings.HasPrefix(match[1], "/static/") && !strings.HasPrefix(match[1], "/signin?") {
			r.t.Errorf("%s leads to %s", r.path, match[1])
		}
	}
}

func TestALinkOpensItsTargetAlone(t *testing.T) {
	admin := bootTeam(t)
	instance, run := admin.published(datedShop)
	admin.submit(run+"/comments", "text=Between us").is(200, "Between us")
	other, guest := admin.solved(admin.add("Gates", smallShop)), admin.stranger()
	toRun, toPlan := admin.shareLink(run, "").Path, admin.shareLink(instance+"/plan", "").Path

	for link, pages := range map[string][]string{toRun: {"", "?print", "?about=1", "?id=" + path.Base(other)}, toPlan: {"", "/wall", "/codes", "/list?machine=Saw"}} {
		for _, page := range pages {
			got := guest.get(link+page).is(200, "Doors")
			got.requireOwnLinks(link)
			for _, private := range []string{"Between us", "Gates", "admin"} {
				got.lacks(private)
			}
		}
	}
	frame := frameWith(t, guest.watching(toRun, "about=1"), "Gantt chart")
	frame.requireOwnLinks(toRun)
	frame.lacks("Between us")
	guest.get(toRun+"/download/csv").is(200, "Saw")
	guest.get(toPlan+"/codes").is(200, toPlan+"/list?machine=Saw", toPlan+"/list?operator=Setter")

	admin.api("DELETE", instance, "").is(204)
	guest.get(toRun).is(404)
	guest.get(toPlan).is(404)
}

func TestRevokingALinkCutsOffThoseWhoWatch(t *testing.T) {
	admin := bootTeam(t)
	instance := admin.add("", hardShop())
	run, guest := admin.solve(instance, `{"algorithm": "glre", "time_limit_seconds": 3600, "threads": 1}`), admin.stranger()
	kept := admin.shareLink(run, "").Path
	for target, firstFrame := range map[string]string{run: "Gantt chart", instance + "/plan": "No plan is published"} {
		page := admin.submit(target+"/share", "hours=24").is(200, "QR code of the link", "expires")
		page.lacks("cannot reach")
		link := page.find(`value="` + teamURL + `(/[rp]/\w{26})"`)
		socket := guest.watching(link, "by=job")
		frameWith(t, socket, firstFrame)
		admin.submit(page.find(`(/links/\w+/revoke)`)).is(200).lacks(link)
		requireClose(t, socket, closedCutOff)
		guest.get(link).is(404, "revoked")
	}
	guest.get(kept).is(200)
	admin.submit(run+"/share", "hours=-1").is(422)
}

func TestALinkExpiresWhileItIsWatched(t *testing.T) {
	t.Parallel()
	admin := bootTeam(t)
	_, run := admin.published(smallShop)
	link := admin.shareLink(run, `{"expires_in_seconds": 2}`).Path
	requireClose(t, admin.stranger().watching(link, "by=job"), closedCutOff)
	admin.stranger().get(link).is(404, "expired")
	admin.api("GET", run+"/links", "").is(200, `"total":0`)
}

func TestASocketThatOffersSeveralProtocolsIsCutOffToo(t *testing.T) {
	t.Parallel()
	a := boot(t)
	_, run := a.published(smallShop)
	link := a.shareLink(run, "")
	conn := must(net.Dial("tcp", strings.TrimPrefix(a.url, "http://")))
	defer conn.Close()
	check(conn.SetDeadline(time.Now().Add(patience / 4)))
	must(fmt.Fprintf(conn, "GET %s/live HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket, other\r\n"+
		"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n", link.Path))
	received := bufio.NewReader(conn)
	response, err := http.ReadResponse(received, nil)
	check(err)
	defer response.Body.Close()
	a.api("DELETE", "/links/"+link.ID, "").is(204)
	if _, err := io.ReadAll(received); err != nil || response.StatusCode != http.StatusSwitchingProtocols {
		t.Errorf("got %s, then %v", response.Status, err)
	}
}

func TestSharingOnLoopbackSaysHowToLetOthersIn(t *testing.T) {
	a := boot(t)
	a.get(a.solved(a.add("", smallShop))+"/share").is(200, "Others cannot reach", "--addr 0.0.0.0:8080")
}
