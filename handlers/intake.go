package handlers

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/internal/mapping"
	"github.com/flexshop/flexshop/handlers/internal/pending"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// intake sorts the imports of one upload into those that are stored, held for a preview, or refused.
type intake struct {
	*Pages
	pending.Origin
	// old is the instance to update, if there is one.
	old *shop.Instance

	added   []string
	refused []templates.Refusal
	status  int
}

func (p *Pages) newIntake() *intake {
	return &intake{Pages: p, Origin: pending.Origin{Upload: rand.Text()}}
}

// setZone ignores a zone that only the browser knows.
func (t *intake) setZone(zone string) {
	if (&format.Choices{TimeZone: zone}).Validate() == nil {
		t.Zone = zone
	}
}

// take stores the files of one shop if nothing about them is in doubt, and holds them if a preview can help.
func (t *intake) take(ctx context.Context, files []format.File) error {
	read := mapping.ReaderOf(files, t.old)
	imported, err := read(format.Choices{TimeZone: t.Zone})
	if err == nil && imported.Preview == nil && imported.Instance.Start != "" && t.Zone != "" {
		// Our own formats mean the same in every browser, so its zone is for tables only.
		imported, err = read(format.Choices{})
	}
	if err != nil && imported.Preview == nil {
		return err
	}
	doubtful := err != nil || imported.Preview != nil && len(imported.Warnings) > 0
	recalled, err := t.recall(ctx, imported.Preview, read)
	if err != nil {
		return err
	}
	if doubtful || recalled.HasChoices() || t.old != nil {
		return t.pending.Hold(&pending.Import{Origin: t.Origin, Title: titleOf(files), Files: files, Plain: imported.Preview, Recalled: recalled})
	}
	id, err := t.create(ctx, imported, t.Name)
	if err == nil {
		t.added = append(t.added, id)
		t.remember(ctx, imported.Preview, store.Mapping{InstanceID: id})
	}
	return err
}

// takeOrRefuse leaves the rest of an upload to go on past a wrong file.
func (t *intake) takeOrRefuse(ctx context.Context, files ...format.File) {
	if err := t.take(ctx, files); err != nil {
		t.refuse(titleOf(files), err)
	}
}

func (t *intake) refuse(title string, err error) {
	cause := failure.Of(err)
	t.status, t.refused = cause.Status, append(t.refused, templates.Refusal{File: title, Faults: cause.Messages()})
}

func (t *intake) recall(ctx context.Context, preview *format.Preview, read mapping.Reader) (*mapping.Recalled, error) {
	if preview == nil {
		return nil, nil
	}
	remembered, err := t.store.Mapping(ctx, preview.Signature)
	if errors.Is(err, store.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return mapping.Recall(remembered, read), nil
}

// conclude leads to the upload's only import, or to a report on them all.
func (t *intake) conclude(c echo.Context) error {
	switch waiting := t.pending.Waiting(t.Origin.Upload); {
	case len(t.refused) > 0:
		return t.showHome(c, t.status, templates.Home{Added: len(t.added), Refused: t.refused, Upload: t.Origin.Upload})
	case len(t.added) == 1 && len(waiting) == 0:
		return seeOther(c, templates.InstancePath(t.added[0]))
	case len(t.added) == 0 && len(waiting) == 1:
		return seeOther(c, templates.ImportPath(waiting[0].Key))
	}
	return seeOther(c, reportPath(t.Origin.Upload, len(t.added)))
}

// reportPath is the first page, with the imports of an upload that still wait.
func reportPath(upload string, added int) string {
	return "/?" + url.Values{"added": {strconv.Itoa(added)}, "upload": {upload}}.Encode()
}

func titleOf(files []format.File) string {
	switch len(files) {
	case 1:
		return cmp.Or(files[0].Name, "Pasted text")
	case 2:
		return files[0].Name + " and " + files[1].Name
	}
	return fmt.Sprintf("%s and %d more files", files[0].Name, len(files)-1)
}
