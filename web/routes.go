package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers"
	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/static"
	"github.com/flexshop/flexshop/templates"
)

// addRoutes is the table of all routes but the API's, which describes its own.
func addRoutes(router access.Router, pages *handlers.Pages, metrics echo.HandlerFunc) {
	get := func(rule access.Rule, path string, handle echo.HandlerFunc) {
		router.Add(rule, http.MethodGet, path, handle)
	}
	post := func(rule access.Rule, path string, handle echo.HandlerFunc) {
		router.Add(rule, http.MethodPost, path, handle)
	}
	const viewer, planner = access.Viewer, access.Planner

	healthy := func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") }
	get(access.Always, "/healthz", healthy)
	router.Add(access.Always, http.MethodHead, "/healthz", healthy)
	get(viewer, "/metrics", metrics)
	get(access.Always, "/static/*", echo.WrapHandler(http.StripPrefix("/static/", static.Handler())))

	get(access.Invitee, "/join/:secret", pages.JoinForm)
	post(access.Invitee, "/join/:secret", pages.Join)
	get(access.Anyone, "/join/:secret/sso", pages.BeginSSO)
	get(access.Anyone, "/reset/:secret", pages.ResetForm)
	post(access.Anyone, "/reset/:secret", pages.Reset)
	get(access.Anyone, "/signin", pages.SignInForm)
	post(access.Anyone, "/signin", pages.SignIn)
	post(access.Anyone, "/signout", pages.SignOut)
	get(access.Anyone, "/sso", pages.BeginSSO)
	get(access.Anyone, access.CallbackPath, pages.FinishSSO)

	get(access.Self, "/account", pages.Account)
	post(access.Self, "/account/password", pages.ChangePassword)
	post(access.Self, "/account/tokens", pages.CreateToken)
	post(access.Self, "/account/tokens/:id/revoke", pages.RevokeToken)

	get(access.People, "/people", pages.People)
	post(access.People, "/people/:id/role", pages.SetRole)
	post(access.People, "/people/:id/reset", pages.OfferReset)
	post(access.People, "/people/:id/remove", pages.RemovePerson)
	post(access.People, "/invites", pages.Invite)
	post(access.People, "/invites/:id/revoke", pages.RevokeInvite)

	get(viewer, "/", pages.Home)
	get(viewer, "/activity", pages.Activity)
	get(viewer, "/template.xlsx", pages.DownloadTemplate)
	post(planner, "/instances/upload", pages.Upload)
	post(planner, "/instances/samples", pages.AddSample)
	get(planner, "/instances/paste", pages.PasteForm)
	post(planner, "/instances/paste", pages.Paste)
	get(planner, "/instances/generate", pages.GenerateForm)
	post(planner, "/instances/generate", pages.Generate)
	get(planner, "/instances/new", pages.NewGrid)
	post(planner, "/instances/new", pages.CreateFromGrid)

	get(planner, "/imports/:key", pages.WithImport(pages.Preview))
	post(planner, "/imports/:key", pages.WithImport(pages.RefreshPreview))
	post(planner, "/imports/:key/confirm", pages.WithImport(pages.ConfirmImport))
	post(planner, "/imports/:key/forget", pages.WithImport(pages.ForgetMapping))
	post(planner, "/imports/:key/split", pages.WithImport(pages.SplitImport))
	post(planner, "/imports/:key/discard", pages.WithImport(pages.DiscardImport))

	get(viewer, "/instances/:id", pages.Instance)
	get(viewer, "/instances/:id/download/:format", pages.DownloadInstance)
	get(planner, "/instances/:id/update", pages.UpdateForm)
	post(planner, "/instances/:id/update", pages.UploadUpdate)
	get(planner, "/instances/:id/edit", pages.EditGrid)
	post(planner, "/instances/:id/edit", pages.SaveGrid)
	get(planner, "/instances/:id/edit/:section", pages.EditSection)
	post(planner, "/instances/:id/edit/:section", pages.SaveSection)
	post(planner, "/instances/:id/rename", pages.Rename)
	post(planner, "/instances/:id/duplicate", pages.Duplicate)
	post(planner, "/instances/:id/runs", pages.Solve)

	get(planner, "/trash", pages.Trash)
	post(planner, "/instances/:id/delete", pages.Delete)
	post(planner, "/instances/:id/restore", pages.Restore)
	post(planner, "/instances/:id/purge", pages.Purge)

	get(viewer, "/runs", pages.Runs)
	get(viewer, "/runs/table", pages.RunTable)
	for base, rule := range map[string]access.Rule{"/runs/:id": viewer, "/r/:secret": access.RunLink} {
		get(rule, base, pages.Run)
		get(rule, base+"/live", pages.Live)
		get(rule, base+"/download/:format", pages.DownloadSchedule)
		get(rule, base+"/analysis", pages.Analysis)
		get(rule, base+"/why", pages.Why)
	}
	get(viewer, "/compare", pages.Compare)
	post(access.Commenter, "/runs/:id/comments", pages.Comment)
	post(access.Commenter, "/runs/:id/comments/:comment/delete", pages.DeleteComment)
	post(planner, "/runs/:id/stop", pages.Stop)
	post(planner, "/runs/:id/again", pages.RunAgain)
	post(planner, "/runs/:id/publish", pages.Publish)
	post(planner, "/runs/:id/continue", pages.KeepSearching)
	get(planner, "/runs/:id/board", pages.Board)
	post(planner, "/runs/:id/board", pages.EditBoard)
	post(planner, "/runs/:id/board/runs", pages.LeaveBoard)
	post(access.Operator, "/instances/:id/plan/marks", pages.MarkWork)

	for base, rule := range map[string]access.Rule{"/instances/:id/plan": viewer, "/p/:secret": access.PlanLink} {
		get(rule, base, pages.PlanScreen(templates.Overview))
		get(rule, base+"/list", pages.PlanScreen(templates.WorkList))
		get(rule, base+"/wall", pages.PlanScreen(templates.Wall))
		get(rule, base+"/codes", pages.PlanScreen(templates.Codes))
		get(rule, base+"/calendar.ics", pages.PlanCalendar)
		get(rule, base+"/live", pages.PlanLive)
	}
	for _, path := range []string{"/runs/:id/share", "/instances/:id/plan/share"} {
		get(planner, path, pages.Links)
		post(planner, path, pages.Share)
	}
	post(planner, "/links/:id/revoke", pages.RevokeLink)

	get(viewer, "/studies", pages.Studies)
	get(planner, "/studies/new", pages.StudyForm)
	post(planner, "/studies", pages.StartStudy)
	post(planner, "/studies/upload", pages.UploadForStudy)
	post(planner, "/studies/paper", pages.StartPaperStudy)
	get(viewer, "/studies/:id", pages.Study)
	get(viewer, "/studies/:id/progress", pages.StudyProgress)
	get(viewer, "/studies/:id/download/:format", pages.DownloadStudy)
	post(planner, "/studies/:id/stop", pages.StopStudy)
	post(planner, "/studies/:id/resume", pages.ResumeStudy)
	post(planner, "/studies/:id/delete", pages.DeleteStudy)
	get(viewer, "/workers", pages.Workers)
}
