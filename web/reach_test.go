package web

import (
	"regexp"
	"strings"

	"github.com/flexshop/flexshop/store"
)

// These lists say who may reach what. They repeat the table of routes on purpose: to open a route takes two edits.
const (
	reachedBeforeSetUp = `GET /healthz, HEAD /healthz, GET /static/*, GET /join/:secret, POST /join/:secret`
	reachedByAnyone    = `GET /signin, POST /signin, POST /signout, GET /reset/:secret, POST /reset/:secret,
		GET /sso, GET /sso/callback, GET /join/:secret/sso`
	reachedByRunLink  = `GET /r/:secret, GET /r/:secret/live, GET /r/:secret/download/:format, GET /r/:secret/analysis, GET /r/:secret/why`
	reachedByPlanLink = `GET /p/:secret, GET /p/:secret/list, GET /p/:secret/wall, GET /p/:secret/codes,
		GET /p/:secret/calendar.ics, GET /p/:secret/live`
	// Every role but the operator's.
	reachedByCommenters = `POST /runs/:id/comments, POST /runs/:id/comments/:comment/delete, POST /api/v1/runs/:id/comments`
)

// reachedFromRole has what each role adds to the one before it.
var reachedFromRole = map[store.Role]string{
	store.Viewer: `GET /, GET /activity, GET /template.xlsx,
		GET /metrics, GET /account, POST /account/password, POST /account/tokens, POST /account/tokens/:id/revoke,
		GET /instances/:id, GET /instances/:id/download/:format,
		GET /studies, GET /studies/:id, GET /studies/:id/progress, GET /studies/:id/download/:format, GET /workers,
		GET /api/v1/studies, GET /api/v1/studies/paper, GET /api/v1/studies/:id, GET /api/v1/studies/:id/report,
		GET /api/v1/studies/:id/files/:file, GET /api/v1/workers,
		GET /runs, GET /runs/table, GET /runs/:id, GET /runs/:id/live, GET /runs/:id/download/:format,
		GET /runs/:id/analysis, GET /runs/:id/why, GET /compare,
		GET /api/v1/runs/:id/analysis, GET /api/v1/runs/:id/explanation, GET /api/v1/compare,
		GET /instances/:id/plan, GET /instances/:id/plan/list, GET /instances/:id/plan/wall, GET /instances/:id/plan/codes,
		GET /instances/:id/plan/calendar.ics, GET /instances/:id/plan/live,
		GET /api/v1/openapi.json, GET /api/v1/openapi.yaml, GET /api/v1/openapi-3.0.json, GET /api/v1/openapi-3.0.yaml,
		GET /api/v1/instances, GET /api/v1/instances/:id, GET /api/v1/instances/:id/file, GET /api/v1/instances/:id/runs,
		GET /api/v1/instances/:id/plan, GET /api/v1/instances/:id/plans, GET /api/v1/activity,
		GET /api/v1/runs/:id, GET /api/v1/runs/:id/schedule.:extension, GET /api/v1/runs/:id/events,
		GET /api/v1/runs/:id/comments, GET /api/v1/instances/:id/reports`,
	store.Operator: `POST /instances/:id/plan/marks, POST /api/v1/instances/:id/reports`,
	store.Planner: `POST /instances/upload, POST /instances/samples, GET /instances/paste, POST /instances/paste,
		GET /instances/generate, POST /instances/generate, GET /instances/new, POST /instances/new,
		GET /studies/new, POST /studies, POST /studies/upload, POST /studies/paper,
		POST /studies/:id/stop, POST /studies/:id/resume, POST /studies/:id/delete,
		POST /api/v1/studies, POST /api/v1/studies/:id/stop, POST /api/v1/studies/:id/resume, DELETE /api/v1/studies/:id,
		GET /imports/:key, POST /imports/:key, POST /imports/:key/confirm, POST /imports/:key/forget,
		POST /imports/:key/split, POST /imports/:key/discard,
		GET /instances/:id/update, POST /instances/:id/update, GET /instances/:id/edit, POST /instances/:id/edit,
		GET /instances/:id/edit/:section, POST /instances/:id/edit/:section,
		POST /instances/:id/rename, POST /instances/:id/duplicate, POST /instances/:id/runs,
		GET /trash, POST /instances/:id/delete, POST /instances/:id/restore, POST /instances/:id/purge,
		POST /runs/:id/stop, POST /runs/:id/again, POST /runs/:id/publish,
		POST /runs/:id/continue, GET /runs/:id/board, POST /runs/:id/board, POST /runs/:id/board/runs,
		POST /api/v1/runs/:id/continue, GET /api/v1/runs/:id/draft, DELETE /api/v1/runs/:id/draft, POST /api/v1/runs/:id/draft/edits,
		POST /api/v1/runs/:id/draft/undo, POST /api/v1/runs/:id/draft/redo, POST /api/v1/runs/:id/draft/reports,
		POST /api/v1/runs/:id/draft/save, POST /api/v1/runs/:id/draft/solve,
		GET /runs/:id/share, POST /runs/:id/share, GET /instances/:id/plan/share, POST /instances/:id/plan/share, POST /links/:id/revoke,
		POST /api/v1/instances, PUT /api/v1/instances/:id, DELETE /api/v1/instances/:id, POST /api/v1/instances/:id/orders,
		POST /api/v1/instances/:id/restore, POST /api/v1/instances/:id/runs, POST /api/v1/runs/:id/stop, POST /api/v1/runs/:id/publish,
		GET /api/v1/runs/:id/links, POST /api/v1/runs/:id/links,
		GET /api/v1/instances/:id/plan/links, POST /api/v1/instances/:id/plan/links, DELETE /api/v1/links/:id`,
	store.Admin: `GET /people, POST /people/:id/role, POST /people/:id/reset, POST /people/:id/remove, POST /invites, POST /invites/:id/revoke`,
}

func routesIn(lists ...string) []string {
	return regexp.MustCompile(`[A-Z]+ /[^,\s]*`).FindAllString(strings.Join(lists, ","), -1)
}
