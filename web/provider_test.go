package web

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/coreos/go-oidc/v3/oidc/oidctest"
	"github.com/go-json-experiment/json"
	"golang.org/x/oauth2"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
)

type idToken struct {
	Issuer   string `json:"iss"`
	Audience string `json:"aud"`
	Subject  string `json:"sub"`
	Expiry   int64  `json:"exp"`
	Nonce    string `json:"nonce"`
	Email    string `json:"email"`
	key      *ecdsa.PrivateKey
}

// localProvider vouches for sso@example.com without asking, but insists on PKCE and the client's secret.
type localProvider struct {
	*httptest.Server
	key *ecdsa.PrivateKey

	mu sync.Mutex
	// asked has the request behind each unused code.
	asked  map[string]url.Values
	change func(*idToken)
}

func signingKey() *ecdsa.PrivateKey { return must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)) }

// bootWithProvider returns the browser of the first admin, who has a password.
func bootWithProvider(t *testing.T, role store.Role) (*app, *localProvider) {
	t.Helper()
	p, routes := &localProvider{key: signingKey(), asked: map[string]url.Values{}, change: func(*idToken) {}}, http.NewServeMux()
	discovery := &oidctest.Server{Algorithms: []string{oidc.ES256}, PublicKeys: []oidctest.PublicKey{{PublicKey: p.key.Public(), KeyID: "key", Algorithm: oidc.ES256}}}
	routes.Handle("/", discovery)
	routes.HandleFunc("/auth", p.authorize)
	routes.HandleFunc("/token", p.redeem)
	p.Server = httptest.NewServer(routes)
	t.Cleanup(p.Close)
	discovery.SetIssuer(p.URL)
	return bootWith(t, Config{SSO: access.Provider{Issuer: p.URL, ClientID: "flexshop", ClientSecret: "client secret", Role: role}}).setUp(), p
}

// tamper changes the tokens from now on.
func (p *localProvider) tamper(change func(*idToken)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.change = change
}

func (p *localProvider) authorize(w http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	code, query := rand.Text(), r.URL.Query()
	p.asked[code] = query
	http.Redirect(w, r, query.Get("redirect_uri")+"?"+url.Values{"code": {code}, "state": {query.Get("state")}}.Encode(), http.StatusFound)
}

func (p *localProvider) redeem(w http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	asked := p.asked[r.FormValue("code")]
	if _, secret, _ := r.BasicAuth(); secret != url.QueryEscape("client secret") || asked.Get("code_challenge_method") != "S256" ||
		asked.Get("code_challenge") != oauth2.S256ChallengeFromVerifier(r.FormValue("code_verifier")) {
		http.Error(w, "invalid_grant", http.StatusBadRequest)
		return
	}
	delete(p.asked, r.FormValue("code"))
	token := idToken{p.URL, asked.Get("client_id"), "subject", time.Now().Add(time.Hour).Unix(), asked.Get("nonce"), "sso@example.com", p.key}
	p.change(&token)
	w.Header().Set("Content-Type", "application/json")
	fmt.Fprintf(w, `{"access_token": "unused", "token_type": "Bearer", "id_token": %q}`, oidctest.SignIDToken(token.key, "key", oidc.ES256, string(must(json.Marshal(token)))))
}
