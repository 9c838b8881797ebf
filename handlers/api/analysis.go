package api

import (
	"context"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/internal/outcome"
	"github.com/flexshop/flexshop/templates/analysis"
)

func (a api) mountAnalysis(h described) {
	const viewer = access.Viewer
	route(h, viewer, http.MethodGet, "/runs/{id}/analysis", http.StatusOK, "get-analysis", "Rank a run's bottlenecks, each with its load", a.getAnalysis)
	route(h, viewer, http.MethodGet, "/runs/{id}/explanation", http.StatusOK, "explain-job", "Explain where a job's time went", a.explainJob)
	route(h, viewer, http.MethodGet, "/compare", http.StatusOK, "compare-runs", "Say how run b differs from run a", a.compareRuns)
}

type runAnalysis struct {
	Periods []loadPeriod       `json:"periods" nullable:"false"`
	Items   []loadedBottleneck `json:"items" nullable:"false" doc:"Machines and operators, the worst bottleneck first."`
	Total   int                `json:"total" doc:"The number of items on all pages."`
	Page    int                `json:"page"`
	PerPage int                `json:"per_page"`
}

type loadPeriod struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

type loadedBottleneck struct {
	analysis.Bottleneck
	Load []analysis.Load `json:"load" nullable:"false" doc:"One for each period."`
}

type pageOfRun struct {
	Paging
	ID string `path:"id"`
}

func (a api) getAnalysis(ctx context.Context, request *pageOfRun) (*reply[runAnalysis], error) {
	best, err := outcome.Of(ctx, a.store, a.runner, request.ID)
	if err != nil {
		return nil, err
	}
	plan := best.Plan()
	ranking := analysis.Bottlenecks(plan)
	_, periods := plan.Periods()
	shown := runAnalysis{Items: []loadedBottleneck{}, Total: len(ranking), Page: request.Page, PerPage: request.PerPage}
	for _, period := range periods {
		shown.Periods = append(shown.Periods, loadPeriod{best.Instance.Units(period.From), best.Instance.Units(period.To)})
	}
	for _, item := range ranking[min(len(ranking), (shown.Page-1)*shown.PerPage):min(len(ranking), shown.Page*shown.PerPage)] {
		shown.Items = append(shown.Items, loadedBottleneck{item, item.Loads(plan, periods)})
	}
	return &reply[runAnalysis]{shown}, nil
}

type jobOfRun struct {
	ID  string `path:"id"`
	Job string `query:"job" required:"true" doc:"The job's id."`
}

func (a api) explainJob(ctx context.Context, request *jobOfRun) (*reply[analysis.Explanation], error) {
	best, err := outcome.Of(ctx, a.store, a.runner, request.ID)
	if err != nil {
		return nil, err
	}
	explanation, found := analysis.Explain(best.Plan(), request.Job)
	if !found {
		return nil, echo.NewHTTPError(http.StatusNotFound, fmt.Sprintf("this run has no job %.80q", request.Job))
	}
	return &reply[analysis.Explanation]{explanation}, nil
}

type twoRuns struct {
	A string `query:"a" required:"true" doc:"The id of the run to measure from."`
	B string `query:"b" required:"true"`
}

func (a api) compareRuns(ctx context.Context, request *twoRuns) (*reply[analysis.Comparison], error) {
	first, err := outcome.Of(ctx, a.store, a.runner, request.A)
	if err != nil {
		return nil, err
	}
	second, err := outcome.Of(ctx, a.store, a.runner, request.B)
	if err != nil {
		return nil, err
	}
	comparison, err := analysis.Compare(first.Side(), second.Side())
	return &reply[analysis.Comparison]{comparison}, err
}
