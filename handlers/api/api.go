// Package api is the JSON API. Its OpenAPI description comes from its types.
package api

import (
	"context"
	"net/http"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/planning"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Prefix starts the path of every route of the API.
const Prefix = "/api/v1"

type api struct {
	store  *store.Store
	runner *runner.Runner
	boards *planning.Boards
	lab    *studies.Lab
}

// Mount adds the API's routes to a server.
func Mount(router access.Router, db *store.Store, runs *runner.Runner, boards *planning.Boards, lab *studies.Lab) {
	config := huma.DefaultConfig("Flexshop", "1")
	config.OpenAPIPath = Prefix + "/openapi"
	config.DocsPath = "" // it would load scripts from another host
	config.SchemasPath, config.CreateHooks = "", nil
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", schemaName)
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[shop.Instant](), reflect.TypeFor[instantSchema]())
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer", Description: "Needed once accounts are on."}}
	config.Security = []map[string][]string{{"token": {}}, {}}
	h := described{humaecho.NewV4(router.Echo, config), router.Rules}
	for _, route := range router.Echo.Routes() {
		if strings.HasPrefix(route.Path, config.OpenAPIPath) {
			router.Rules[access.Route{Method: route.Method, Path: route.Path}] = access.Viewer
		}
	}
	h.UseMiddleware(assumeJSON)
	a := api{db, runs, boards, lab}
	const viewer, planner = access.Viewer, access.Planner

	route(h, planner, http.MethodPost, "/instances", http.StatusCreated, "create-instance", "Store a file as an instance", a.createInstance)
	route(h, viewer, http.MethodGet, "/instances", http.StatusOK, "list-instances", "List the instances", a.listInstances)
	route(h, viewer, http.MethodGet, "/instances/{id}", http.StatusOK, "get-instance", "Read an instance", a.getInstance)
	route(h, planner, http.MethodPut, "/instances/{id}", http.StatusOK, "replace-instance", "Store a new revision", a.replaceInstance)
	route(h, planner, http.MethodPost, "/instances/{id}/orders", http.StatusOK, "update-orders", "Replace an instance's jobs with a file's", a.updateOrders)
	route(h, viewer, http.MethodGet, "/instances/{id}/file", http.StatusOK, "download-instance", "Read an instance as a file", a.downloadInstance)
	route(h, planner, http.MethodDelete, "/instances/{id}", http.StatusNoContent, "delete-instance", "Move an instance to the trash", a.deleteInstance)
	route(h, planner, http.MethodPost, "/instances/{id}/restore", http.StatusOK, "restore-instance", "Take an instance out of the trash", a.restoreInstance)
	route(h, planner, http.MethodPost, "/instances/{id}/runs", http.StatusCreated, "create-run", "Queue a run", a.createRun)
	route(h, viewer, http.MethodGet, "/instances/{id}/runs", http.StatusOK, "list-runs", "List an instance's runs", a.listRuns)
	route(h, viewer, http.MethodGet, "/runs/{id}", http.StatusOK, "get-run", "Read a run and its best schedule so far", a.getRun)
	route(h, viewer, http.MethodGet, scheduleFilePath, http.StatusOK, "get-schedule-file", "Download a run's best schedule so far", a.getScheduleFile)
	route(h, planner, http.MethodPost, "/runs/{id}/stop", http.StatusOK, "stop-run", "Stop a run and keep its best schedule", a.stopRun)
	router.Add(viewer, http.MethodGet, Prefix+"/runs/:id/events", a.runEvents)

	route(h, planner, http.MethodPost, "/runs/{id}/publish", http.StatusOK, "publish-run", "Make a run its instance's current plan", a.publishRun)
	route(h, viewer, http.MethodGet, "/instances/{id}/plan", http.StatusOK, "get-plan", "Read the current plan", a.getPlan)
	route(h, viewer, http.MethodGet, "/instances/{id}/plans", http.StatusOK, "list-plans", "List the published plans", a.listPlans)
	route(h, access.Commenter, http.MethodPost, "/runs/{id}/comments", http.StatusCreated, "add-comment", "Comment on a run or an operation", a.addComment)
	route(h, viewer, http.MethodGet, "/runs/{id}/comments", http.StatusOK, "list-comments", "List a run's comments", a.listComments)
	route(h, viewer, http.MethodGet, "/activity", http.StatusOK, "list-activity", "List who did what", a.listActivity)
	route(h, planner, http.MethodPost, "/runs/{id}/links", http.StatusCreated, "share-run", "Make a read-only link to a run", a.runLinks().create)
	route(h, planner, http.MethodGet, "/runs/{id}/links", http.StatusOK, "list-run-links", "List the links to a run", a.runLinks().list)
	route(h, planner, http.MethodPost, "/instances/{id}/plan/links", http.StatusCreated, "share-plan", "Make a read-only link to the plan", a.planLinks().create)
	route(h, planner, http.MethodGet, "/instances/{id}/plan/links", http.StatusOK, "list-plan-links", "List the links to the plan", a.planLinks().list)
	route(h, planner, http.MethodDelete, "/links/{id}", http.StatusNoContent, "revoke-link", "Revoke a link", a.revokeLink)

	a.mountBoard(h)
	a.mountAnalysis(h)
	a.mountStudies(h)

	describeUploads(h.OpenAPI())
	describeEvents(h.OpenAPI())
	describeScheduleFiles(h.OpenAPI())
}

// described is the API being built, and the rules of its routes.
type described struct {
	huma.API
	rules access.Rules
}

func route[In, Out any](h described, rule access.Rule, method, path string, status int, id, summary string, handle func(context.Context, *In) (*Out, error)) {
	operation := huma.Operation{Method: method, Path: Prefix + path, DefaultStatus: status, OperationID: id, Summary: summary}
	h.rules[access.Route{Method: method, Path: strings.NewReplacer("{", ":", "}", "").Replace(operation.Path)}] = rule
	huma.Register(h.API, operation, func(ctx context.Context, in *In) (*Out, error) {
		out, err := handle(ctx, in)
		if err != nil {
			return nil, problem(err)
		}
		return out, nil
	})
}

// assumeJSON overrules the content type, since `curl -d` calls everything a form.
func assumeJSON(ctx huma.Context, next func(huma.Context)) {
	humaecho.UnwrapV4(ctx).Request().Header.Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	next(ctx)
}

type byID struct {
	ID string `path:"id"`
}

// Paging is exported because huma ignores an embedded type that is not.
type Paging struct {
	Page    int `query:"page" default:"1" minimum:"1" maximum:"1000000"`
	PerPage int `query:"per_page" default:"50" minimum:"1" maximum:"500"`
}

func (p Paging) page() store.Page { return store.Page{Number: p.Page, Size: p.PerPage} }

type reply[T any] struct{ Body T }

type created[T any] struct {
	Location string `header:"Location"`
	Body     T
}

type listOf[T any] struct {
	Items   []T `json:"items" nullable:"false"`
	Total   int `json:"total" doc:"The number of items on all pages."`
	Page    int `json:"page"`
	PerPage int `json:"per_page"`
}

func listReply[Stored, Shown any](list store.List[Stored], show func(Stored) Shown) *reply[listOf[Shown]] {
	items := make([]Shown, len(list.Items))
	for i, item := range list.Items {
		items[i] = show(item)
	}
	return &reply[listOf[Shown]]{listOf[Shown]{items, list.Total, list.Number, list.Size}}
}

// onePage is for a list that is never long.
func onePage[T any](items []T) store.List[T] {
	return store.List[T]{Page: store.Page{Number: 1, Size: len(items)}, Items: items, Total: len(items)}
}
