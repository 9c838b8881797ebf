package web

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/gorilla/websocket"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	// smallShop has an optimum of 5.
	smallShop = "2 2\n2 2 1 3 2 6 1 2 2\n2 2 1 5 2 3 1 1 2\n"
	// wrongShop names a machine that it does not have, on line 2.
	wrongShop = "1 2\n1 1 7 5\n"
	brief     = `{"algorithm": "glre", "generations": 5, "seed": 1}`
	// endless outlasts any test on hardShop, and holds every core.
	endless  = `{"algorithm": "glre", "time_limit_seconds": 3600, "genetic": {"population": 20}}`
	patience = time.Minute
)

// hardShop is a square job shop, on which no search reaches the lower bound.
func hardShop() string {
	var text strings.Builder
	check(format.WriteFJS(&text, must(shop.Generate(shop.Recipe{Jobs: 15, Machines: 15, Operations: 15, Flexibility: 1, Seed: 1}))))
	return text.String()
}

// must fails the test, with the caller's stack, on an error.
func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// app is the whole app, booted on a free port with a data folder of its own.
type app struct {
	t         *testing.T
	url, data string
	stop      func()
	// config adds to the address and the data folder, and ready is what the last start announced.
	config Config
	ready  Ready
	// client has the cookies of one browser, if it has a jar.
	client http.Client
}

func boot(t *testing.T) *app {
	t.Helper()
	a := &app{t: t, data: t.TempDir()}
	a.start()
	return a
}

func (a *app) start() {
	ctx, cancel := context.WithCancel(context.Background())
	ready, ended, config := make(chan Ready, 1), make(chan error, 1), a.config
	config.Addr, config.DataDir, config.OnReady = "127.0.0.1:0", a.data, func(r Ready) { ready <- r }
	go func() { ended <- Serve(ctx, config) }()
	a.stop = sync.OnceFunc(func() {
		cancel()
		check(<-ended)
	})
	select {
	case a.ready = <-ready:
		a.url = a.ready.Listening
		a.t.Cleanup(a.stop)
	case err := <-ended:
		a.t.Fatal(err)
	}
}

// reply is a response after its redirects, which led to path.
type reply struct {
	t          *testing.T
	status     int
	header     http.Header
	path, body string
}

// send makes a request. Each header is written as "Name: value".
func (a *app) send(method, path, body string, headers ...string) reply {
	request := must(http.NewRequest(method, a.url+path, strings.NewReader(body)))
	request.Close = true
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	request.Host = request.Header.Get("Host")
	client := a.client
	client.Timeout = patience
	response, err := client.Do(request)
	check(err)
	defer response.Body.Close()
	return reply{a.t, response.StatusCode, response.Header, response.Request.URL.Path, string(must(io.ReadAll(response.Body)))}
}

func (a *app) get(path string) reply { return a.send(http.MethodGet, path, "") }

func (a *app) api(method, path, body string) reply { return a.send(method, "/api/v1"+path, body) }

// submit posts a form. Each field is written as "name=value".
func (a *app) submit(path string, fields ...string) reply {
	form := url.Values{}
	for _, field := range fields {
		name, value, _ := strings.Cut(field, "=")
		form.Set(name, value)
	}
	return a.send(http.MethodPost, path, form.Encode(), "Content-Type: application/x-www-form-urlencoded", "Origin: "+a.url)
}

func (r reply) is(status int, texts ...string) reply {
	r.t.Helper()
	if r.status != status {
		r.t.Fatalf("%s: got status %d, want %d: %.2000s", r.path, r.status, status, r.body)
	}
	for _, text := range texts {
		if !strings.Contains(r.body, text) {
			r.t.Errorf("%s lacks %q: %.4000s", r.path, text, r.body)
		}
	}
	return r
}

func (r reply) lacks(text string) {
	r.t.Helper()
	if strings.Contains(r.body, text) {
		r.t.Errorf("%s has %.80q", r.path, text)
	}
}

func (r reply) isProblem(status int, texts ...string) {
	r.t.Helper()
	problem := decode[struct {
		Status int    `json:"status"`
		Title  string `json:"title"`
	}](r.is(status, texts...))
	if kind := r.header.Get("Content-Type"); kind != "application/problem+json" || problem.Status != status || problem.Title == "" {
		r.t.Errorf("%s: not a problem document: %s, %s", r.path, kind, r.body)
	}
}

func decode[T any](r reply) (value T) {
	check(json.Unmarshal([]byte(r.body), &value))
	return value
}

// resource has the fields of instances and runs that the tests read.
type resource struct {
	ID       string         `json:"id"`
	Status   string         `json:"status"`
	Instance *shop.Instance `json:"instance"`
	Schedule *shop.Schedule `json:"schedule"`
}

// add stores a file, and returns the path of its page, which the API has too.
func (a *app) add(name, file string) string {
	a.t.Helper()
	return "/instances/" + decode[resource](a.api("POST", "/instances?name="+url.QueryEscape(name), file).is(201)).ID
}

// solve queues a run, and returns its path.
func (a *app) solve(instance, request string) string {
	a.t.Helper()
	return "/runs/" + decode[resource](a.api("POST", instance+"/runs", request).is(201)).ID
}

// await waits until a run has a status and a schedule.
func (a *app) await(run, status string) (state resource) {
	a.t.Helper()
	eventually(a.t, run+" to be "+status, func() bool {
		state = decode[resource](a.api("GET", run, "").is(200))
		return state.Status == status && state.Schedule != nil
	})
	return state
}

func (a *app) requireNoInstances() {
	a.t.Helper()
	a.api("GET", "/instances", "").is(200, `"items":[]`, `"total":0`)
}

func (a *app) dial(path string, header http.Header) (conn *websocket.Conn, status int) {
	a.t.Helper()
	dialer := websocket.Dialer{Jar: a.client.Jar}
	if transport, ok := a.client.Transport.(*http.Transport); ok {
		dialer.TLSClientConfig = transport.TLSClientConfig
	}
	conn, response, err := dialer.Dial("ws"+strings.TrimPrefix(a.url, "http")+path, header)
	if response == nil {
		a.t.Fatal(err)
	}
	defer response.Body.Close()
	if conn != nil {
		a.t.Cleanup(func() { conn.Close() })
		check(conn.SetReadDeadline(time.Now().Add(patience)))
	}
	return conn, response.StatusCode
}
