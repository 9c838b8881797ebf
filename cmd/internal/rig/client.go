package rig

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/gorilla/websocket"

	"github.com/flexshop/flexshop/solver/shop"
)

// Client is the address of a server.
type Client string

// Send returns a response's body and the path that its redirects led to, whatever its status.
func (c Client) Send(method, path string, body []byte, header http.Header) (status int, reply []byte, at string, err error) {
	request, err := http.NewRequest(method, string(c)+path, bytes.NewReader(body))
	if err != nil {
		return 0, nil, "", err
	}
	if header != nil {
		request.Header = header
	}
	response, err := (&http.Client{Timeout: Patience}).Do(request)
	if err != nil {
		return 0, nil, "", err
	}
	defer response.Body.Close()
	reply, err = io.ReadAll(response.Body)
	return response.StatusCode, reply, response.Request.URL.Path, err
}

// Refusal is an answer with the status of an error.
type Refusal struct {
	Request string
	Status  int
	Body    string
}

func (r *Refusal) Error() string { return fmt.Sprintf("%s: %d %.300s", r.Request, r.Status, r.Body) }

// Call makes a request of the API, and reads the answer.
func Call[T any](c Client, method, path, body string) (answer T, err error) {
	status, reply, _, err := c.Send(method, "/api/v1"+path, []byte(body), nil)
	switch {
	case err != nil || status == http.StatusNoContent:
		return answer, err
	case status >= http.StatusBadRequest:
		return answer, &Refusal{method + " " + path, status, string(reply)}
	}
	err = json.Unmarshal(reply, &answer)
	return answer, err
}

// Resource has the fields of instances, runs, drafts and studies that are commonly read.
type Resource struct {
	ID         string         `json:"id"`
	InstanceID string         `json:"instance_id"`
	Revision   int            `json:"revision"`
	Status     string         `json:"status"`
	Error      string         `json:"error"`
	Finished   int            `json:"finished"`
	Instance   *shop.Instance `json:"instance"`
	Schedule   *shop.Schedule `json:"schedule"`
}

// API is Call for a Resource.
func (c Client) API(method, path, body string) (Resource, error) {
	return Call[Resource](c, method, path, body)
}

// Upload stores an instance.
func (c Client) Upload(in *shop.Instance) (Resource, error) {
	file, err := json.Marshal(in)
	if err != nil {
		return Resource{}, err
	}
	return c.API(http.MethodPost, "/instances", string(file))
}

// Done waits until the run or the study at a path is done, asking at an interval.
func (c Client) Done(path string, interval time.Duration) (Resource, error) {
	for deadline := time.Now().Add(5 * Patience); ; time.Sleep(interval) {
		r, err := c.API(http.MethodGet, path, "")
		if err != nil || r.Status == "done" {
			return r, err
		}
		if r.Status != "queued" && r.Status != "running" || time.Now().After(deadline) {
			return r, fmt.Errorf("%s is %s: %s", path, r.Status, r.Error)
		}
	}
}

// Finish posts a request for a run, and waits for its schedule.
func (c Client) Finish(path, request string) (Resource, error) {
	run, err := c.API(http.MethodPost, path, request)
	if err != nil {
		return run, err
	}
	return c.Done("/runs/"+run.ID, time.Second/4)
}

// Dial opens a WebSocket.
func (c Client) Dial(path string) (*websocket.Conn, error) {
	conn, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(string(c), "http")+path, nil)
	if err != nil {
		return nil, err
	}
	return conn, response.Body.Close()
}
