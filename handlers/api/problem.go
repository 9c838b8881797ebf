package api

import (
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
)

// problem turns an error into an RFC 9457 document.
func problem(err error) *huma.ErrorModel {
	f := failure.Of(err)
	model := &huma.ErrorModel{Status: f.Status, Title: http.StatusText(f.Status)}
	var messages []string
	for _, fault := range f.Faults {
		detail := &huma.ErrorDetail{Message: fault.String(), Location: fault.Pointer}
		if parameter, ok := parameterFor(fault); ok {
			detail.Message, detail.Location = detail.Message+" (parameter "+parameter+")", "query."+parameter
		}
		if messages = append(messages, detail.Message); f.Status == http.StatusUnprocessableEntity {
			model.Errors = append(model.Errors, detail)
		}
	}
	model.Detail = strings.Join(messages, "\n")
	return model
}

// ShowError answers for an error that arose outside the API's own handlers.
func ShowError(c echo.Context, err error) error {
	model := problem(err)
	if model.Status == http.StatusUnauthorized {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
	}
	c.Response().Header().Set(echo.HeaderContentType, "application/problem+json")
	return c.JSON(model.Status, model)
}
