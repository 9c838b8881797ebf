package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/broadcast"
	"github.com/flexshop/flexshop/handlers/internal/socket"
	"github.com/flexshop/flexshop/handlers/planning"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/feed"
)

// Publish makes a run its instance's current plan.
func (p *Pages) Publish(c echo.Context) error {
	run, err := p.store.Run(c.Request().Context(), c.Param("id"))
	if err == nil {
		err = p.store.Publish(c.Request().Context(), run.ID)
	}
	if err != nil {
		return err
	}
	return seeOther(c, templates.PlanPath(run.InstanceID))
}

// follower keeps up with an instance's current plan for one screen.
type follower struct {
	store   *store.Store
	station *broadcast.Station
	// broadcast is held so that other screens share its plan.
	broadcast *broadcast.Broadcast
	plan      templates.Plan
	instance  *shop.Instance
	// checked is when the store was last asked, and drawn what the last frame showed.
	checked time.Time
	drawn   planState
}

type planState struct {
	number  int
	minute  time.Time
	query   string
	reports string
}

func (p *Pages) follow(c echo.Context, screen templates.Screen) (*follower, error) {
	instance, err := p.store.Instance(c.Request().Context(), addressed(c).InstanceID)
	if err != nil {
		return nil, err
	}
	f := &follower{store: p.store, station: p.station, plan: templates.Plan{
		InstanceID: instance.ID, InstanceName: instance.Name, Screen: screen, Query: c.QueryParams(),
		Origin: p.site.Origin(c.Request()), Reachable: p.site.Reachable(c.Request()),
	}}
	return f, f.refresh(c.Request().Context())
}

func (f *follower) refresh(ctx context.Context) error {
	f.checked = time.Now()
	f.plan.Clock = f.checked
	current, err := f.store.CurrentPlan(ctx, f.plan.InstanceID)
	if errors.Is(err, store.ErrNotFound) {
		_, err = f.store.Instance(ctx, f.plan.InstanceID)
		return err
	}
	if err == nil && current.Number != f.plan.Number {
		err = f.load(ctx, current)
	}
	if err != nil || f.plan.Screen == templates.Wall || f.plan.Screen == templates.Codes {
		return err
	}
	reports, err := f.store.Reports(ctx, f.plan.InstanceID)
	f.plan.Reports = templates.IndexReports(planning.Unrecorded(f.instance, reports))
	return err
}

func (f *follower) load(ctx context.Context, current store.Publication) error {
	f.broadcast = f.station.Of(current.RunID)
	scene, err := f.broadcast.Now(ctx)
	if err != nil {
		return err
	}
	f.instance, f.plan.Publication, f.plan.Plan = scene.Instance, current, scene.Plan
	f.plan.History, err = f.store.Publications(ctx, f.plan.InstanceID, pageOf(f.plan.Query))
	return err
}

// PlanScreen returns the handler of one of the current plan's pages.
func (p *Pages) PlanScreen(screen templates.Screen) echo.HandlerFunc {
	return func(c echo.Context) error {
		f, err := p.follow(c, screen)
		if err != nil {
			return err
		}
		return render(c, http.StatusOK, templates.PlanPage(f.plan))
	}
}

// PlanLive redraws a screen when a plan is published or work is marked, and as the minutes pass.
// The browser sends its page's query, and which screen it is.
func (p *Pages) PlanLive(c echo.Context) error {
	f, err := p.follow(c, "")
	if err != nil {
		return err
	}
	return socket.Stream(c, f.frame)
}

func (f *follower) frame(ctx context.Context, heard string) (frame []byte, last bool, err error) {
	if heard == "" {
		return nil, false, nil
	}
	if heard != f.drawn.query {
		f.plan.Query, _ = url.ParseQuery(heard) // what cannot be read takes its default
		f.plan.Screen, f.plan.Number, f.checked = templates.Screen(f.plan.Query.Get("screen")), 0, time.Time{}
	}
	if time.Since(f.checked) > broadcast.StorePoll {
		if err := f.refresh(ctx); err != nil {
			return nil, false, err
		}
	}
	state := planState{f.plan.Number, f.plan.Clock.Truncate(time.Minute), heard, fmt.Sprint(f.plan.Reports)}
	if state == f.drawn {
		return nil, false, nil
	}
	var html strings.Builder
	f.drawn, err = state, templates.PlanScreen(f.plan).Render(ctx, &html)
	return []byte(html.String()), false, err
}

// PlanCalendar sends a machine's or an operator's work as an iCalendar feed.
func (p *Pages) PlanCalendar(c echo.Context) error {
	f, err := p.follow(c, "")
	if err != nil {
		return err
	}
	lane := f.plan.Lane()
	switch {
	case lane == nil:
		return echo.NewHTTPError(http.StatusNotFound, "the current plan has no such machine or operator")
	case !f.plan.Dated():
		return echo.NewHTTPError(http.StatusUnprocessableEntity, "this plan has no dates: give its instance a start and a unit of time")
	}
	attach(c, lane.Name, "ics", feed.ContentType)
	return feed.Write(c.Response(), feed.Source{
		Plan: f.plan.Plan, Lane: lane, ID: f.plan.InstanceID, Name: f.plan.InstanceName, Version: f.plan.Number, Changed: f.plan.CreatedAt,
	})
}
