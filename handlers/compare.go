package handlers

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/analysis"
)

// newestRuns are those that a chooser offers.
var newestRuns = store.Page{Number: 1, Size: 15}

// Compare sets two runs side by side, or asks for the one that is missing.
func (p *Pages) Compare(c echo.Context) error {
	if c.QueryParam("a") == "" || c.QueryParam("b") == "" {
		return p.chooseRun(c)
	}
	a, err := p.planned(c, c.QueryParam("a"))
	if err != nil {
		return err
	}
	b, err := p.planned(c, c.QueryParam("b"))
	if err != nil {
		return err
	}
	comparison, err := analysis.Compare(analysis.Side{Plan: a.Plan, Schedule: a.Schedule}, analysis.Side{Plan: b.Plan, Schedule: b.Schedule})
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.ComparePage(templates.Comparison{A: a, B: b, Comparison: comparison}))
}

func (p *Pages) chooseRun(c echo.Context) error {
	ctx := c.Request().Context()
	var choice templates.RunChoice
	if id := cmp.Or(c.QueryParam("a"), c.QueryParam("b")); id != "" {
		run, err := p.store.Run(ctx, id)
		if err != nil {
			return err
		}
		choice.First = &run
		if err := p.offerRelatives(ctx, &choice); err != nil {
			return err
		}
	}
	recent, err := p.store.Runs(ctx, "", newestRuns)
	if err != nil {
		return err
	}
	choice.Offer("Recent runs", recent.Items...)
	return render(c, http.StatusOK, templates.ChooseRunPage(choice))
}

// offerRelatives passes over a parent that is in the trash, and a plan that was never published.
func (p *Pages) offerRelatives(ctx context.Context, choice *templates.RunChoice) error {
	plan, err := p.store.CurrentPlan(ctx, choice.First.InstanceID)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return err
	}
	for _, relative := range []struct{ title, id string }{{"The run it was made from", choice.First.ParentID}, {"The current plan", plan.RunID}} {
		if run, err := p.store.Run(ctx, relative.id); err == nil {
			choice.Offer(relative.title, run)
		} else if !errors.Is(err, store.ErrNotFound) {
			return err
		}
	}
	siblings, err := p.store.Runs(ctx, choice.First.InstanceID, newestRuns)
	choice.Offer("Runs of the same instance", siblings.Items...)
	return err
}
