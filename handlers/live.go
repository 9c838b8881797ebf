package handlers

import (
	"context"
	"errors"
	"net/url"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/socket"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/chart"
)

// Live pushes the parts of a run's page as they change. The browser sends its
// view as a query string, so the socket stays open to redraw a finished run.
func (p *Pages) Live(c echo.Context) error {
	w, err := p.watch(c)
	if errors.Is(err, store.ErrNotFound) {
		// A script cannot read the status of a refused handshake, but it can read a close code.
		return socket.Stream(c, func(context.Context, string) ([]byte, bool, error) { return nil, true, err })
	} else if err != nil {
		return err
	}
	return socket.Stream(c, w.frame)
}

// watcher follows one run for one reader.
type watcher struct {
	runner   *runner.Runner
	instance *shop.Instance
	run      templates.Run
	// drawn is the run as of the last frame, and sent the HTML of each part.
	drawn *templates.Run
	sent  map[string]string
}

func (p *Pages) watch(c echo.Context) (*watcher, error) {
	ctx := c.Request().Context()
	run, err := p.store.Run(ctx, c.Param("id"))
	if err != nil {
		return nil, err
	}
	in, err := p.store.Revision(ctx, run.InstanceID, run.Revision)
	if err != nil {
		return nil, err
	}
	in = run.Options.Posed(in)
	shown := templates.Run{Run: run, Known: knownRecord(in), HasOperators: len(in.Resources) > 0}
	w := &watcher{runner: p.runner, instance: in, run: shown, sent: map[string]string{}}
	return w, w.refresh(ctx)
}

func (w *watcher) refresh(ctx context.Context) error {
	state, err := w.runner.State(ctx, w.run.ID)
	if err != nil {
		return err
	}
	if state.Schedule != nil && state.Schedule != w.run.Schedule {
		w.run.Plan = chart.NewPlan(w.instance, state.Schedule)
		w.run.Longest = max(w.run.Longest, w.run.Plan.Makespan)
	}
	w.run.Run, w.run.Result, w.run.Place = state.Run, state.Result, state.Place
	return nil
}

func (w *watcher) frame(ctx context.Context, heard string) (frame []byte, last bool, err error) {
	if heard == "" {
		return nil, false, nil
	}
	query, _ := url.ParseQuery(heard) // what cannot be read takes its default
	w.run.View = templates.ParseView(query)
	if !w.run.Status.Finished() {
		if err := w.refresh(ctx); err != nil {
			return nil, false, err
		}
	}
	for name, part := range w.partsToDraw() {
		var html strings.Builder
		if err := part.Render(ctx, &html); err != nil {
			return nil, false, err
		}
		if html.String() != w.sent[name] {
			w.sent[name] = html.String()
			frame = append(frame, html.String()...)
		}
	}
	w.drawn = new(w.run)
	return frame, false, nil
}

// partsToDraw spares the search the cost of drawing a schedule that stands still.
func (w *watcher) partsToDraw() map[string]templ.Component {
	run, parts := w.run, map[string]templ.Component{}
	changed := w.drawn == nil || w.drawn.View != run.View || w.drawn.Status != run.Status ||
		w.drawn.Plan != run.Plan || w.drawn.Window() != run.Window()
	if changed || !run.Status.Finished() {
		parts["summary"], parts["convergence"] = templates.RunSummary(run), templates.RunConvergence(run)
	}
	if changed {
		parts["switch"], parts["gantt"] = templates.GanttSwitch(run), templates.RunGantt(run)
		parts["late"] = templates.RunLateJobs(run)
		parts["utilisation"], parts["operations"] = templates.RunUtilisation(run), templates.RunOperations(run)
	}
	return parts
}
