package broadcast

import (
	"context"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// findOrigin works out once what a finished run has moved, and forgets it while the parent is in the trash.
func (b *Broadcast) findOrigin(ctx context.Context, s *Scene, run store.Run) error {
	if s.ParentID != run.ParentID || s.Original != run.Original {
		s.ParentID, s.ParentNumber, s.Original = run.ParentID, run.ParentNumber, run.Original
		s.Origin, s.Figures, s.Charts = nil, b.blank(), b.blank()
	}
	if s.ParentID == "" || s.Origin != nil || s.Schedule == nil || !s.Status.Finished() {
		return nil
	}
	parent, err := b.store.Run(ctx, run.ParentID)
	if err != nil {
		return err
	}
	options, err := b.store.FullOptions(ctx, run)
	if err != nil {
		return err
	}
	origin, before := &templates.Origin{}, options.Near
	if before == nil {
		result, err := b.store.Result(ctx, parent.ID)
		if err != nil || result.Schedule == nil {
			return err
		}
		origin.Parent, before = &parent, result.Schedule
	}
	origin.Moved = shop.Moved(before, s.Schedule)
	s.Origin, s.Figures, s.Charts = origin, b.blank(), b.blank()
	return nil
}
