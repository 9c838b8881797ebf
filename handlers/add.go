package handlers

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/handlers/internal/samples"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Upload stores each file that is right, and says what is wrong with the others.
func (p *Pages) Upload(c echo.Context) error {
	files, err := c.Request().MultipartReader()
	if err != nil {
		return failure.Malformed(err)
	}
	var home templates.Home
	var id string
	status := http.StatusUnprocessableEntity
	refuse := func(file string, err error) {
		cause := failure.Of(err)
		status, home.Refused = cause.Status, append(home.Refused, templates.Refusal{File: file, Faults: cause.Messages()})
	}
	for {
		file, err := files.NextPart()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			refuse("The rest of the upload", failure.Malformed(err))
			break
		}
		imported, err := format.ReadInstance(file, file.FileName())
		if err == nil {
			id, err = p.store.CreateInstance(c.Request().Context(), imported.Instance, imported.Warnings)
		}
		if err != nil {
			refuse(cmp.Or(file.FileName(), "A file"), err)
			continue
		}
		home.Added++
	}
	switch {
	case len(home.Refused) > 0:
		return p.showHome(c, status, home)
	case home.Added == 1:
		return seeOther(c, templates.InstancePath(id))
	}
	return seeOther(c, "/?added="+strconv.Itoa(home.Added))
}

// PasteForm asks for the text of a file.
func (p *Pages) PasteForm(c echo.Context) error {
	return render(c, http.StatusOK, templates.PastePage(templates.Form{}))
}

// Paste stores the text of a file.
func (p *Pages) Paste(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	imported, err := format.ReadInstance(strings.NewReader(f.Get("text")), "")
	if err == nil {
		imported.Instance.Name = cmp.Or(f.text("name"), imported.Instance.Name)
		err = p.add(c, imported.Instance, imported.Warnings...)
	}
	if err != nil {
		status, again := f.refused(err)
		return render(c, status, templates.PastePage(again))
	}
	return nil
}

// GenerateForm asks for the size of a random instance.
func (p *Pages) GenerateForm(c echo.Context) error {
	defaults := url.Values{"jobs": {"15"}, "machines": {"8"}, "operations": {"6"}, "flexibility": {"3"}}
	return render(c, http.StatusOK, templates.GeneratePage(templates.Form{Values: defaults}))
}

// Generate stores a random instance.
func (p *Pages) Generate(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	in, err := shop.Generate(shop.Recipe{
		Jobs: orZero(f.whole("jobs")), Machines: orZero(f.whole("machines")),
		Operations: orZero(f.whole("operations")), Flexibility: orZero(f.whole("flexibility")),
		Seed: *cmp.Or(f.seed(), new(solver.NewSeed())),
	})
	if err = cmp.Or(f.faults.Err(), err); err != nil {
		status, again := f.refused(err)
		return render(c, status, templates.GeneratePage(again))
	}
	return p.add(c, in)
}

// AddSample stores a copy of a built-in instance.
func (p *Pages) AddSample(c echo.Context) error {
	for _, sample := range samples.All() {
		if sample.Name != c.FormValue("sample") {
			continue
		}
		in, err := sample.Instance()
		if err != nil {
			return err
		}
		return p.add(c, in)
	}
	return store.ErrNotFound
}

// add stores an instance, if it is valid, and leads to its page.
func (p *Pages) add(c echo.Context, in *shop.Instance, warnings ...string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	id, err := p.store.CreateInstance(c.Request().Context(), in, warnings)
	if err != nil {
		return err
	}
	return seeOther(c, templates.InstancePath(id))
}
