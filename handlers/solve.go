package handlers

import (
	"cmp"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Solve queues a run of an instance's latest revision.
func (p *Pages) Solve(c echo.Context) error {
	stored, err := p.store.Instance(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	f, err := readForm(c)
	if err != nil {
		return err
	}
	options, err := f.runRequest().Options()
	var run store.Run
	if err = cmp.Or(f.faults.Err(), err); err == nil {
		run, err = p.runner.Submit(c.Request().Context(), stored.ID, stored.Revision, options)
	}
	if err != nil {
		status, again := f.refused(err)
		return p.showInstance(c, status, again)
	}
	return seeOther(c, templates.RunPath(run.ID))
}

// RunAgain queues a run with the revision, the settings and the seed of another.
func (p *Pages) RunAgain(c echo.Context) error {
	run, err := p.store.Run(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	options, err := p.store.FullOptions(c.Request().Context(), run)
	if err != nil {
		return err
	}
	// The repeat starts from the same schedule, so it has the same parent, if any.
	parent := store.Run{ID: run.ParentID, InstanceID: run.InstanceID, Revision: run.Revision}
	again, err := p.runner.SubmitBranch(c.Request().Context(), store.Branch{Parent: parent, Options: options})
	if err != nil {
		return err
	}
	return seeOther(c, templates.RunPath(again.ID))
}

// Stop ends a run and keeps its best schedule.
func (p *Pages) Stop(c echo.Context) error {
	if err := p.runner.Stop(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return seeOther(c, templates.RunPath(c.Param("id")))
}

func (f *form) runRequest() *runner.Request {
	request := &runner.Request{
		Algorithm:        f.text("algorithm"),
		Objective:        shop.Metric(f.text("objective")),
		TimeLimitSeconds: f.decimal("seconds"),
		Generations:      f.whole("generations"),
		Seed:             f.seed(),
		Threads:          orZero(f.whole("threads")),
		Target:           orZero(f.decimal("target")),
	}
	// The genetic fields are hidden for other algorithms, but still sent.
	genetic := func(a solver.Algorithm) bool { return a.Name == request.Algorithm && a.Kind == solver.KindGenetic }
	if slices.ContainsFunc(solver.Algorithms(), genetic) {
		request.Genetic = solver.Genetic{
			Population:     orZero(f.whole("population")),
			TournamentSize: orZero(f.whole("tournament_size")),
			CrossoverRate:  f.decimal("crossover_rate"),
			MutationRate:   f.decimal("mutation_rate"),
			GlobalRate:     f.decimal("global_rate"),
			LocalRate:      f.decimal("local_rate"),
			VSPRate:        f.decimal("vsp_rate"),
			ReinitShare:    f.decimal("reinit_share"),
			ReinitStall:    orZero(f.whole("reinit_stall")),
			ReinitAfter:    f.decimal("reinit_after"),
			AppendOnly:     f.Has("append_only"),
		}
	}
	return request
}
