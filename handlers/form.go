package handlers

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

// form reads typed values from a posted form, and collects their faults.
type form struct {
	url.Values
	faults shop.FaultError
}

func readForm(c echo.Context) (*form, error) {
	if err := c.Request().ParseForm(); err != nil {
		return nil, failure.Malformed(err)
	}
	return &form{Values: c.Request().PostForm}, nil
}

func (f *form) text(name string) string { return strings.TrimSpace(f.Get(name)) }

// whole returns nil for an empty field.
func (f *form) whole(name string) *int { return parseField(f, name, "a whole number", strconv.Atoi) }

func (f *form) seed() *int64 {
	return parseField(f, "seed", "a whole number", func(text string) (int64, error) { return strconv.ParseInt(text, 10, 64) })
}

func (f *form) decimal(name string) *float64 {
	return parseField(f, name, "a number such as 0.5", func(text string) (float64, error) { return strconv.ParseFloat(text, 64) })
}

func parseField[T int | int64 | float64](f *form, name, kind string, parse func(string) (T, error)) *T {
	if f.text(name) == "" {
		return nil
	}
	value, err := parse(f.text(name))
	if err != nil {
		f.faults.Add(shop.Fault{Message: fmt.Sprintf("%s must be %s, not %.40q", strings.ReplaceAll(name, "_", " "), kind, f.text(name))})
		return nil
	}
	return &value
}

func orZero[T int | float64](value *T) T {
	if value == nil {
		return 0
	}
	return *value
}

// refused returns the status and the form with which to show it again.
func (f *form) refused(err error) (int, templates.Form) {
	cause := failure.Of(err)
	return cause.Status, templates.Form{Values: f.Values, Faults: cause.Messages()}
}
