package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/web"
)

// app is the address of the whole app, on loopback.
type app string

// withApp serves a new data folder while some work lasts.
func withApp(work func(app) error) error {
	folder, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	ctx, stop := context.WithCancelCause(context.Background())
	err = web.Serve(ctx, web.Config{Addr: "127.0.0.1:0", DataDir: folder, OnReady: func(ready web.Ready) {
		go func() { stop(work(app(ready.Listening))) }()
	}})
	if stop(nil); errors.Is(context.Cause(ctx), context.Canceled) {
		return err
	}
	return errors.Join(err, context.Cause(ctx))
}

// send returns a response's body and the path that its redirects led to, whatever its status.
func (a app) send(method, path string, body []byte, header http.Header) (status int, reply []byte, at string, err error) {
	request, err := http.NewRequest(method, string(a)+path, bytes.NewReader(body))
	if err != nil {
		return 0, nil, "", err
	}
	request.Header = header
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, nil, "", err
	}
	defer response.Body.Close()
	reply, err = io.ReadAll(response.Body)
	return response.StatusCode, reply, response.Request.URL.Path, err
}

// resource has the fields of instances, runs and drafts that the benchmarks read.
type resource struct {
	ID         string         `json:"id"`
	InstanceID string         `json:"instance_id"`
	Status     string         `json:"status"`
	Instance   *shop.Instance `json:"instance"`
	Schedule   *shop.Schedule `json:"schedule"`
}

func (a app) api(method, path, body string) (r resource, err error) {
	status, reply, _, err := a.send(method, "/api/v1"+path, []byte(body), http.Header{})
	if err != nil || status >= http.StatusBadRequest {
		return r, errors.Join(err, fmt.Errorf("%s %s: %d %.300s", method, path, status, reply))
	}
	return r, json.Unmarshal(reply, &r)
}

// finish posts a request for a run, and waits for its schedule.
func (a app) finish(path, request string) (resource, error) {
	run, err := a.api(http.MethodPost, path, request)
	for err == nil && run.Status != "done" {
		if run.Status == "failed" {
			return run, fmt.Errorf("%s: the run failed", path)
		}
		time.Sleep(500 * time.Millisecond)
		run, err = a.api(http.MethodGet, "/runs/"+run.ID, "")
	}
	return run, err
}
