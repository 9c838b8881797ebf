package templates

import (
	"context"
	"net/url"
	"time"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/chart"
)

// Screen is one of the current plan's pages, and the end of its address.
type Screen string

// The screens.
const (
	Overview Screen = ""
	WorkList Screen = "list"
	Wall     Screen = "wall"
	Codes    Screen = "codes"
)

// Plan is an instance's current plan, as one screen shows it.
type Plan struct {
	InstanceID, InstanceName string
	// Publication and Plan are empty until a run is published.
	store.Publication
	*chart.Plan
	History store.List[store.Publication]
	// Reports are those that the plan lacks. Only the overview and a work list have them.
	Reports Reports

	Screen Screen
	Query  url.Values
	Clock  time.Time
	// Origin begins the addresses in QR codes, and Reachable says whether others can get there.
	Origin    string
	Reachable bool
}

// Lane is the machine or the operator that the query names, if the plan has it.
func (p Plan) Lane() *chart.Lane {
	if p.Plan == nil {
		return nil
	}
	by := p.laneKind()
	for i, lane := range p.Lanes(by) {
		if lane.Name == p.Query.Get(string(by)) {
			return &p.Lanes(by)[i]
		}
	}
	return nil
}

func (p Plan) laneKind() chart.Rows {
	if p.Query.Has(string(chart.ByOperator)) {
		return chart.ByOperator
	}
	return chart.ByMachine
}

func (p Plan) title() string {
	switch p.Screen {
	case WorkList:
		return brief(p.Query.Get(string(p.laneKind())))
	case Codes:
		return "QR codes of " + brief(p.InstanceName)
	}
	return "Plan of " + brief(p.InstanceName)
}

func (p Plan) target() store.Target { return store.Target{InstanceID: p.InstanceID} }

func (p Plan) path(ctx context.Context, screen Screen) string {
	if screen == Overview {
		return basePath(ctx, p.target())
	}
	return basePath(ctx, p.target()) + "/" + string(screen)
}

func laneQuery(by chart.Rows, lane *chart.Lane) string {
	return "?" + url.Values{string(by): {lane.Name}}.Encode()
}

func (p Plan) present() float64 { return p.Present(p.Clock) }

// when leaves out the date of a time today.
func (p Plan) when(units float64) string { return p.after(p.present(), units) }

// after leaves out the date of a time on the same day as one that the reader knows.
func (p Plan) after(known, units float64) string {
	if p.Dated() && p.Time(units).Format(time.DateOnly) == p.Time(known).Format(time.DateOnly) {
		return p.Time(units).Format("15:04")
	}
	return p.Instant(units)
}

// window is all of the plan's time.
func (p Plan) window() chart.Window {
	w := chart.Window{By: chart.ByMachine, Width: 1300, Lanes: lanesPerPage, MaxBars: maxLiveBars}
	if p.Dated() {
		w.Now = new(p.present())
	}
	return w
}
