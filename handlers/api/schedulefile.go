package api

import (
	"bytes"
	"context"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/outcome"
	"github.com/flexshop/flexshop/templates/chart"
	"github.com/flexshop/flexshop/templates/export"
)

const scheduleFilePath = "/runs/{id}/schedule.{extension}"

type scheduleFileRequest struct {
	ID        string     `path:"id"`
	Extension string     `path:"extension"`
	By        chart.Rows `query:"by" enum:"machine,job,operator" default:"machine" doc:"The rows of an SVG chart."`
}

type fileReply struct {
	ContentType string `header:"Content-Type"`
	Body        []byte
}

func (a api) getScheduleFile(ctx context.Context, request *scheduleFileRequest) (*fileReply, error) {
	format, known := export.Find(request.Extension)
	if !known {
		return nil, echo.NewHTTPError(http.StatusNotFound, "the extension must be one of "+scheduleExtensions())
	}
	best, err := outcome.Of(ctx, a.store, a.runner, request.ID)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = format.Write(&file, export.Source{Instance: best.Instance, Schedule: best.Schedule, By: request.By})
	return &fileReply{format.ContentType, file.Bytes()}, err
}

func scheduleExtensions() string {
	var extensions []string
	for _, format := range export.Formats() {
		extensions = append(extensions, format.Extension)
	}
	return strings.Join(extensions, ", ")
}

// describeScheduleFiles corrects huma, which takes bytes for base64 in JSON.
func describeScheduleFiles(spec *huma.OpenAPI) {
	operation, content := spec.Paths[Prefix+scheduleFilePath].Get, map[string]*huma.MediaType{}
	for _, format := range export.Formats() {
		content[format.ContentType] = &huma.MediaType{}
	}
	operation.Description = "The extension is one of " + scheduleExtensions() + "."
	operation.Responses["200"] = &huma.Response{Description: "The best schedule so far.", Content: content}
}
