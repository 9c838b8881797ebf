package api

import (
	"bytes"
	"context"
	"net/http"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/templates/report"
)

const reportFilePath = "/studies/{id}/files/{file}"

// ReportRequest is exported because huma ignores an embedded type that is not.
type ReportRequest struct {
	ID    string      `path:"id"`
	Basis study.Basis `query:"basis" enum:"best-known,paper,bound,study" default:"best-known" doc:"What deviations are measured from."`
}

func (a api) getReport(ctx context.Context, request *ReportRequest) (*reply[*study.Report], error) {
	stored, err := a.store.Study(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	summed, err := a.lab.Report(ctx, stored, request.Basis)
	return &reply[*study.Report]{summed}, err
}

type reportFileRequest struct {
	ReportRequest
	File string `path:"file"`
}

func (a api) getReportFile(ctx context.Context, request *reportFileRequest) (*fileReply, error) {
	format, known := report.Find(request.File)
	if !known {
		return nil, echo.NewHTTPError(http.StatusNotFound, "the file must be one of "+reportFiles())
	}
	summed, err := a.getReport(ctx, &request.ReportRequest)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = format.Write(&file, summed.Body)
	return &fileReply{format.ContentType, file.Bytes()}, err
}

func reportFiles() string {
	var names []string
	for _, format := range report.Formats() {
		names = append(names, format.File)
	}
	return strings.Join(names, ", ")
}

// describeReportFiles corrects huma, which takes bytes for base64 in JSON.
func describeReportFiles(spec *huma.OpenAPI) {
	operation, content := spec.Paths[Prefix+reportFilePath].Get, map[string]*huma.MediaType{}
	for _, format := range report.Formats() {
		content[format.ContentType] = &huma.MediaType{}
	}
	operation.Description = "The file is one of " + reportFiles() + "."
	operation.Responses["200"] = &huma.Response{Description: "The report so far.", Content: content}
}

// schemaName keeps a study's Instance and Run apart from the others.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.PkgPath() == reflect.TypeFor[study.Report]().PkgPath() {
		return "Study" + t.Name()
	}
	return huma.DefaultSchemaNamer(t, hint)
}
