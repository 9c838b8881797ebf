package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/shop"
)

type boardCommand struct {
	Time time.Duration `default:"10s" help:"Of each search."`
}

func (c *boardCommand) Run(s shared) error {
	return withServer(nil, func(server *rig.Server) error {
		return errors.Join(measureDrops(s, server.Client), c.measureBreakdowns(server.Client), measureFrame(server.Client))
	})
}

func formHeader() http.Header {
	return http.Header{"Content-Type": {"application/x-www-form-urlencoded"}, "Flexshop-Parts": {"edit"}}
}

// measureDrops times the same moves through the API, and as the browser waits for them.
func measureDrops(s shared, a rig.Client) error {
	plant, err := os.ReadFile(filepath.Join(string(s), "shops", "plant-2000.json"))
	if err != nil {
		return err
	}
	stored, err := a.API(http.MethodPost, "/instances", string(plant))
	if err == nil {
		stored, err = a.API(http.MethodGet, "/instances/"+stored.ID, "")
	}
	if err != nil {
		return err
	}
	run, err := a.Finish("/instances/"+stored.ID+"/runs", `{"time_limit_seconds": 2, "seed": 1}`)
	if err != nil {
		return err
	}
	printHeader("A drop on plant-2000", "Median", "95th percentile", "Slowest")
	draft := "/runs/" + run.ID + "/draft"
	return errors.Join(
		timeDrops(a, "Re-timed, checked and stored", draft, stored.Instance, func(row shop.Placement) (int, error) {
			edit := fmt.Appendf(nil, `{"kind": "move", "job": %q, "operation": %q, "machine": %q, "at": %g}`, row.Job, row.Operation, row.Machine, row.Start)
			status, _, _, err := a.Send(http.MethodPost, "/api/v1"+draft+"/edits", edit, nil)
			return status, err
		}),
		timeDrops(a, "With all 2,000 bars drawn again", draft, stored.Instance, func(row shop.Placement) (int, error) {
			form := url.Values{"kind": {"move"}, "job": {row.Job}, "operation": {row.Operation}, "machine": {row.Machine}, "at": {shop.FormatNumber(row.Start)}}
			status, _, _, err := a.Send(http.MethodPost, "/runs/"+run.ID+"/board", []byte(form.Encode()), formHeader())
			return status, err
		}))
}

// timeDrops moves random operations a little later, each to a random one of its machines.
func timeDrops(a rig.Client, label, path string, in *shop.Instance, drop func(shop.Placement) (status int, err error)) error {
	const drops = 200
	rng, millis := rand.New(rand.NewPCG(1, 1)), make([]float64, drops)
	for i := range millis {
		draft, err := a.API(http.MethodGet, path, "")
		if err != nil {
			return err
		}
		row := draft.Schedule.Operations[rng.IntN(len(draft.Schedule.Operations))]
		j, o := in.Find(row.Job, row.Operation)
		options := in.Jobs[j].Operations[o].Options
		row.Machine = options[rng.IntN(len(options))].Machine
		row.Start += rng.Float64() * draft.Schedule.Metrics[shop.Makespan] / 20
		began := time.Now()
		if status, err := drop(row); status != http.StatusOK {
			return errors.Join(err, fmt.Errorf("a drop got status %d", status))
		}
		millis[i] = time.Since(began).Seconds() * 1000
	}
	printPercentiles(label, millis)
	_, err := a.API(http.MethodDelete, path, "")
	return err
}

// measureBreakdowns takes each machine of the sample down for four hours, in the middle of its first operation.
func (c *boardCommand) measureBreakdowns(a rig.Client) error {
	_, _, path, err := a.Send(http.MethodPost, "/instances/samples", []byte("sample=Pump+works"), formHeader())
	if err != nil {
		return err
	}
	sample, err := a.API(http.MethodGet, path, "")
	if err != nil {
		return err
	}
	budget := fmt.Sprintf(`"time_limit_seconds": %g, "seed": 1`, c.Time.Seconds())
	plan, err := a.Finish(path+"/runs", "{"+budget+"}")
	if err != nil {
		return err
	}
	printHeader("Down", "Moved, fresh", "Moved, kept small", "Share", "Objective, fresh", "Objective, kept small")
	for _, machine := range sample.Instance.Machines {
		if err := breakDown(a, plan, machine.ID, budget); err != nil {
			return err
		}
	}
	return nil
}

// breakDown works on a scenario, so that each breakdown meets the same plan.
func breakDown(a rig.Client, plan rig.Resource, machine, budget string) error {
	const minutesPerHour = 60
	first := slices.MinFunc(slices.DeleteFunc(slices.Clone(plan.Schedule.Operations), func(row shop.Placement) bool { return row.Machine != machine }),
		func(a, b shop.Placement) int { return int(a.Start - b.Start) })
	from, draft := (first.Start+first.End)/2, "/runs/"+plan.ID+"/draft"
	edit := fmt.Sprintf(`{"kind": "breakdown", "machine": %q, "at": %g, "until": %g, "as_planned": true}`, machine, from, from+4*minutesPerHour)
	if _, err := a.API(http.MethodPost, draft+"/edits", edit); err != nil {
		return err
	}
	kept, err := a.Finish(draft+"/solve", `{"scenario": "Breakdown", "keep_changes_small": true, `+budget+"}")
	if err != nil {
		return err
	}
	if _, err := a.API(http.MethodDelete, draft, ""); err != nil {
		return err
	}
	fresh, err := a.Finish("/instances/"+kept.InstanceID+"/runs", "{"+budget+"}")
	if err != nil {
		return err
	}
	few, many := len(shop.Moved(plan.Schedule, kept.Schedule)), len(shop.Moved(plan.Schedule, fresh.Schedule))
	fmt.Printf("| %s | %d | %d | %.0f%% | %.0f | %.0f |\n", machine, many, few, 100*float64(few)/float64(many),
		fresh.Schedule.Objective, kept.Schedule.Objective)
	return nil
}
