package web

import (
	"net/url"
	"testing"

	"github.com/flexshop/flexshop/store"
)

func TestSingleSignOnNeedsAnInviteTheFirstTime(t *testing.T) {
	admin, _ := bootWithProvider(t, "")
	admin.stranger().get("/signin").is(200, "Use single sign-on")
	admin.stranger().get("/sso").is(403, "ask an admin for an invite")
	admin.stranger().get("/join/guess/sso").is(404)
	invite := admin.inviteAs(store.Planner)
	admin.stranger().get(invite+"/sso").is(200, `href="/account"`)
	admin.stranger().get(invite).is(404)

	admin.stranger().get("/sso?next=/account").is(200, "sso@example.com", "Planner: ")
	admin.stranger().signIn("sso", "").is(401)
	admin.get("/sso?connect").is(409, "belongs to another account")
}

func TestTheProvidersPeopleGetTheConfiguredRole(t *testing.T) {
	admin, _ := bootWithProvider(t, store.Viewer)
	admin.stranger().get("/sso?next=/account").is(200, "Viewer: ")
	admin.submit(admin.personPath("sso")+"/role", "role=planner").is(200)
	admin.stranger().get("/sso?next=/account").is(200, "Planner: ")
}

func TestAnAccountIsConnectedByItsOwnerAndNotByItsAddress(t *testing.T) {
	admin, provider := bootWithProvider(t, store.Viewer)
	provider.tamper(func(token *idToken) { token.Email = "admin@example.com" })
	admin.stranger().get("/sso").is(409, "sign in with its password")
	admin.withToken(admin.newToken(), "GET", "/sso?connect").is(409, "sign in with its password")
	admin.get("/sso?connect").is(200, "Single sign-on is connected")
	admin.stranger().get("/sso?next=/people").is(200, "Invite someone")
}

func TestAWrongIDTokenSignsNobodyIn(t *testing.T) {
	admin, provider := bootWithProvider(t, store.Viewer)
	for name, change := range map[string]func(*idToken){
		"nonce":     func(token *idToken) { token.Nonce = "another" },
		"audience":  func(token *idToken) { token.Audience = "another" },
		"issuer":    func(token *idToken) { token.Issuer += "/another" },
		"expiry":    func(token *idToken) { token.Expiry = 1 },
		"subject":   func(token *idToken) { token.Subject = "" },
		"signature": func(token *idToken) { token.key = signingKey() },
	} {
		t.Run(name, func(t *testing.T) {
			provider.tamper(change)
			visitor := admin.stranger()
			visitor.t = t
			visitor.get("/sso").is(403, "could not be verified")
			visitor.requireSignedOut()
		})
	}
}

// callbackFrom begins a sign-in, and returns the query with which the provider sends the browser back.
func (a *app) callbackFrom(begin string) url.Values {
	atProvider := a.unfollowing()
	address := atProvider.get(begin).is(303).header.Get("Location")
	atProvider.url = ""
	return must(url.Parse(atProvider.get(address).is(302).header.Get("Location"))).Query()
}

func TestACallbackWorksOnceInTheBrowserThatBegan(t *testing.T) {
	admin, _ := bootWithProvider(t, store.Viewer)
	a := admin.stranger().unfollowing()
	finish := func(a *app, query url.Values) reply { return a.get("/sso/callback?" + query.Encode()) }

	finish(admin.stranger(), a.callbackFrom("/sso")).is(403, "not begun in this browser")
	query := a.callbackFrom("/sso")
	query.Set("state", "another")
	finish(a, query).is(403, "not begun in this browser")
	query = a.callbackFrom("/sso")
	query.Set("code", admin.stranger().callbackFrom("/sso").Get("code"))
	finish(a, query).is(403, "could not be verified")
	a.requireSignedOut()

	query = a.callbackFrom("/sso?next=//other.test")
	finish(a, query).is(303).hasHeader("Location", "/")
	finish(a, query).is(403)
}

func TestPasswordsWorkWhileTheProviderIsDown(t *testing.T) {
	admin, provider := bootWithProvider(t, "")
	provider.Close()
	admin.stranger().get("/sso").is(502, "use your password")
	admin.stranger().signIn("admin", teamPassword).is(200)
}
