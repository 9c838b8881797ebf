package web

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/store"
)

func TestSigningInLeadsBackAndSigningOutEndsTheSession(t *testing.T) {
	a := bootTeam(t)
	copied := "Cookie: flexshop_session=" + a.session()
	a.stranger().send("GET", "/api/v1/instances", "", copied).is(200)
	a.submit("/signout").is(200, "Sign in")
	a.stranger().send("GET", "/api/v1/instances", "", copied).isProblem(401)

	next := a.get("/runs?page=2").is(200).find(`name="next" value="(.*?)"`)
	a.unfollowing().submit("/signin", "email=admin@example.com", "password="+teamPassword, "next="+next).is(303).hasHeader("Location", "/runs?page=2")
}

func TestSigningInLeadsToNoOtherSite(t *testing.T) {
	a := bootTeam(t).unfollowing()
	for _, next := range []string{"https://other.test", "//other.test", `/\other.test`, "/\t/other.test", "javascript:alert(1)", "other.test", ""} {
		a.get("/signin?next="+url.QueryEscape(next)).is(303).hasHeader("Location", "/")
	}
	a.submit("/signin", "email=admin@example.com", "password="+teamPassword, "next=//other.test").is(303).hasHeader("Location", "/")
}

func TestWrongPasswordsAreLimitedAlikeWithAndWithoutAnAccount(t *testing.T) {
	a := bootTeam(t).stranger()
	// The proxy adds the last address. The client made up the one before it.
	attempts := 0
	try := func(client, name, password string) reply {
		attempts++
		form := url.Values{"email": {name + "@example.com"}, "password": {password}}
		got := a.send("POST", "/signin", form.Encode(), "Content-Type: application/x-www-form-urlencoded", fmt.Sprintf("X-Forwarded-For: 192.0.2.%d, %s", attempts, client))
		got.body = strings.ReplaceAll(got.body, name+"@", "@")
		return got
	}
	for _, status := range []int{401, 401, 401, 401, 401, 429} {
		if known, unknown := try("10.0.0.1", "admin", "guess").is(status), try("10.0.0.1", "nobody", "guess").is(status); known.body != unknown.body {
			t.Errorf("the answers differ: %s\n%s", known.body, unknown.body)
		}
	}
	try("10.0.0.1", "admin", teamPassword).is(429).hasHeader("Retry-After", "60")
	for range 6 {
		try("10.0.0.2", "admin", teamPassword).is(200)
	}
}

func TestOnlyANearbyProxyMayNameTheClient(t *testing.T) {
	for peer, want := range map[string]string{"127.0.0.1": "192.0.2.9", "172.17.0.1": "192.0.2.9", "198.51.100.1": "198.51.100.1"} {
		request := httptest.NewRequest(http.MethodGet, "/", nil)
		request.RemoteAddr, request.Header["X-Forwarded-For"] = peer+":1", []string{"192.0.2.1", "192.0.2.9"}
		if got := clientBehindProxy(request); got != want {
			t.Errorf("from %s: got %s, want %s", peer, got, want)
		}
	}
}

func TestSecretsStayOutOfTheDatabaseAndTheLog(t *testing.T) {
	logPath := filepath.Join(t.TempDir(), "log")
	logFile, usual := must(os.Create(logPath)), log.Writer()
	defer logFile.Close()
	defer log.SetOutput(usual)
	log.SetOutput(logFile)

	admin, provider := bootWithProvider(t, "")
	invite, reset := admin.inviteAs(store.Viewer), admin.submit(admin.personPath("admin")+"/reset").find(`(/reset/\w+)`)
	_, run := admin.published(smallShop)
	link := admin.shareLink(run, "").Path
	hashed := []string{teamPassword, admin.session(), admin.newToken(), path.Base(invite), path.Base(reset), path.Base(admin.setupPath())}
	for _, address := range []string{invite, reset, link, link + "/live", link + "/absent"} {
		admin.stranger().get(address)
	}
	provider.tamper(func(token *idToken) { token.Nonce = "another" })
	admin.stranger().get(invite + "/sso").is(403)
	admin.stop()

	logged, stored := reply{t: t, path: "the log", body: string(must(os.ReadFile(logPath)))}, reply{t: t, path: "the database"}
	for _, file := range must(filepath.Glob(filepath.Join(admin.data, "flexshop.db*"))) {
		stored.body += string(must(os.ReadFile(file)))
	}
	stored.is(0, "admin@example.com", "$argon2id$v=19$")
	logged.is(0, "single sign-on failed").lacks(path.Base(link))
	for _, secret := range hashed {
		stored.lacks(secret)
		logged.lacks(secret)
	}
}

func TestNoRefererCarriesASecret(t *testing.T) {
	admin := bootTeam(t)
	instance, run := admin.published(smallShop)
	for address, policy := range map[string]string{
		admin.shareLink(run, "").Path: "no-referrer", admin.shareLink(instance+"/plan", "").Path + "/wall": "no-referrer",
		admin.inviteAs(store.Viewer): "strict-origin", admin.submit(admin.personPath("admin") + "/reset").find(`(/reset/\w+)`): "strict-origin",
	} {
		admin.stranger().get(address).is(200).hasHeader("Referrer-Policy", policy)
	}
}
