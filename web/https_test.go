package web

import (
	"crypto/x509"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"testing"
)

// requireSessionCookie creates the admin, and looks at the cookie that signs them in.
func (a *app) requireSessionCookie(secure bool) {
	a.t.Helper()
	cookie := must(http.ParseSetCookie(a.unfollowing().join(a.setupPath(), "admin").is(303).header.Get("Set-Cookie")))
	if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure != secure || cookie.MaxAge != 30*24*3600 {
		a.t.Errorf("got %s", cookie)
	}
}

func pemFile(t *testing.T, kind string, content []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "file.pem")
	check(os.WriteFile(file, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: content}), 0o600))
	return file
}

func TestTheCookieWorksOverPlainHTTP(t *testing.T) {
	bootWith(t, Config{PublicURL: teamURL}).requireSessionCookie(false)
}

func TestHTTPSServesPagesAndSocketsWithASecureCookie(t *testing.T) {
	lender := httptest.NewTLSServer(nil) // of a self-signed certificate, and a client that trusts it
	defer lender.Close()
	a := bootWith(t, Config{
		PublicURL: teamURL, TLSCert: pemFile(t, "CERTIFICATE", lender.Certificate().Raw),
		TLSKey: pemFile(t, "PRIVATE KEY", must(x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey))),
	})
	a.client.Transport = lender.Client().Transport
	a.requireSessionCookie(true)
	_, run := a.published(smallShop)
	frameWith(t, a.watching(run, "by=job"), "Gantt chart by job")
}

func TestAProxyThatRewritesTheHostCarriesFormsLinksAndSockets(t *testing.T) {
	proxy := httptest.NewUnstartedServer(nil)
	defer proxy.Close()
	public := "https://" + proxy.Listener.Addr().String()
	a := bootWith(t, Config{PublicURL: public + "/"})
	behind := must(url.Parse(a.url))
	proxy.Config.Handler = &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(behind)
		r.SetXForwarded()
	}}
	proxy.StartTLS()
	a.url, a.client.Transport = public, proxy.Client().Transport

	a.requireSessionCookie(true)
	_, run := a.published(smallShop)
	a.submit(run+"/share").is(200, public+"/r/")
	a.send("POST", run+"/share", "", "Origin: https://other.test").is(403)
	for origin, want := range map[string]int{public: 101, "https://other.test": 403} {
		if _, status := a.dial(run+"/live", http.Header{"Origin": {origin}}); status != want {
			t.Errorf("a socket from %s: got %d, want %d", origin, status, want)
		}
	}
	frameWith(t, a.watching(run, "by=job"), "Gantt chart by job")
}

func TestAProxyThatWasNotAnnouncedIsRefused(t *testing.T) {
	boot(t).send("GET", "/", "", "X-Forwarded-For: 192.0.2.1").is(403, "--public-url")
}

func TestThePublicURLIsReadAsAnOrigin(t *testing.T) {
	for given, want := range map[string]string{"HTTPS://Plan.test:443/": "https://plan.test", "http://plan.test:80": "http://plan.test", "http://plan.test:443": "http://plan.test:443"} {
		config := Config{Addr: "127.0.0.1:0", PublicURL: given}
		if got, err := config.site().PublicURL, config.Validate(); got != want || err != nil {
			t.Errorf("%s: got %s and %v", given, got, err)
		}
	}
}
