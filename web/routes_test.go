package web

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
)

// routeWalk asks for every route of the router.
type routeWalk struct {
	routes        []string
	instance, run string
}

// refused tells the guard's answers from a handler's, which may have the same status.
func refused(r reply) bool {
	says := func(text string) bool { return strings.Contains(strings.ToLower(r.body), text) }
	return r.status == 303 && strings.HasPrefix(r.header.Get("Location"), "/signin?next=") ||
		r.status == 401 && (says("sign in first") || says("no admin yet")) ||
		r.status == 403 && (says("needs the role") || says("only marks work")) ||
		r.status == 404 && says("expired or was revoked")
}

// address has real ids for reading, and absent ones for writing, so that the walk destroys nothing.
func (w routeWalk) address(method, pattern, secret string) string {
	var ids []string
	if method == http.MethodGet {
		ids = []string{"/instances/:id", w.instance, "/runs/:id", w.run}
	}
	return strings.NewReplacer(append(ids, ":id", "absent", ":secret", secret, ":format", "json", ":extension", "json", ":section", "orders", "*", "icon.svg")...).Replace(pattern)
}

func (w routeWalk) as(t *testing.T, who string, visitor *app, secret string, reaches []string, headers ...string) {
	t.Helper()
	for _, route := range w.routes {
		method, pattern, _ := strings.Cut(route, " ")
		address, want := w.address(method, pattern, secret), slices.Contains(reaches, route)
		if got := visitor.unfollowing().send(method, address, "", headers...); refused(got) == want || got.status >= 500 {
			t.Errorf("%s: %s answered %d, and should be open: %v", who, route, got.status, want)
		}
		if last := path.Base(pattern); last == "live" || last == "events" {
			if _, status := visitor.dial(address, nil); (status == 101) != want {
				t.Errorf("%s: the socket %s answered %d, and should be open: %v", who, pattern, status, want)
			}
		}
	}
}

func TestEveryRouteIsOpenToThoseListedAndToNobodyElse(t *testing.T) {
	guard := access.NewGuard(nil, true)
	listed := routesIn(append(slices.Collect(maps.Values(reachedFromRole)), reachedBeforeSetUp, reachedByAnyone, reachedByRunLink, reachedByPlanLink, reachedByCommenters)...)
	var walk routeWalk
	for _, route := range newHandler(Config{}, nil, nil, guard).Routes() {
		name := route.Method + " " + route.Path
		if guard.Rules[access.Route{Method: route.Method, Path: route.Path}] == "" || !slices.Contains(listed, name) {
			t.Errorf("%s needs a rule, and a place in reach_test.go", name)
		}
		if name != "POST /signout" {
			walk.routes = append(walk.routes, name)
		}
	}
	walk.routes = append(walk.routes, "POST /signout") // last, since it ends the visit
	if len(walk.routes) != len(listed) {
		t.Errorf("there are %d routes, and %d are listed", len(walk.routes), len(listed))
	}

	admin := bootWith(t, Config{})
	walk.instance, walk.run = admin.published(smallShop)
	runSecret, planSecret := path.Base(admin.shareLink(walk.run, "").Path), path.Base(admin.shareLink(walk.instance+"/plan", "").Path)
	admin.stop()
	admin.config.PublicURL = teamURL
	admin.start()
	for _, secret := range []string{"guess", runSecret, planSecret} {
		walk.as(t, "before set-up", admin, secret, routesIn(reachedBeforeSetUp))
	}

	admin.setUp()
	open := reachedBeforeSetUp + "," + reachedByAnyone
	walk.as(t, "anonymous", admin.stranger(), "guess", routesIn(open))
	walk.as(t, "run link", admin.stranger(), runSecret, routesIn(open, reachedByRunLink), "Authorization: Bearer "+runSecret)
	walk.as(t, "plan link", admin.stranger(), planSecret, routesIn(open, reachedByPlanLink), "Cookie: flexshop_session="+planSecret)
	for _, role := range store.Roles() {
		open += "," + reachedFromRole[role]
		visitor := admin
		if role != store.Admin {
			visitor = admin.colleague(role)
		}
		reaches := routesIn(open, reachedByCommenters)
		if role == store.Operator {
			reaches = routesIn(open)
		}
		walk.as(t, string(role), visitor, "guess", reaches)
	}
}

func TestARouteWithoutARuleIsClosedToEveryone(t *testing.T) {
	for name, a := range map[string]*app{"without accounts": bootWith(t, Config{}), "to an admin": bootTeam(t)} {
		db := a.database()
		router := newHandler(a.config, db, nil, access.NewGuard(db, false))
		router.GET("/forgotten", func(echo.Context) error {
			t.Errorf("the route is open %s", name)
			return nil
		})
		server := httptest.NewServer(router)
		t.Cleanup(server.Close)
		a.url = server.URL
		a.get("/activity").is(200)
		a.get("/forgotten").is(404)
	}
}
