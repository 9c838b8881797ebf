// Package failure maps errors to HTTP, once for the pages and the API.
package failure

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/pending"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Failure is an error as its user may see it.
type Failure struct {
	Status int
	// Faults has at least one entry.
	Faults []shop.Fault
}

// Of describes an error. One that is not the user's is logged and not revealed.
func Of(err error) Failure {
	if wrong, ok := errors.AsType[*shop.FaultError](err); ok {
		f := Failure{http.StatusUnprocessableEntity, wrong.Faults}
		if wrong.Omitted > 0 {
			f.Faults = append(f.Faults, shop.Fault{Message: fmt.Sprintf("and %d more", wrong.Omitted)})
		}
		return f
	}
	if limit, ok := errors.AsType[*shop.LimitError](err); ok {
		return plain(http.StatusRequestEntityTooLarge, limit.Error())
	}
	if limit, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return plain(http.StatusRequestEntityTooLarge, fmt.Sprintf("the request is too large: the limit is %d MB", limit.Limit>>20))
	}
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok {
		return plain(refusal.Code, fmt.Sprint(refusal.Message))
	}
	for _, conflict := range []error{
		store.ErrConflict, store.ErrEmailTaken, store.ErrIdentityTaken, store.ErrLastAdmin, store.ErrNoSchedule, store.ErrTooManyComments,
	} {
		if errors.Is(err, conflict) {
			return plain(http.StatusConflict, conflict.Error())
		}
	}
	switch err = store.Explain(err); {
	case errors.Is(err, store.ErrDiskFull):
		return logged(http.StatusInsufficientStorage, err)
	case errors.Is(err, store.ErrReadOnly), errors.Is(err, store.ErrBusy), errors.Is(err, store.ErrDamaged):
		return logged(http.StatusServiceUnavailable, err)
	case errors.Is(err, store.ErrNotFound):
		return plain(http.StatusNotFound, "there is nothing at this address: it may have been deleted")
	case errors.Is(err, store.ErrCommentLength):
		return plain(http.StatusUnprocessableEntity, err.Error())
	case errors.Is(err, runner.ErrQueueFull), errors.Is(err, pending.ErrFull):
		return plain(http.StatusTooManyRequests, err.Error())
	case errors.Is(err, context.Canceled):
		return plain(http.StatusServiceUnavailable, "the request was cancelled")
	}
	slog.Error("a request failed", "error", err)
	return plain(http.StatusInternalServerError, "something went wrong in the server: its log has the cause")
}

// Messages returns each fault with its line, if it has one.
func (f Failure) Messages() []string {
	messages := make([]string, len(f.Faults))
	for i, fault := range f.Faults {
		messages[i] = fault.String()
	}
	return messages
}

func logged(status int, err error) Failure {
	slog.Error("a request failed", "error", err)
	return plain(status, err.Error())
}

func plain(status int, message string) Failure {
	return Failure{status, []shop.Fault{{Message: message}}}
}

// Malformed blames the sender for a body that could not be read.
func Malformed(err error) error {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return err
	}
	return echo.NewHTTPError(http.StatusBadRequest, "the form could not be read: "+err.Error())
}
