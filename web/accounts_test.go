package web

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/store"
)

func TestTheFirstStartMakesOneAdminAndKeepsTheData(t *testing.T) {
	a := bootWith(t, Config{})
	instance := a.add("Doors", smallShop)
	for _, page := range []string{"/signin", "/people", "/account", "/join/x"} {
		a.get(page).is(404)
	}
	restart := func(publicURL string) {
		a.stop()
		a.config.PublicURL = publicURL
		a.start()
	}
	restart(teamURL)
	earlier := a.setupPath()
	restart(teamURL)
	link := a.setupPath()
	a.get(instance).is(401, "no admin yet").lacks(`href="/signin"`)
	a.get(earlier).is(404)
	a.get(link).is(200, "first admin")
	a.submit(link, "name=", "email=admin", "password=short").is(422, "Your name needs", "name@example.com", "10 to 200")
	a.setUp().get(instance).is(200, "Doors")
	a.stranger().join(link, "second").is(404, "has been used", `href="/signin"`)

	restart("")
	if a.ready.SetupLink != "" {
		t.Error("a server with an admin offers to make another")
	}
	a.stranger().requireSignedOut()
	a.get(instance).is(200, "Doors")
}

func TestAnInviteGivesItsRoleOnce(t *testing.T) {
	admin := bootTeam(t)
	invite, guest := admin.inviteAs(store.Viewer), admin.stranger()
	guest.join(invite, "ADMIN").is(409, "already an account")
	guest.submit(invite, "name=Viewer", "email=viewer@example.com", "password="+teamPassword, "role=admin").is(200)
	guest.get("/account").is(200, "Viewer: reads")
	admin.stranger().join(invite, "second").is(404)
	admin.submit("/invites", "role=boss").is(422, "role must be one of")

	revoked := admin.inviteAs(store.Planner)
	admin.submit(admin.get("/people").find(`(/invites/\w+/revoke)`)).is(200)
	admin.stranger().get(revoked).is(404)
}

func TestANewRoleHoldsAtOnce(t *testing.T) {
	t.Parallel()
	admin := bootTeam(t)
	_, run := admin.published(smallShop)
	other, person := admin.colleague(store.Viewer), admin.personPath("viewer")
	other.api("POST", "/instances", smallShop).isProblem(403, "planner")
	admin.submit(person+"/role", "role=admin").is(200)
	other.add("", smallShop)
	invite, socket := other.inviteAs(store.Admin), other.watching(run, "by=job")

	admin.submit(person+"/role", "role=viewer").is(200)
	other.get("/people").is(403)
	admin.stranger().get(invite).is(404)
	requireClose(t, socket, closedCutOff)
}

func TestTheLastAdminStays(t *testing.T) {
	admin := bootTeam(t)
	self := admin.personPath("admin")
	admin.submit(self+"/role", "role=planner").is(409, "only admin")
	admin.submit(self+"/remove").is(409, "only admin")
	heir := admin.stranger()
	heir.join(admin.inviteAs(store.Admin), "heir").is(200)
	admin.submit(self+"/remove").is(200, "Sign in")
	heir.get("/people").is(200).lacks("admin@example.com")
}

func TestAResetLinkWorksOnceAndEndsOtherSignIns(t *testing.T) {
	admin := bootTeam(t)
	old, fresh := admin.colleague(store.Viewer), admin.stranger()
	offer := func() string { return admin.submit(admin.personPath("viewer") + "/reset").is(200).find(`(/reset/\w+)`) }
	replaced, link := offer(), offer()
	fresh.get(replaced).is(404)
	fresh.get(strings.Replace(link, "reset", "join", 1)).is(404)
	fresh.submit(link, "password=short").is(422)
	fresh.submit(link, "password=another password").is(200, `href="/account"`)
	fresh.submit(link, "password=a third password").is(404)
	old.requireSignedOut()
	old.signIn("viewer", teamPassword).is(401)
	old.signIn("VIEWER", "another password").is(200, `href="/account"`)
}

func TestChangingAPasswordNeedsThePresentOne(t *testing.T) {
	admin := bootTeam(t)
	elsewhere := admin.stranger()
	elsewhere.signIn("admin", teamPassword).is(200)
	admin.submit("/account/password", "present=wrong", "password=another password").is(422, "present password is wrong")
	elsewhere.get("/people").is(200, "Invite someone")
	admin.submit("/account/password", "present="+teamPassword, "password=another password").is(200, "password is changed")
	elsewhere.requireSignedOut()
}

func TestRemovalEndsSignInsTokensAndSockets(t *testing.T) {
	t.Parallel()
	admin := bootTeam(t)
	planner := admin.colleague(store.Planner)
	instance, run := planner.published(smallShop)
	token, onRun, onPlan := planner.newToken(), planner.watching(run, "by=job"), planner.watching(instance+"/plan", "screen=wall")
	admin.submit(admin.personPath("planner") + "/remove").is(200).lacks("planner@example.com")

	planner.requireSignedOut()
	planner.withToken(token, "GET", "/api/v1/instances").isProblem(401)
	planner.signIn("planner", teamPassword).is(401)
	requireClose(t, onRun, closedCutOff)
	requireClose(t, onPlan, closedCutOff)
	admin.get(instance+"/plan").is(200, "by planner")
}

func TestAnAPITokenHasItsPersonsRoleUntilItIsRevoked(t *testing.T) {
	admin := bootTeam(t)
	viewer := admin.colleague(store.Viewer)
	token := viewer.newToken()
	admin.withToken(token, "GET", "/api/v1/instances").is(200)
	admin.withToken(token, "POST", "/api/v1/instances").isProblem(403)
	for _, wrong := range []string{"", "guess", viewer.session(), strings.TrimPrefix(admin.inviteAs(store.Admin), "/join/")} {
		admin.withToken(wrong, "GET", "/api/v1/instances").hasHeader("WWW-Authenticate", "Bearer").isProblem(401)
	}

	page := viewer.get("/account")
	page.lacks(token)
	revoke := page.find(`(/account/tokens/\w+/revoke)`)
	admin.submit(revoke).is(404)
	viewer.submit(revoke).is(200)
	admin.withToken(token, "GET", "/api/v1/instances").isProblem(401)
}

func TestAnAPITokenMakesNoOtherCredentials(t *testing.T) {
	admin := bootTeam(t)
	token := admin.newToken()
	for _, path := range []string{"/account/tokens", "/invites?role=admin", admin.personPath("admin") + "/reset"} {
		admin.withToken(token, "POST", path).is(401)
	}
}
