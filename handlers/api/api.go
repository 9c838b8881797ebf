// Package api is the JSON API. Its OpenAPI description comes from its types.
package api

import (
	"context"
	"net/http"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Prefix starts the path of every route of the API.
const Prefix = "/api/v1"

type api struct {
	store  *store.Store
	runner *runner.Runner
}

// Mount adds the API's routes to a server.
func Mount(server *echo.Echo, db *store.Store, runs *runner.Runner) {
	config := huma.DefaultConfig("Flexshop", "1")
	config.OpenAPIPath = Prefix + "/openapi"
	config.DocsPath = "" // it would load scripts from another host
	config.SchemasPath, config.CreateHooks = "", nil
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[shop.Instant](), reflect.TypeFor[instantSchema]())
	h := humaecho.NewV4(server, config)
	h.UseMiddleware(assumeJSON)
	a := api{db, runs}

	route(h, http.MethodPost, "/instances", http.StatusCreated, "create-instance", "Store a file as an instance", a.createInstance)
	route(h, http.MethodGet, "/instances", http.StatusOK, "list-instances", "List the instances", a.listInstances)
	route(h, http.MethodGet, "/instances/{id}", http.StatusOK, "get-instance", "Read an instance", a.getInstance)
	route(h, http.MethodPut, "/instances/{id}", http.StatusOK, "replace-instance", "Store a new revision", a.replaceInstance)
	route(h, http.MethodPost, "/instances/{id}/orders", http.StatusOK, "update-orders", "Replace an instance's jobs with a file's", a.updateOrders)
	route(h, http.MethodGet, "/instances/{id}/file", http.StatusOK, "download-instance", "Read an instance as a file", a.downloadInstance)
	route(h, http.MethodDelete, "/instances/{id}", http.StatusNoContent, "delete-instance", "Move an instance to the trash", a.deleteInstance)
	route(h, http.MethodPost, "/instances/{id}/restore", http.StatusOK, "restore-instance", "Take an instance out of the trash", a.restoreInstance)
	route(h, http.MethodPost, "/instances/{id}/runs", http.StatusCreated, "create-run", "Queue a run", a.createRun)
	route(h, http.MethodGet, "/instances/{id}/runs", http.StatusOK, "list-runs", "List an instance's runs", a.listRuns)
	route(h, http.MethodGet, "/runs/{id}", http.StatusOK, "get-run", "Read a run and its best schedule so far", a.getRun)
	route(h, http.MethodGet, scheduleFilePath, http.StatusOK, "get-schedule-file", "Download a run's best schedule so far", a.getScheduleFile)
	route(h, http.MethodPost, "/runs/{id}/stop", http.StatusOK, "stop-run", "Stop a run and keep its best schedule", a.stopRun)
	server.GET(Prefix+"/runs/:id/events", a.runEvents)

	describeUploads(h.OpenAPI())
	describeEvents(h.OpenAPI())
	describeScheduleFiles(h.OpenAPI())
}

func route[In, Out any](h huma.API, method, path string, status int, id, summary string, handle func(context.Context, *In) (*Out, error)) {
	operation := huma.Operation{Method: method, Path: Prefix + path, DefaultStatus: status, OperationID: id, Summary: summary}
	huma.Register(h, operation, func(ctx context.Context, in *In) (*Out, error) {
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
