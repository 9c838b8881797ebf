// Package web builds and runs the HTTP server.
package web

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers"
	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/api"
	"github.com/flexshop/flexshop/handlers/planning"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Serve runs the web app until ctx is done.
func Serve(ctx context.Context, config Config) (err error) {
	if err := config.Validate(); err != nil {
		return err
	}
	listener, err := listen(config)
	if err != nil {
		return err
	}
	defer listener.Close()
	// A second server would take the first one's runs for cut off, and repeat them.
	lock, err := store.Lock(ctx, config.DataDir)
	if errors.Is(err, store.ErrLocked) {
		return fmt.Errorf("%s: %w (stop it, or choose another folder with --data)", config.DataDir, err)
	} else if err != nil {
		return err
	}
	defer lock.Close()
	db, err := store.Open(ctx, config.DataDir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	runs, err := runner.Start(ctx, db, config.DataDir, config.Work)
	if err != nil {
		return err
	}
	defer runs.Close()
	guard, ready := access.NewGuard(db, config.requiresAccounts()), config.ready(listener)
	if ready.SetupLink, err = prepareAccounts(ctx, db, guard, ready.URL); err != nil {
		return err
	}
	ready.Cluster = runs.ClusterURL()
	config.OnReady(ready)
	return serveUntilDone(ctx, listener, newHandler(config, db, runs, guard))
}

func listen(config Config) (net.Listener, error) {
	var secure *tls.Config
	if config.TLSCert != "" {
		certificate, err := tls.LoadX509KeyPair(config.TLSCert, config.TLSKey)
		if err != nil {
			return nil, fmt.Errorf("read --tls-cert and --tls-key: %w", err)
		}
		secure = &tls.Config{Certificates: []tls.Certificate{certificate}}
	}
	listener, err := net.Listen("tcp", config.Addr)
	if err != nil {
		return nil, fmt.Errorf("%w (choose another address with --addr)", err)
	}
	if secure != nil {
		listener = tls.NewListener(listener, secure)
	}
	return listener, nil
}

// prepareAccounts returns the link that makes the first admin, if one is needed.
func prepareAccounts(ctx context.Context, db *store.Store, guard *access.Guard, url string) (string, error) {
	on, hasAdmin, err := guard.Accounts(ctx)
	if err = errors.Join(err, db.SetAddress(ctx, url)); err != nil || !on || hasAdmin {
		return "", err
	}
	secret, err := db.IssueSetup(ctx)
	return url + templates.JoinPath(secret), err
}

// longestTransfer lets the largest upload through at about a megabit a second.
const longestTransfer = 30 * time.Minute

func serveUntilDone(ctx context.Context, listener net.Listener, handler http.Handler) error {
	// Sockets are not the server's to close, so they end with this context.
	requests, endRequests := context.WithCancel(context.WithoutCancel(ctx))
	defer endRequests()
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       longestTransfer,
		WriteTimeout:      2 * longestTransfer,
		ErrorLog:          slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
		IdleTimeout:       2 * time.Minute,
		BaseContext:       func(net.Listener) context.Context { return requests },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(requests, 2*time.Second)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

func newHandler(config Config, db *store.Store, runs *runner.Runner, guard *access.Guard) *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler, e.IPExtractor = showError, echo.ExtractIPDirect()
	observer := newObserver(runs)
	e.Use(observer.observe, recoverPanics(), securityHeaders())
	if site := config.site(); site.PublicURL != "" {
		e.IPExtractor = clientBehindProxy
		e.Use(restorePublicHost(site.PublicURL))
	} else if !config.requiresAccounts() {
		e.Use(requireLoopbackHost)
	}
	e.Use(limitRate(config.RateLimit), refuseCrossSiteWrites, guard.Admit, limitBody)
	router := access.Router{Echo: e, Rules: guard.Rules}
	boards, lab := planning.New(db, runs), studies.New(db, runs)
	addRoutes(router, handlers.New(db, runs, boards, lab, config.site(), config.SSO), observer.metrics())
	api.Mount(router, db, runs, boards, lab)
	return e
}

func showError(err error, c echo.Context) {
	show := handlers.ShowError
	if strings.HasPrefix(c.Request().URL.Path, api.Prefix) {
		show = api.ShowError
	}
	if !c.Response().Committed {
		_ = show(c, err) // it fails only when the client has gone
	}
}
