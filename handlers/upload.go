package handlers

import (
	"cmp"
	"errors"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

const maxUploadedFiles = 1000

// Upload imports each file by itself as it arrives, but for tables of text, which are the sheets of one shop.
func (p *Pages) Upload(c echo.Context) error {
	ctx, t := c.Request().Context(), p.newIntake()
	var tables bundle
	err := t.eachFile(c.Request(), func(file format.File) {
		// Only a table is grouped with its like.
		if isTable := len(format.Group([]format.File{file, file})) == 1; isTable {
			tables.add(file)
		} else {
			t.takeOrRefuse(ctx, file)
		}
	})
	switch {
	case err != nil:
		// The tables that did arrive may be only part of their shop.
		t.refuse("The rest of the upload", err)
	case tables.err() != nil:
		t.refuse(titleOf(tables.files), tables.err())
	case len(tables.files) > 0:
		t.takeOrRefuse(ctx, tables.files...)
	}
	return t.conclude(c)
}

// UpdateForm asks for a file of an instance's orders.
func (p *Pages) UpdateForm(c echo.Context) error {
	stored, err := p.store.Instance(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.UpdatePage(stored, nil))
}

// UploadUpdate leads to the preview of all files as one update of an instance.
func (p *Pages) UploadUpdate(c echo.Context) error {
	stored, old, err := p.latestRevision(c)
	if err != nil {
		return err
	}
	t := p.newIntake()
	t.Target, t.old = stored.ID, old
	var all bundle
	err = t.eachFile(c.Request(), all.add)
	if err = cmp.Or(err, all.err()); err != nil {
		t.refuse("The upload", err)
	} else if len(t.refused) == 0 {
		t.takeOrRefuse(c.Request().Context(), all.files...)
	}
	if len(t.refused) > 0 {
		return render(c, t.status, templates.UpdatePage(stored, t.refused))
	}
	return t.conclude(c)
}

// eachFile loads an upload's files one at a time, and notes the time zone that comes before them.
func (t *intake) eachFile(request *http.Request, use func(format.File)) error {
	parts, err := request.MultipartReader()
	if err != nil {
		return failure.Malformed(err)
	}
	for files := 0; ; {
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF) && files == 0:
			return echo.NewHTTPError(http.StatusUnprocessableEntity, "no file was chosen")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return failure.Malformed(err)
		case part.FormName() == "time_zone":
			const longest = 100
			zone, _ := io.ReadAll(io.LimitReader(part, longest)) // the next part fails too
			t.setZone(string(zone))
			continue
		case files == maxUploadedFiles:
			return &shop.LimitError{What: "files in one upload", Limit: maxUploadedFiles}
		}
		files++
		name := cmp.Or(part.FileName(), "Untitled")
		file, err := format.Load(part, name)
		if _, tooLarge := errors.AsType[*shop.LimitError](err); tooLarge {
			t.refuse(name, err)
		} else if err != nil {
			return failure.Malformed(err)
		} else {
			use(file)
		}
	}
}

// bundle collects the files of one shop, and keeps no more of them than can be read together.
type bundle struct {
	files []format.File
	bytes int
}

func (b *bundle) add(file format.File) {
	if b.bytes += len(file.Data); b.err() != nil {
		file.Data = nil
	}
	b.files = append(b.files, file)
}

func (b *bundle) err() error {
	if b.bytes > format.MaxFileBytes {
		return &shop.LimitError{What: "megabytes in the tables of one shop", Limit: format.MaxFileBytes >> 20}
	}
	return nil
}
