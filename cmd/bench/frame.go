package main

import (
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/gorilla/websocket"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/shop"
)

// measureFrame reports the largest frames that shops of 100,000 operations send.
func measureFrame(a rig.Client) error {
	printHeader("100,000 operations", "Machines", "Views", "Largest frame, run page", "Largest frame, board", "Slowest redraw, board")
	for _, machines := range []int{10, 100, 1000} {
		for _, kind := range []string{"plain", "real"} {
			in, err := hugeShop(machines, kind == "real")
			if err != nil {
				return err
			}
			f, err := largestFrames(a, in)
			if err != nil {
				return err
			}
			fmt.Printf("| %s | %d | %d | %d KB | %d KB | %d ms |\n", kind, machines, f.views, f.live/1000, f.board/1000, f.slowest.Milliseconds())
		}
	}
	return nil
}

// hugeShop has 100,000 operations. A real one has shifts, changeovers, a crew and due dates, many of which it misses.
func hugeShop(machines int, isReal bool) (*shop.Instance, error) {
	in, err := shop.Generate(shop.Recipe{Jobs: 10_000, Machines: machines, Operations: 10, Flexibility: 3, Seed: 1})
	if err != nil || !isReal {
		return in, err
	}
	for m := range in.Machines {
		in.Machines[m].Calendar = "shifts"
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.ID, job.Due = fmt.Sprintf("WO-2027-%05d", j+1), shop.Instant(fmt.Sprint(1000+j*600/machines))
		for o := range job.Operations {
			job.Operations[o].Name, job.Operations[o].Family = "Mill and deburr", []string{"steel", "brass", "nylon"}[j%3]
		}
		job.Operations[0].Needs = [][]string{{"Crew"}}
	}
	return in, json.Unmarshal([]byte(`{"time_unit": "minute", "start": "2027-03-22T06:00", "time_zone": "Europe/Berlin",
		"calendars": [{"id": "shifts", "weekly": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "22:00"}]}],
		"resources": [{"id": "Crew", "capacity": 100}], "setups": [{"from": "*", "to": "*", "duration": 10}]}`), in)
}

// frames has the bytes of the largest frames over some views.
type frames struct {
	views, live, board int
	slowest            time.Duration
}

// viewsOf halves the span again and again, so as to meet the most crowded window that is still drawn in detail.
func viewsOf(makespan float64) []string {
	views := []string{"width=1400&late=true", "width=1400&job=7", "width=1400&machine=M1", "width=1400&find=5000", "width=360"}
	for _, rows := range []string{"by=machine&width=1400", "by=job&width=1400", "by=operator&width=1400", "by=machine&width=3800"} {
		for span := makespan; span > makespan/5000; span /= 2 {
			from := (makespan - span) / 2
			views = append(views, fmt.Sprintf("%s&from=%.3f&to=%.3f", rows, from, from+span))
		}
	}
	return views
}

func largestFrames(a rig.Client, in *shop.Instance) (f frames, err error) {
	stored, err := a.Upload(in)
	if err != nil {
		return f, err
	}
	run, err := a.Finish("/instances/"+stored.ID+"/runs", `{"time_limit_seconds": 2, "seed": 1}`)
	if err != nil {
		return f, err
	}
	views := viewsOf(run.Schedule.Metrics[shop.Makespan])
	for i, view := range views {
		began := time.Now()
		status, parts, _, err := a.Send(http.MethodGet, "/runs/"+run.ID+"/board?"+view, nil, http.Header{"Flexshop-Parts": {"view"}})
		if err != nil || status != http.StatusOK {
			return f, errors.Join(err, fmt.Errorf("the board with %s: status %d", view, status))
		}
		if f.board = max(f.board, len(parts)); i > 0 { // the first request reads the run
			f.slowest = max(f.slowest, time.Since(began))
		}
	}
	f.views = len(views)
	f.live, err = largestLiveFrame(a, run.ID, views)
	return f, err
}

// largestLiveFrame comes back to the view with the largest frame on a new socket, whose first frame has the whole page.
func largestLiveFrame(a rig.Client, runID string, views []string) (int, error) {
	sizes, err := liveFrames(a, runID, views)
	if err != nil {
		return 0, err
	}
	worst := 1
	for i := worst; i < len(sizes); i++ {
		if sizes[i] > sizes[worst] {
			worst = i
		}
	}
	first, err := liveFrames(a, runID, views[worst:worst+1])
	if err != nil {
		return 0, err
	}
	return max(sizes[0], sizes[worst], first[0]), nil
}

// liveFrames takes views that each differ from the one before.
func liveFrames(a rig.Client, runID string, views []string) (sizes []int, err error) {
	conn, err := a.Dial("/runs/" + runID + "/live")
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	for _, view := range views {
		if err := errors.Join(conn.WriteMessage(websocket.TextMessage, []byte(view)), conn.SetReadDeadline(time.Now().Add(time.Minute))); err != nil {
			return nil, err
		}
		_, frame, err := conn.ReadMessage()
		if err != nil {
			return nil, fmt.Errorf("the frame of %s: %w", view, err)
		}
		sizes = append(sizes, len(frame))
	}
	return sizes, nil
}
