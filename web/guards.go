package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
)

// maxRequestBytes lets several of the largest files through in one upload.
const maxRequestBytes = 256 << 20

func securityHeaders() echo.MiddlewareFunc {
	return middleware.SecureWithConfig(middleware.SecureConfig{
		ContentSecurityPolicy: "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
			"form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
		ContentTypeNosniff: "nosniff",
		XFrameOptions:      "DENY",
		ReferrerPolicy:     "same-origin",
	})
}

// requireLoopbackHost defeats DNS rebinding, by which another site's page would
// reach this server under that site's name.
func requireLoopbackHost(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if host := (&url.URL{Host: c.Request().Host}).Hostname(); !isLoopback(host) && c.Path() != "/healthz" {
			return echo.NewHTTPError(http.StatusForbidden, "this server answers only at localhost or a loopback address")
		}
		return next(c)
	}
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

// refuseCrossSiteWrites guards against CSRF without tokens: a browser marks each
// write with Sec-Fetch-Site or Origin, and a program sends neither.
func refuseCrossSiteWrites(next echo.HandlerFunc) echo.HandlerFunc {
	protection := http.NewCrossOriginProtection()
	return func(c echo.Context) error {
		if protection.Check(c.Request()) != nil {
			return echo.NewHTTPError(http.StatusForbidden, "a page of another site may not change anything here")
		}
		return next(c)
	}
}

func limitBody(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		request := c.Request()
		if request.ContentLength > maxRequestBytes {
			return &http.MaxBytesError{Limit: maxRequestBytes}
		}
		request.Body = http.MaxBytesReader(c.Response().Writer, request.Body, maxRequestBytes)
		return next(c)
	}
}
