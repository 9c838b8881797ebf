package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers"
	"github.com/flexshop/flexshop/static"
)

// addRoutes is the table of all routes but the API's, which describes its own.
func addRoutes(e *echo.Echo, pages *handlers.Pages) {
	e.Match([]string{http.MethodGet, http.MethodHead}, "/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	e.GET("/static/*", echo.WrapHandler(http.StripPrefix("/static/", static.Handler())))

	e.GET("/", pages.Home)
	e.GET("/template.xlsx", pages.DownloadTemplate)
	e.POST("/instances/upload", pages.Upload)
	e.POST("/instances/samples", pages.AddSample)
	e.GET("/instances/paste", pages.PasteForm)
	e.POST("/instances/paste", pages.Paste)
	e.GET("/instances/generate", pages.GenerateForm)
	e.POST("/instances/generate", pages.Generate)
	e.GET("/instances/new", pages.NewGrid)
	e.POST("/instances/new", pages.CreateFromGrid)

	e.GET("/imports/:key", pages.WithImport(pages.Preview))
	e.POST("/imports/:key", pages.WithImport(pages.RefreshPreview))
	e.POST("/imports/:key/confirm", pages.WithImport(pages.ConfirmImport))
	e.POST("/imports/:key/forget", pages.WithImport(pages.ForgetMapping))
	e.POST("/imports/:key/split", pages.WithImport(pages.SplitImport))
	e.POST("/imports/:key/discard", pages.WithImport(pages.DiscardImport))

	e.GET("/instances/:id", pages.Instance)
	e.GET("/instances/:id/update", pages.UpdateForm)
	e.POST("/instances/:id/update", pages.UploadUpdate)
	e.GET("/instances/:id/edit", pages.EditGrid)
	e.POST("/instances/:id/edit", pages.SaveGrid)
	e.GET("/instances/:id/edit/:section", pages.EditSection)
	e.POST("/instances/:id/edit/:section", pages.SaveSection)
	e.POST("/instances/:id/rename", pages.Rename)
	e.POST("/instances/:id/duplicate", pages.Duplicate)
	e.GET("/instances/:id/download/:format", pages.DownloadInstance)
	e.POST("/instances/:id/runs", pages.Solve)

	e.GET("/trash", pages.Trash)
	e.POST("/instances/:id/delete", pages.Delete)
	e.POST("/instances/:id/restore", pages.Restore)
	e.POST("/instances/:id/purge", pages.Purge)

	e.GET("/runs", pages.Runs)
	e.GET("/runs/table", pages.RunTable)
	e.GET("/runs/:id", pages.Run)
	e.GET("/runs/:id/live", pages.Live)
	e.GET("/runs/:id/download/:format", pages.DownloadSchedule)
	e.POST("/runs/:id/stop", pages.Stop)
	e.POST("/runs/:id/again", pages.RunAgain)
}
