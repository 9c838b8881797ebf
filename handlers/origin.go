package handlers

import (
	"context"
	"errors"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// findOrigin works out what a finished run has moved. A link opens one run alone, so it learns nothing of another.
func (w *watcher) findOrigin(ctx context.Context) error {
	run := &w.run
	if run.ParentID == "" || !store.VisitorOf(ctx).May(store.Viewer) {
		return nil
	}
	parent, err := w.store.Run(ctx, run.ParentID)
	if errors.Is(err, store.ErrNotFound) {
		run.ParentID = "" // a scenario's original is in the trash
		return nil
	} else if err != nil || run.Schedule == nil || !run.Status.Finished() {
		return err
	}
	options, err := w.store.FullOptions(ctx, run.Run)
	if err != nil {
		return err
	}
	if options.Near != nil {
		run.Origin = &templates.Origin{Moved: shop.Moved(options.Near, run.Schedule)}
		return nil
	}
	result, err := w.store.Result(ctx, parent.ID)
	if err == nil && result.Schedule != nil {
		run.Origin = &templates.Origin{Parent: &parent, Moved: shop.Moved(result.Schedule, run.Schedule)}
	}
	return err
}
