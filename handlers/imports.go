package handlers

import (
	"context"
	"log/slog"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/internal/pending"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// WithImport gives a handler the import that the path names, to itself.
func (p *Pages) WithImport(handle func(echo.Context, *pending.Import) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		held := p.pending.Open(c.Param("key"))
		if held == nil {
			return render(c, http.StatusGone, templates.ExpiredImportPage(pending.Lifetime))
		}
		held.Lock()
		defer held.Unlock()
		if held.Outcome != "" {
			return seeOther(c, held.Outcome)
		}
		return handle(c, held)
	}
}

// Preview shows how an import's files are read before the person has chosen anything.
func (p *Pages) Preview(c echo.Context, held *pending.Import) error {
	return p.showDraft(c, http.StatusOK, p.firstDraft(c.Request().Context(), held))
}

// RefreshPreview shows how they are read with the form's choices.
func (p *Pages) RefreshPreview(c echo.Context, held *pending.Import) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	return p.showDraft(c, http.StatusOK, p.draftFrom(c.Request().Context(), held, f))
}

// ConfirmImport stores an import, and remembers its mapping.
func (p *Pages) ConfirmImport(c echo.Context, held *pending.Import) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	ctx := c.Request().Context()
	d := p.draftFrom(ctx, held, f)
	if d.err != nil {
		return p.showDraft(c, failure.Of(d.err).Status, d)
	}
	id := d.Target.ID
	switch {
	case id != f.Get("previewed"):
		// Without scripts, the target can change with no preview of what that does.
		return p.showDraft(c, http.StatusOK, d)
	case id == "":
		id, err = p.create(ctx, d.Import, d.Name)
	case orZero(f.whole("revision")) != d.Target.Revision:
		err = store.ErrConflict
	default:
		err = p.store.ReviseInstance(ctx, id, d.Target.Revision, d.Instance, d.Warnings)
	}
	if err != nil {
		cause := failure.Of(err)
		d.Unsaved = cause.Messages()
		return p.showDraft(c, cause.Status, d)
	}
	if d.Instance.Start == "" {
		d.Choices.TimeZone = "" // the browser's, for which the files had no use
	}
	p.remember(ctx, held.Plain, store.Mapping{Choices: d.Choices, InstanceID: id})
	p.pending.Finish(held, templates.InstancePath(id))
	switch {
	case len(p.pending.Waiting(held.Upload)) == 0:
		return seeOther(c, held.Outcome)
	case d.Old == nil:
		return seeOther(c, reportPath(held.Upload, 1))
	}
	return seeOther(c, reportPath(held.Upload, 0))
}

// ForgetMapping erases what is remembered for an import's headers, and starts its preview afresh.
func (p *Pages) ForgetMapping(c echo.Context, held *pending.Import) error {
	if held.Plain != nil {
		if err := p.store.ForgetMapping(c.Request().Context(), held.Plain.Signature); err != nil {
			return err
		}
	}
	held.Recalled = nil
	return seeOther(c, templates.ImportPath(held.Key))
}

// SplitImport makes each of an import's files an import of its own.
func (p *Pages) SplitImport(c echo.Context, held *pending.Import) error {
	t, files := &intake{Pages: p, Origin: held.Origin}, held.Files
	t.Target = ""
	p.pending.Finish(held, reportPath(held.Upload, 0))
	for _, file := range files {
		t.takeOrRefuse(c.Request().Context(), file)
	}
	return t.conclude(c)
}

// DiscardImport drops an import's files.
func (p *Pages) DiscardImport(c echo.Context, held *pending.Import) error {
	back := reportPath(held.Upload, 0)
	if held.Target != "" {
		back = templates.InstancePath(held.Target)
	}
	p.pending.Finish(held, back)
	return seeOther(c, back)
}

// create stores an import as a new instance, under its own name unless one was typed.
func (p *Pages) create(ctx context.Context, imported format.Import, name string) (id string, err error) {
	if name != "" {
		imported.Instance.Name = name
		if err := imported.Instance.Validate(); err != nil {
			return "", err
		}
	}
	return p.store.CreateInstance(ctx, imported.Instance, imported.Warnings)
}

// remember only logs a failure, since the import itself is stored by now.
func (p *Pages) remember(ctx context.Context, plain *format.Preview, m store.Mapping) {
	if plain == nil {
		return
	}
	if err := p.store.RememberMapping(context.WithoutCancel(ctx), plain.Signature, m); err != nil {
		slog.Error("an import's mapping was not remembered", "error", err)
	}
}
