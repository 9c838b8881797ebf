package promises

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

// visitor is a browser with its cookies, or with a token a program.
type visitor struct {
	t          *testing.T
	url, token string
	client     *http.Client
}

func visit(t *testing.T, server *rig.Server, token string) visitor {
	t.Helper()
	return visitor{t, string(server.Client), token, &http.Client{Jar: rig.Must(cookiejar.New(nil)), Timeout: rig.Patience}}
}

// send returns the body of a request that must succeed, and the path that its redirects led to.
func (v visitor) send(method, path, body string) (reply []byte, at string) {
	v.t.Helper()
	request := rig.Must(http.NewRequest(method, v.url+path, strings.NewReader(body)))
	if !strings.HasPrefix(path, "/api/") {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	if v.token != "" {
		request.Header.Set("Authorization", "Bearer "+v.token)
	}
	response, err := v.client.Do(request)
	rig.Check(err)
	defer response.Body.Close()
	if reply = rig.Must(io.ReadAll(response.Body)); response.StatusCode >= http.StatusBadRequest {
		v.t.Fatalf("%s %s: %s: %.3000s", method, path, response.Status, reply)
	}
	return reply, response.Request.URL.Path
}

func (v visitor) requireText(method, path, body, text string) {
	v.t.Helper()
	if page, _ := v.send(method, path, body); !strings.Contains(string(page), text) {
		v.t.Errorf("%s lacks %q", path, text)
	}
}

func (v visitor) api(method, path, body string) []byte {
	v.t.Helper()
	reply, _ := v.send(method, "/api/v1"+path, body)
	return reply
}

func (v visitor) resource(method, path, body string) rig.Resource {
	v.t.Helper()
	return decode[rig.Resource](v.api(method, path, body))
}

func (v visitor) await(path string, holds func(rig.Resource) bool) {
	v.t.Helper()
	rig.Eventually(v.t, path, func() bool { return holds(v.resource(http.MethodGet, path, "")) })
}
