package handlers

import (
	"context"
	"net/url"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/socket"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

// Live pushes the parts of a run's page as they change. The browser sends its
// view as a query string, so the socket stays open to redraw a finished run.
func (p *Pages) Live(c echo.Context) error {
	w, err := p.watch(c)
	if err != nil {
		return err
	}
	return socket.Stream(c, w.frame)
}

// storePoll is how often a socket looks for comments and new plans.
const storePoll = 500 * time.Millisecond

// restPerIndexing keeps a reader of a huge schedule from taking a core off its search.
const restPerIndexing = 4

// watcher follows one run for one reader.
type watcher struct {
	store    *store.Store
	runner   *runner.Runner
	instance *shop.Instance
	run      templates.Run
	// drawn is the run as of the last frame, and sent the HTML of each part.
	drawn *templates.Run
	sent  map[string]string
	// checked is when the store was last asked for what others may have changed.
	checked time.Time
	// rested is when the search may next be asked for its schedule.
	rested time.Time
}

func (p *Pages) watch(c echo.Context) (*watcher, error) {
	ctx := c.Request().Context()
	run, err := p.store.Run(ctx, addressed(c).RunID)
	if err != nil {
		return nil, err
	}
	in, err := p.store.Revision(ctx, run.InstanceID, run.Revision)
	if err != nil {
		return nil, err
	}
	in = run.Options.Posed(in)
	shown := templates.Run{Run: run, Known: knownRecord(in), HasOperators: len(in.Resources) > 0}
	w := &watcher{store: p.store, runner: p.runner, instance: in, run: shown, sent: map[string]string{}}
	if err := w.refresh(ctx); err != nil {
		return nil, err
	}
	return w, w.catchUp(ctx)
}

// catchUp reads what changes even once a run is finished.
func (w *watcher) catchUp(ctx context.Context) error {
	w.checked = time.Now()
	run, err := w.store.Run(ctx, w.run.ID)
	if w.run.Published = run.Published; err == nil && store.VisitorOf(ctx).May(store.Viewer) {
		w.run.Comments, err = w.store.Comments(ctx, run.ID)
	}
	return err
}

func (w *watcher) refresh(ctx context.Context) error {
	state, err := w.runner.State(ctx, w.run.ID)
	if err != nil {
		return err
	}
	if state.Schedule != nil && state.Schedule != w.run.Schedule {
		began := time.Now()
		w.run.Plan = chart.NewPlan(w.instance, state.Schedule)
		w.rested = time.Now().Add(restPerIndexing * time.Since(began))
		w.run.Longest = max(w.run.Longest, w.run.Plan.Makespan)
		if !w.run.Plan.Plain {
			w.run.Bottleneck = analysis.Bottlenecks(w.run.Plan)[0]
		}
	}
	w.run.Run, w.run.Result, w.run.Place = state.Run, state.Result, state.Place
	return w.findOrigin(ctx)
}

func (w *watcher) frame(ctx context.Context, heard string) (frame []byte, last bool, err error) {
	if heard == "" {
		return nil, false, nil
	}
	query, _ := url.ParseQuery(heard) // what cannot be read takes its default
	w.run.View = templates.ParseView(query)
	if !w.run.Status.Finished() && time.Now().After(w.rested) {
		if err := w.refresh(ctx); err != nil {
			return nil, false, err
		}
	}
	polled := time.Since(w.checked) > storePoll
	if polled {
		if err := w.catchUp(ctx); err != nil {
			return nil, false, err
		}
	}
	parts := w.partsToDraw()
	if store.VisitorOf(ctx).May(store.Viewer) && (polled || w.drawn == nil || w.drawn.View.Unzoomed() != w.run.View.Unzoomed()) {
		parts["comments"], parts["subject"] = templates.RunComments(w.run), templates.CommentSubject(w.run)
	}
	for name, part := range parts {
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

// partsToDraw spares the search the cost of drawing what stands still. A pan redraws the chart alone.
func (w *watcher) partsToDraw() map[string]templ.Component {
	run, drawn, parts := w.run, w.drawn, map[string]templ.Component{}
	fresh := drawn == nil || drawn.Status != run.Status || drawn.Plan != run.Plan
	if fresh || !run.Status.Finished() || drawn.Published != run.Published || drawn.View.PlotWidth != run.View.PlotWidth {
		parts["summary"], parts["convergence"] = templates.RunSummary(run), templates.RunConvergence(run)
	}
	if fresh {
		parts["late"], parts["utilisation"] = templates.RunLateJobs(run), templates.RunUtilisation(run)
		parts["work lists"], parts["origin"] = templates.RunWorkLists(run), templates.RunOrigin(run)
	}
	if fresh || drawn.View != run.View || drawn.Window() != run.Window() {
		parts["gantt"] = templates.RunGantt(run)
	}
	if fresh || drawn.View.Unzoomed() != run.View.Unzoomed() {
		parts["switch"], parts["operations"] = templates.GanttSwitch(run), templates.RunOperationsTable(run)
	}
	return parts
}
