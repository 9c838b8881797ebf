package handlers

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/internal/mapping"
	"github.com/flexshop/flexshop/handlers/internal/pending"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// draft is a held import as it reads with some choices.
type draft struct {
	templates.Draft
	held *pending.Import
	// err is why it cannot be stored.
	err error
}

var errTargetGone = echo.NewHTTPError(http.StatusNotFound, "the instance to update was deleted: choose another, or import a new one")

func (p *Pages) firstDraft(ctx context.Context, held *pending.Import) *draft {
	d := &draft{held: held, Draft: templates.Draft{Name: held.Name}}
	if held.Recalled != nil {
		d.Choices = held.Recalled.Choices
	}
	d.Choices.TimeZone = cmp.Or(d.Choices.TimeZone, held.Zone)
	p.readDraft(ctx, d, held.Target)
	return d
}

func (p *Pages) draftFrom(ctx context.Context, held *pending.Import, f *form) *draft {
	d := &draft{held: held, Draft: templates.Draft{Name: f.text("name"), StartToday: f.Has("start_today"), AllColumns: f.Has("all_columns")}}
	d.Choices, d.err = mapping.FromForm(f.Values, held.Plain)
	p.readDraft(ctx, d, cmp.Or(f.Get("suggested"), f.Get("target")))
	return d
}

// readDraft reads the files as an update of target, or as a new instance if that is empty.
func (p *Pages) readDraft(ctx context.Context, d *draft, target string) {
	if d.err = cmp.Or(p.loadTarget(ctx, d, target), d.err); d.err != nil {
		return
	}
	choices := d.Choices
	if d.StartToday && d.UpdatesDatedPlan() {
		choices.Start = time.Now().In(d.Old.Clock().Time(0).Location()).Format(time.DateOnly)
	}
	d.Import, d.err = mapping.ReaderOf(d.held.Files, d.Old)(choices)
}

func (p *Pages) loadTarget(ctx context.Context, d *draft, id string) (err error) {
	if id == "" {
		return nil
	}
	if d.Target, err = p.store.Instance(ctx, id); errors.Is(err, store.ErrNotFound) {
		return errTargetGone
	} else if err != nil {
		return err
	}
	d.Old, err = p.store.Revision(ctx, id, d.Target.Revision)
	return err
}

func (p *Pages) showDraft(c echo.Context, status int, d *draft) error {
	ctx, held := c.Request().Context(), d.held
	d.Key, d.Title, d.Files, d.Pasted = held.Key, held.Title, len(held.Files), held.Pasted
	d.Others = len(p.pending.Waiting(held.Upload)) - 1
	// A choice that is refused outright gives no preview, and the form must keep its columns.
	d.Preview = cmp.Or(d.Preview, held.Plain)
	if d.err != nil {
		d.Instance, d.Faults = nil, failure.Of(d.err).Faults
	}
	if held.Recalled != nil {
		d.Remembered, d.Overruled = held.Recalled.HasChoices(), held.Recalled.Overruled
		if last, err := p.store.Instance(ctx, held.Recalled.InstanceID); err == nil {
			d.Suggested = last
		}
	}
	const offered = 100
	recent, err := p.store.Instances(ctx, store.InstanceFilter{}, store.Page{Number: 1, Size: offered})
	if err != nil {
		return err
	}
	d.Recent = recent.Items
	return render(c, status, templates.ImportPage(&d.Draft))
}
