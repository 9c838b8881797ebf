package web

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
	"golang.org/x/time/rate"

	"github.com/flexshop/flexshop/handlers/access"
)

// burstSeconds lets a whole plant behind one address open its pages at the change of shift.
const burstSeconds = 20

// limitRate refuses a client that sends more than so many requests a second. With 0 there is no limit.
func limitRate(perSecond int) echo.MiddlewareFunc {
	return middleware.RateLimiterWithConfig(middleware.RateLimiterConfig{
		Skipper:             func(c echo.Context) bool { return perSecond == 0 || c.Path() == "/healthz" || c.Path() == "/static/*" },
		Store:               middleware.NewRateLimiterMemoryStoreWithConfig(middleware.RateLimiterMemoryStoreConfig{Rate: rate.Limit(perSecond), Burst: burstSeconds * perSecond}),
		IdentifierExtractor: func(c echo.Context) (string, error) { return access.Client(c).String(), nil },
		DenyHandler: func(c echo.Context, _ string, _ error) error {
			c.Response().Header().Set("Retry-After", "1")
			return echo.NewHTTPError(http.StatusTooManyRequests, fmt.Sprintf("too many requests: the limit is %d a second from one address", perSecond))
		},
	})
}
