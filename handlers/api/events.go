package api

import (
	"bytes"
	"context"
	"net/http"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-json-experiment/json"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/socket"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/store"
)

type event struct {
	Status        store.Status `json:"status" enum:"queued,running,done,stopped,failed"`
	Place         int          `json:"place,omitzero" doc:"In the queue, from 1, while the run waits."`
	Generation    int          `json:"generation"`
	Best          *float64     `json:"best" doc:"Null until there is a schedule."`
	Mean          *float64     `json:"mean" doc:"Null until there is a schedule."`
	Diversity     float64      `json:"diversity"`
	Reinitialized bool         `json:"reinitialized"`
	Progress      float64      `json:"progress" doc:"The share of the budget that is used, from 0 to 1."`
}

func eventOf(state runner.State) event {
	e := event{Status: state.Run.Status, Place: state.Place, Best: state.Run.Objective, Mean: state.Run.Objective}
	if len(state.Trace) == 0 {
		return e
	}
	latest := state.Trace[len(state.Trace)-1]
	e.Generation, e.Mean, e.Diversity = latest.Number, &latest.Mean, latest.Diversity
	e.Reinitialized, e.Progress = latest.Reinitialized, latest.Progress
	if e.Best == nil || latest.Best < *e.Best {
		e.Best = &latest.Best
	}
	return e
}

func (a api) runEvents(c echo.Context) error {
	id := c.Param("id")
	if _, err := a.store.Run(c.Request().Context(), id); err != nil {
		return err
	}
	var sent []byte
	return socket.Stream(c, func(ctx context.Context, _ string) ([]byte, bool, error) {
		state, err := a.runner.State(ctx, id)
		if err != nil {
			return nil, false, err
		}
		frame, err := json.Marshal(eventOf(state))
		if bytes.Equal(frame, sent) {
			return nil, false, err
		}
		sent = frame
		return frame, state.Run.Status.Finished(), err
	})
}

func describeEvents(spec *huma.OpenAPI) {
	spec.AddOperation(&huma.Operation{
		Method: http.MethodGet, Path: Prefix + "/runs/{id}/events", OperationID: "watch-run",
		Summary:    "Watch a run over a WebSocket",
		Parameters: []*huma.Param{{Name: "id", In: "path", Required: true, Schema: &huma.Schema{Type: huma.TypeString}}},
		Responses: map[string]*huma.Response{"101": {
			Description: "The present state, then at most ten frames a second. The socket closes when the run has finished.",
			Content: map[string]*huma.MediaType{
				"application/json": {Schema: spec.Components.Schemas.Schema(reflect.TypeFor[event](), true, "")},
			},
		}},
	})
}
