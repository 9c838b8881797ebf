package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
)

// maxRequestBytes lets several of the largest files through in one upload.
// Those who cannot upload get maxFormBytes.
const maxRequestBytes, maxFormBytes = 256 << 20, 1 << 20

func securityHeaders() echo.MiddlewareFunc {
	return middleware.SecureWithConfig(middleware.SecureConfig{
		ContentSecurityPolicy: "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
			"form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
		ContentTypeNosniff: "nosniff",
		XFrameOptions:      "DENY",
		// An address may hold a secret. With no-referrer, browsers would also blank the Origin of a form.
		ReferrerPolicy: "strict-origin",
	})
}

// requireLoopbackHost defeats DNS rebinding, by which another site's page would
// reach this server under that site's name, and a proxy that nobody announced.
func requireLoopbackHost(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		request := c.Request()
		proxied := request.Header.Get(echo.HeaderXForwardedFor)+request.Header.Get(echo.HeaderXRealIP)+request.Header.Get("Forwarded") != ""
		if host := (&url.URL{Host: request.Host}).Hostname(); (proxied || !access.IsLoopback(host)) && c.Path() != "/healthz" {
			return echo.NewHTTPError(http.StatusForbidden, "this server answers only at localhost or a loopback address: behind a proxy, start it with --public-url")
		}
		return next(c)
	}
}

// restorePublicHost lets the checks of forms and sockets know our own pages
// behind a proxy that rewrites Host.
func restorePublicHost(publicURL string) echo.MiddlewareFunc {
	_, host, _ := strings.Cut(publicURL, "://")
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.Request().Header.Get(echo.HeaderOrigin) == publicURL {
				c.Request().Host = host
			}
			return next(c)
		}
	}
}

// clientBehindProxy believes only the address that a nearby proxy added last. Echo's own
// reading skips private addresses, so anyone on the plant's network could pose as many clients.
func clientBehindProxy(request *http.Request) string {
	peer := echo.ExtractIPDirect()(request)
	forwarded := strings.Join(request.Header.Values(echo.HeaderXForwardedFor), ",")
	client, err := netip.ParseAddr(strings.TrimSpace(forwarded[strings.LastIndex(forwarded, ",")+1:]))
	if proxy, _ := netip.ParseAddr(peer); err != nil || !proxy.IsLoopback() && !proxy.IsPrivate() {
		return peer
	}
	return client.String()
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
		request, limit := c.Request(), int64(maxFormBytes)
		if store.VisitorOf(request.Context()).May(store.Planner) {
			limit = maxRequestBytes
		}
		if request.ContentLength > limit {
			return &http.MaxBytesError{Limit: limit}
		}
		request.Body = http.MaxBytesReader(c.Response().Writer, request.Body, limit)
		return next(c)
	}
}
