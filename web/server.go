// Package web builds and runs the HTTP server.
package web

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"runtime"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/flexshop/flexshop/handlers"
	"github.com/flexshop/flexshop/handlers/api"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/store"
)

// ErrNotLoopback refuses an address that other machines could reach.
var ErrNotLoopback = errors.New("there are no accounts yet, so the server listens only on loopback, such as 127.0.0.1:8080")

// Config says where to serve.
type Config struct {
	// Addr is a loopback host and a port. Port 0 takes a free one.
	Addr string
	// DataDir holds the database.
	DataDir string
	// OnReady is given the app's address once it takes requests.
	OnReady func(url string)
}

// Serve runs the web app until ctx is done.
func Serve(ctx context.Context, config Config) (err error) {
	if host, _, err := net.SplitHostPort(config.Addr); err != nil || !isLoopback(host) {
		return fmt.Errorf("cannot listen on %q: %w", config.Addr, ErrNotLoopback)
	}
	listener, err := net.Listen("tcp", config.Addr)
	if err != nil {
		return fmt.Errorf("%w (choose another address with --addr)", err)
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
	runs, err := runner.Start(ctx, db, runtime.GOMAXPROCS(0))
	if err != nil {
		return err
	}
	defer runs.Close()
	config.OnReady("http://" + listener.Addr().String())
	return serveUntilDone(ctx, listener, newHandler(db, runs))
}

func serveUntilDone(ctx context.Context, listener net.Listener, handler http.Handler) error {
	// Sockets are not the server's to close, so they end with this context.
	requests, endRequests := context.WithCancel(context.WithoutCancel(ctx))
	defer endRequests()
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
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

func newHandler(db *store.Store, runs *runner.Runner) http.Handler {
	e := echo.New()
	e.HTTPErrorHandler = showError
	e.Use(middleware.Recover(), securityHeaders(), requireLoopbackHost, refuseCrossSiteWrites, limitBody)
	addRoutes(e, handlers.New(db, runs))
	api.Mount(e, db, runs)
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
