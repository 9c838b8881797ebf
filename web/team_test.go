package web

import (
	"html"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"github.com/flexshop/flexshop/store"
)

const (
	// teamURL only turns accounts on: tests take the paths of links, and ask the app itself.
	teamURL      = "http://plan.test"
	teamPassword = "a long password"
	closedCutOff = 4403
)

// bootWith returns a browser that is not signed in.
func bootWith(t *testing.T, config Config) *app {
	t.Helper()
	a := &app{t: t, data: t.TempDir(), config: config}
	a.start()
	return a.stranger()
}

// bootTeam returns the browser of the first admin.
func bootTeam(t *testing.T) *app {
	t.Helper()
	return bootWith(t, Config{PublicURL: teamURL}).setUp()
}

func (a *app) setUp() *app {
	a.t.Helper()
	a.join(a.setupPath(), "admin").is(200, `href="/people"`)
	return a
}

func (a *app) setupPath() string { return must(url.Parse(a.ready.SetupLink)).Path }

// stranger is another browser, without cookies.
func (a *app) stranger() *app {
	other := *a
	other.client.Jar = must(cookiejar.New(nil))
	return &other
}

// unfollowing is the same browser, but it stops at a redirect.
func (a *app) unfollowing() *app {
	same := *a
	same.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &same
}

func (a *app) join(invite, name string) reply {
	return a.submit(invite, "name="+name, "email="+name+"@example.com", "password="+teamPassword)
}

func (a *app) signIn(name, password string) reply {
	return a.submit("/signin", "email="+name+"@example.com", "password="+password)
}

func (a *app) inviteAs(role store.Role) string {
	a.t.Helper()
	return a.submit("/invites", "role="+string(role)).is(200).find(`(/join/\w+)`)
}

// colleague returns the browser of a new person, who is named after their role.
func (a *app) colleague(role store.Role) *app {
	a.t.Helper()
	other := a.stranger()
	other.join(a.inviteAs(role), string(role)).is(200, `href="/account"`)
	return other
}

// personPath finds a person on the admin's page.
func (a *app) personPath(name string) string {
	a.t.Helper()
	return a.get("/people").is(200).find(`(?s)>` + name + `@example.com<.*?(/people/\w+)/role`)
}

func (a *app) newToken() string {
	a.t.Helper()
	return a.submit("/account/tokens", "label=script").is(200).find(`value="(\w+)" aria-label="New token"`)
}

func (a *app) withToken(token, method, path string) reply {
	return a.stranger().send(method, path, "", "Authorization: Bearer "+token)
}

func (a *app) session() string { return a.client.Jar.Cookies(must(url.Parse(a.url)))[0].Value }

func (a *app) requireSignedOut() {
	a.t.Helper()
	a.api("GET", "/instances", "").isProblem(401)
}

// database opens the server's own, as the command line does.
func (a *app) database() *store.Store {
	db := must(store.OpenExisting(a.t.Context(), a.data))
	a.t.Cleanup(func() { check(db.Close()) })
	return db
}

// solved returns a finished run of an instance.
func (a *app) solved(instance string) string {
	a.t.Helper()
	run := a.solve(instance, `{"algorithm": "fifo"}`)
	a.await(run, "done")
	return run
}

// published returns a new instance, and the run that is its plan.
func (a *app) published(file string) (instance, run string) {
	a.t.Helper()
	instance = a.add("Doors", file)
	run = a.solved(instance)
	a.api("POST", run+"/publish", "").is(200)
	return instance, run
}

type sharedLink struct {
	ID   string `json:"id"`
	Path string `json:"path"`
}

// shareLink takes the path of a run or of a plan.
func (a *app) shareLink(target, request string) sharedLink {
	a.t.Helper()
	return decode[sharedLink](a.api("POST", target+"/links", request).is(201))
}

// watching opens a page's socket, and asks for a view.
func (a *app) watching(page, view string) *websocket.Conn {
	a.t.Helper()
	conn, status := a.dial(page+"/live", nil)
	if conn == nil {
		a.t.Fatalf("%s/live: got status %d", page, status)
	}
	check(conn.WriteMessage(websocket.TextMessage, []byte(view)))
	return conn
}

// frameWith reads until a frame has a text.
func frameWith(t *testing.T, conn *websocket.Conn, text string) reply {
	t.Helper()
	for {
		_, frame, err := conn.ReadMessage()
		if err != nil {
			t.Fatalf("no frame had %q: %v", text, err)
		} else if strings.Contains(string(frame), text) {
			return reply{t: t, status: 200, path: "a frame", body: string(frame)}
		}
	}
}

// find returns the first group of a pattern.
func (r reply) find(pattern string) string {
	r.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(r.body)
	if match == nil {
		r.t.Fatalf("%s has nothing like %s: %.4000s", r.path, pattern, r.body)
	}
	return html.UnescapeString(match[1])
}

func (r reply) hasHeader(name, want string) reply {
	r.t.Helper()
	if got := r.header.Get(name); got != want {
		r.t.Errorf("%s: %s is %q, want %q", r.path, name, got, want)
	}
	return r
}
