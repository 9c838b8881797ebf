package web

import (
	"log/slog"
	"strconv"
	"time"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/store"
)

// observer counts and logs requests. It names each by its route, since an address may hold a secret.
type observer struct {
	registry *prometheus.Registry
	requests *prometheus.CounterVec
	seconds  *prometheus.HistogramVec
	sockets  prometheus.Gauge
}

func newObserver(runs *runner.Runner) *observer {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	gauge := func(name, help string, read func(runner.Census) int) {
		add.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(read(runs.Census())) })
	}
	gauge("flexshop_runs_queued", "Runs that wait for a worker.", func(c runner.Census) int { return c.Queued })
	gauge("flexshop_runs_running", "Runs that a worker is solving.", func(c runner.Census) int { return c.Running })
	gauge("flexshop_runs_unsaved", "Results that wait in memory because the database cannot be written.", func(c runner.Census) int { return c.Unsaved })
	gauge("flexshop_workers", "Workers, the server's own included.", func(c runner.Census) int { return c.Workers })
	gauge("flexshop_worker_cores", "Cores of all workers.", func(runner.Census) int { return runs.Cores() })
	for _, status := range []store.Status{store.Done, store.Stopped, store.Failed} {
		add.NewCounterFunc(prometheus.CounterOpts{Name: "flexshop_runs_finished_total", Help: "Runs that have ended.", ConstLabels: prometheus.Labels{"status": string(status)}},
			func() float64 { return float64(runs.Census().Finished[status]) })
	}
	add.NewGauge(prometheus.GaugeOpts{Name: "flexshop_build_info", Help: "Always 1.", ConstLabels: prometheus.Labels{"version": solver.Version()}}).Set(1)
	return &observer{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{Name: "flexshop_http_requests_total", Help: "Requests that were answered."}, []string{"route", "status"}),
		seconds:  add.NewHistogramVec(prometheus.HistogramOpts{Name: "flexshop_http_request_duration_seconds", Help: "Time to answer, without sockets."}, []string{"route"}),
		sockets:  add.NewGauge(prometheus.GaugeOpts{Name: "flexshop_sockets_open", Help: "Live views and event streams."}),
	}
}

func (o *observer) metrics() echo.HandlerFunc {
	return echo.WrapHandler(promhttp.HandlerFor(o.registry, promhttp.HandlerOpts{}))
}

func (o *observer) observe(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		began, isSocket := time.Now(), websocket.IsWebSocketUpgrade(c.Request())
		if isSocket {
			o.sockets.Inc()
			defer o.sockets.Dec()
		}
		if err := next(c); err != nil {
			c.Error(err)
		}
		took, route, status := time.Since(began), routeOf(c), c.Response().Status
		o.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
		if !isSocket {
			o.seconds.WithLabelValues(route).Observe(took.Seconds())
		}
		slog.Debug("a request was answered", "route", route, "status", status, "duration", took, "client", c.RealIP())
		return nil
	}
}

// routeOf gives all that is not routed one name, so that a client cannot make up new ones.
func routeOf(c echo.Context) string {
	if _, wrongMethod := c.Get(echo.ContextKeyHeaderAllow).(string); wrongMethod || c.Path() == "" {
		return "none"
	}
	return c.Request().Method + " " + c.Path()
}

func recoverPanics() echo.MiddlewareFunc {
	return middleware.RecoverWithConfig(middleware.RecoverConfig{
		DisableStackAll: true, StackSize: 16 << 10,
		LogErrorFunc: func(c echo.Context, err error, stack []byte) error {
			slog.Error("a request panicked", "route", routeOf(c), "stack", string(stack))
			return err
		},
	})
}
