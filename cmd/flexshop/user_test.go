package main

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/web"
)

const publicURL = "https://plan.test"

// teamServer runs with accounts on, in the folder that commands use by default.
type teamServer struct {
	t   *testing.T
	url string
}

func serveTeam(t *testing.T) teamServer {
	t.Helper()
	data, ready, ended := t.TempDir(), make(chan web.Ready, 1), make(chan error, 1)
	t.Setenv("FLEXSHOP_DATA", data)
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		ended <- web.Serve(ctx, web.Config{Addr: "127.0.0.1:0", PublicURL: publicURL, DataDir: data, OnReady: func(r web.Ready) { ready <- r }})
		close(ready)
	}()
	t.Cleanup(func() {
		stop()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
	return teamServer{t, (<-ready).Listening}
}

func (s teamServer) user(args ...string) string {
	s.t.Helper()
	return strings.TrimSpace(succeed(s.t, "", append([]string{"user"}, args...)...).out)
}

func (s teamServer) post(path, token string, form url.Values, want int) {
	s.t.Helper()
	request, _ := http.NewRequest(http.MethodPost, s.url+path, strings.NewReader(form.Encode()))
	request.Header = http.Header{"Content-Type": {"application/x-www-form-urlencoded"}, "Authorization": {"Bearer " + token}}
	response, err := new(http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	if err != nil {
		s.t.Fatal(err)
	}
	response.Body.Close()
	if response.StatusCode != want {
		s.t.Errorf("%s: got %s, want %d", path, response.Status, want)
	}
}

func (s teamServer) join(role string) {
	s.t.Helper()
	link := strings.TrimPrefix(s.user("invite", "--role", role), publicURL)
	s.post(link, "", url.Values{"name": {role}, "email": {role + "@example.com"}, "password": {"a long password"}}, http.StatusSeeOther)
}

func TestUserManagesPeopleWhileTheServerRuns(t *testing.T) {
	s := serveTeam(t)
	s.join("admin")
	s.join("viewer")
	token := s.user("token", "viewer@example.com")
	s.post("/api/v1/runs/absent/stop", token, nil, http.StatusForbidden)
	s.user("role", "VIEWER@example.com", "planner")
	s.post("/api/v1/runs/absent/stop", token, nil, http.StatusNotFound)
	requireText(t, s.user("list"), "admin@example.com   admin", "viewer@example.com  planner")
	s.user("remove", "viewer@example.com")
	s.post("/api/v1/runs/absent/stop", token, nil, http.StatusUnauthorized)

	fresh := url.Values{"email": {"admin@example.com"}, "password": {"another password"}}
	s.post(strings.TrimPrefix(s.user("reset", "admin@example.com"), publicURL), "", fresh, http.StatusSeeOther)
	s.post("/signin", "", fresh, http.StatusSeeOther)
}

func TestUserSaysWhyItRefuses(t *testing.T) {
	s := serveTeam(t)
	refuses := func(status int, cause string, args ...string) {
		t.Helper()
		if got := invoke(t.Context(), "", append([]string{"user"}, args...)...); got.status != status || got.out != "" || !strings.Contains(got.err, cause) {
			t.Errorf("%v: got %+v, want status %d and %q", args, got, status, cause)
		}
	}
	refuses(exitWrongInput, "no admin yet", "invite")
	s.join("admin")
	refuses(exitWrongInput, "only admin", "remove", "admin@example.com")
	refuses(exitWrongInput, "only admin", "role", "admin@example.com", "viewer")
	refuses(exitWrongInput, "no account has", "reset", "nobody@example.com")
	refuses(exitWrongInput, "no database", "list", "--data", t.TempDir())
	refuses(exitWrongUsage, "planner", "role", "admin@example.com", "boss")
}
