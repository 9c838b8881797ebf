package handlers

import (
	"cmp"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/samples"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// PasteForm asks for cells or the text of a file. It starts from a held import's, if the address names one.
func (p *Pages) PasteForm(c echo.Context) error {
	var form templates.Form
	if held := p.pending.Open(c.QueryParam("import")); held != nil {
		held.Lock()
		defer held.Unlock()
		if held.Pasted && held.Outcome == "" {
			form.Values = url.Values{"name": {held.Name}, "text": {string(held.Files[0].Data)}}
		}
	}
	return render(c, http.StatusOK, templates.PastePage(form))
}

// Paste imports text as if it were a file.
func (p *Pages) Paste(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	t := p.newIntake()
	t.Name, t.Pasted = f.text("name"), true
	t.setZone(f.text("time_zone"))
	if err := t.take(c.Request().Context(), []format.File{{Data: []byte(f.Get("text"))}}); err != nil {
		status, again := f.refused(err)
		return render(c, status, templates.PastePage(again))
	}
	return t.conclude(c)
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
func (p *Pages) add(c echo.Context, in *shop.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	id, err := p.store.CreateInstance(c.Request().Context(), in, nil)
	if err != nil {
		return err
	}
	return seeOther(c, templates.InstancePath(id))
}
