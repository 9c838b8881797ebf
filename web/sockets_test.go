package web

import (
	"strings"
	"testing"

	"github.com/gorilla/websocket"
)

type event struct {
	Status     string
	Place      int
	Generation int
	Best, Mean *float64
}

func (a *app) events(run string) *websocket.Conn {
	conn, _ := a.dial("/api/v1"+run+"/events", nil)
	return conn
}

func nextEvent(conn *websocket.Conn) (e event) {
	check(conn.ReadJSON(&e))
	return e
}

func requireClose(t *testing.T, conn *websocket.Conn, code int) {
	t.Helper()
	var err error
	for err == nil {
		_, _, err = conn.ReadMessage()
	}
	if !websocket.IsCloseError(err, code) {
		t.Errorf("got %v, want close code %d", err, code)
	}
}

func TestEveryViewerOfEventsStartsFromThePresentState(t *testing.T) {
	a := boot(t)
	instance := a.add("", hardShop())
	run, waiting := a.solve(instance, endless), a.solve(instance, endless)
	if e := nextEvent(a.events(waiting)); e != (event{Status: "queued", Place: 1}) {
		t.Errorf("a waiting run began with %+v", e)
	}

	early := a.events(run)
	var seen event
	for seen.Generation < 3 {
		seen = nextEvent(early)
	}
	if e := nextEvent(a.events(run)); e.Status != "running" || e.Generation < seen.Generation || *e.Best > *seen.Best || *e.Mean < *e.Best {
		t.Errorf("a second viewer began with %+v after %+v", e, seen)
	}

	result := decode[resource](a.api("POST", run+"/stop", "").is(200))
	for seen.Status == "running" {
		seen = nextEvent(early)
	}
	late := a.events(run)
	for conn, last := range map[*websocket.Conn]event{early: seen, late: nextEvent(late)} {
		if last.Status != "stopped" || *last.Best != result.Schedule.Objective {
			t.Errorf("the last frame is %+v", last)
		}
		requireClose(t, conn, websocket.CloseNormalClosure)
	}
}

func TestTheLiveSocketDrawsTheViewThatIsAskedFor(t *testing.T) {
	a := boot(t)
	run := a.solve(a.add("", smallShop), brief)
	a.await(run, "done")
	conn, _ := a.dial(run+"/live", nil)
	for i, test := range []struct{ view, want string }{
		{"width=500", `viewBox="0 0 500 `},
		{"width=500&from=1&to=2", `data-from="1" data-to="2"`},
		{"by=job&width=NaN&from=-Inf&rows=%zz", "Gantt chart by job"},
	} {
		check(conn.WriteMessage(websocket.TextMessage, []byte(test.view)))
		_, frame, err := conn.ReadMessage()
		if err != nil || !strings.Contains(string(frame), test.want) {
			t.Fatalf("%s: got %v and %s", test.view, err, frame)
		}
		if hasSummary := strings.Contains(string(frame), `id="summary"`); hasSummary != (i == 0) {
			t.Errorf("%s: the summary belongs in the first frame alone", test.view)
		}
	}
}

func TestSocketsSayWhenTheirRunIsDeleted(t *testing.T) {
	const notFound = 4404
	a := boot(t)
	instance := a.add("", hardShop())
	run := a.solve(instance, endless)
	watching := a.events(run)
	a.api("DELETE", instance, "").is(204)
	requireClose(t, watching, notFound)
	if _, status := a.dial(run+"/live", nil); status != 404 {
		t.Errorf("a new socket got status %d", status)
	}
}
