package handlers

import (
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/broadcast"
	"github.com/flexshop/flexshop/handlers/internal/socket"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Live pushes the parts of a run's page as they change. The browser sends its
// view as a query string, so the socket stays open to redraw a finished run.
func (p *Pages) Live(c echo.Context) error {
	w := &watcher{broadcast: p.station.Of(addressed(c).RunID), sent: map[string]sentPart{}}
	if _, err := w.broadcast.Now(c.Request().Context()); err != nil {
		return err
	}
	return socket.Stream(c, w.frame)
}

// shownRun returns the addressed run as it stands.
func (p *Pages) shownRun(c echo.Context) (templates.Run, error) {
	scene, err := p.station.Of(addressed(c).RunID).Now(c.Request().Context())
	return scene.Run, err
}

// watcher follows one run for one reader.
type watcher struct {
	broadcast *broadcast.Broadcast
	sent      map[string]sentPart
	// comments are those of the last frame.
	comments []store.Comment
}

// sentPart is what the reader has of a part, and what that was drawn from.
type sentPart struct {
	from *broadcast.Drawings
	view templates.View
	html string
}

// livePart is a part of the page. One without drawings is the reader's own.
type livePart struct {
	broadcast.Part
	from *broadcast.Drawings
	draw func(templates.Run) templ.Component
}

// liveParts gives each part only the view that it depends on, so that a pan redraws the chart alone.
func liveParts(s broadcast.Scene, v templates.View) []livePart {
	plot, chart, table := templates.View{PlotWidth: v.PlotWidth}, v, v.Unzoomed()
	chart.PlotWidth, table.PlotWidth = 0, 0
	part := func(name string, from *broadcast.Drawings, view templates.View, draw func(templates.Run) templ.Component) livePart {
		return livePart{broadcast.Part{Name: name, View: view}, from, draw}
	}
	return []livePart{
		part("summary", s.Figures, templates.View{}, templates.RunSummary),
		part("convergence", s.Figures, plot, templates.RunConvergence),
		part("late", s.Charts, templates.View{}, templates.RunLateJobs),
		part("utilisation", s.Charts, templates.View{}, templates.RunUtilisation),
		part("work lists", s.Charts, templates.View{}, templates.RunWorkLists),
		part("origin", s.Charts, templates.View{}, templates.RunOrigin),
		part("gantt", s.Charts, chart, templates.RunGantt),
		part("switch", s.Charts, table, templates.GanttSwitch),
		part("operations", s.Charts, table, templates.RunOperationsTable),
		part("subject", s.Charts, table, templates.CommentSubject),
		part("comments", nil, table, templates.RunComments),
	}
}

func (w *watcher) frame(ctx context.Context, heard string) (frame []byte, last bool, err error) {
	if heard == "" {
		return nil, false, nil
	}
	scene, err := w.broadcast.Lately(ctx)
	if err != nil {
		return nil, false, err
	}
	query, _ := url.ParseQuery(heard) // what cannot be read takes its default
	scene.View = templates.ParseView(query)
	commented := !slices.Equal(scene.Comments, w.comments)
	w.comments = scene.Comments
	for _, part := range liveParts(scene, scene.View) {
		forTeam, sent := part.Name == "comments" || part.Name == "subject", w.sent[part.Name]
		current := sent.from == part.from && sent.view == part.View && (part.from != nil || !commented)
		if current || forTeam && !store.VisitorOf(ctx).May(store.Viewer) {
			continue
		}
		html, err := part.html(ctx, scene.Run)
		if err != nil {
			return nil, false, err
		}
		if w.sent[part.Name] = (sentPart{part.from, part.View, html}); html != sent.html {
			frame = append(frame, html...)
		}
	}
	return frame, false, nil
}

func (p livePart) html(ctx context.Context, run templates.Run) (string, error) {
	if p.from != nil {
		return p.from.Draw(ctx, p.Part, p.draw(run))
	}
	var html strings.Builder
	err := p.draw(run).Render(ctx, &html)
	return html.String(), err
}
