package handlers

import (
	"context"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

// UploadForStudy stores each file of a study's form as an instance, and shows the form again with those ticked.
func (p *Pages) UploadForStudy(c echo.Context) error {
	parts, err := c.Request().MultipartReader()
	if err != nil {
		return failure.Malformed(err)
	}
	page := templates.StudyForm{Form: templates.Form{Values: url.Values{}}}
	skip := func(name string, err error) {
		page.Skipped = append(page.Skipped, "“"+name+"”: "+failure.Of(err).Messages()[0])
	}
	const longestField = 4 << 10
	for files, fields := 0, 0; fields < 2*mostOffered; {
		part, err := parts.NextPart()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				skip("The rest of the upload", failure.Malformed(err))
			}
			break
		}
		switch name := part.FileName(); {
		case name == "":
			text, _ := io.ReadAll(io.LimitReader(part, longestField)) // the next part fails too
			page.Values.Add(part.FormName(), string(text))
			fields++
		case strings.HasPrefix(name, "."):
		case files < maxUploadedFiles:
			files++
			if id, err := p.keepUploaded(c.Request().Context(), part); err != nil {
				skip(name, err)
			} else {
				page.Values.Add("instance", id)
				page.Uploaded++
			}
		case files == maxUploadedFiles:
			files++
			skip("The rest of the upload", &shop.LimitError{What: "files in one upload", Limit: maxUploadedFiles})
		}
	}
	return p.showStudyForm(c, http.StatusOK, page)
}

// keepUploaded stores no second copy, so that a folder can be uploaded again.
func (p *Pages) keepUploaded(ctx context.Context, part *multipart.Part) (id string, err error) {
	file, err := format.Load(part, part.FileName())
	if _, tooLarge := errors.AsType[*shop.LimitError](err); tooLarge {
		return "", err
	} else if err != nil {
		return "", failure.Malformed(err)
	}
	imported, err := format.Read([]format.File{file}, format.Choices{})
	if err != nil {
		return "", err
	}
	if imported.Preview != nil && len(imported.Warnings) > 0 {
		return "", shop.Refuse("this table needs your check: add it on the page of instances")
	}
	id, _, err = studies.Keep(ctx, p.store, imported.Instance, imported.Warnings)
	return id, err
}
