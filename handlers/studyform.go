package handlers

import (
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// mostOffered bounds the instances that the form lists.
const mostOffered = 5000

func defaultStudyForm() templates.Form {
	return templates.Form{Values: url.Values{"algorithm": {solver.DefaultAlgorithm, "glre"}, "runs": {"10"}, "seconds": {"5"}}}
}

// StudyForm asks for a study.
func (p *Pages) StudyForm(c echo.Context) error {
	return p.showStudyForm(c, http.StatusOK, templates.StudyForm{Form: defaultStudyForm()})
}

// StartStudy queues the study of that form.
func (p *Pages) StartStudy(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	if err := p.startStudy(c, f, f.studySettings(), f.Values["instance"]); err != nil {
		status, again := f.refused(err)
		return p.showStudyForm(c, status, templates.StudyForm{Form: again})
	}
	return nil
}

// StartPaperStudy queues the paper's experiment, on all its instances unless less is asked for.
func (p *Pages) StartPaperStudy(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	var ids []string
	if f.Has("partial") {
		design, _, err := p.lab.Paper(c.Request().Context())
		if err != nil {
			return err
		}
		for _, in := range design.Instances {
			ids = append(ids, in.ID)
		}
	}
	if err := p.startStudy(c, f, &studies.Settings{Paper: true, Runs: f.whole("runs"), LargeRuns: f.whole("large_runs")}, ids); err != nil {
		status, again := f.refused(err)
		return p.showStudyForm(c, status, templates.StudyForm{Form: defaultStudyForm(), PaperForm: again})
	}
	return nil
}

func (p *Pages) startStudy(c echo.Context, f *form, settings *studies.Settings, instanceIDs []string) error {
	if err := f.faults.Err(); err != nil {
		return err
	}
	id, err := p.lab.Start(c.Request().Context(), settings, instanceIDs)
	if err != nil {
		return err
	}
	return seeOther(c, templates.StudyPath(id))
}

func (p *Pages) showStudyForm(c echo.Context, status int, page templates.StudyForm) (err error) {
	ctx := c.Request().Context()
	if page.Instances, err = p.store.Instances(ctx, store.InstanceFilter{}, store.Page{Number: 1, Size: mostOffered}); err != nil {
		return err
	}
	slices.SortStableFunc(page.Instances.Items, func(a, b store.Instance) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	if page.Paper, page.Missing, err = p.lab.Paper(ctx); err != nil {
		return err
	}
	page.LargeFrom = studies.DefaultLargeFrom
	return render(c, status, templates.StudyFormPage(page))
}

var (
	spacedEquals      = regexp.MustCompile(`\s*=\s*`)
	parameterDividers = regexp.MustCompile(`[\s,;:]+`)
)

func (f *form) studySettings() *studies.Settings {
	settings := &studies.Settings{
		Name: f.text("name"), Runs: f.whole("runs"), LargeRuns: f.whole("large_runs"), LargeFrom: f.whole("large_from"),
		Seed: f.seed(), TimeLimitSeconds: f.decimal("seconds"), Generations: f.whole("generations"),
	}
	for _, algorithm := range f.Values["algorithm"] {
		label := algorithm + ":" + spacedEquals.ReplaceAllString(f.Get("parameters_"+algorithm), "=")
		settings.Algorithms = append(settings.Algorithms, strings.TrimSuffix(parameterDividers.ReplaceAllString(label, ":"), ":"))
	}
	for _, parameter := range templates.Sweepables() {
		if values := f.text("sweep_" + parameter.Name); values != "" {
			settings.Sweep = append(settings.Sweep, parameter.Name+"="+values)
		}
	}
	return settings
}
