package api

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
)

type tagged struct {
	ETag string `header:"ETag"`
	Body storedInstance
}

// etag covers the name too, since a rename makes no revision.
func etag(revision int, name string) string {
	return fmt.Sprintf(`"%d-%.6x"`, revision, sha256.Sum256([]byte(name)))
}

// Precondition is exported because huma ignores an embedded type that is not.
type Precondition struct {
	IfMatch string `header:"If-Match" doc:"The ETag that was read. If the instance has changed since, the answer is 412."`
}

func (p Precondition) given() bool { return p.IfMatch != "" && p.IfMatch != "*" }

// require also takes a tag that a compressing proxy has marked as weak.
func (p Precondition) require(present string) error {
	if p.given() && !strings.Contains(p.IfMatch, present) {
		return echo.NewHTTPError(http.StatusPreconditionFailed, "the instance was changed since this ETag was read")
	}
	return nil
}
