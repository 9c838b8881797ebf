package api

import (
	"context"
	"net/http"
	"time"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

func (a api) mountStudies(h described) {
	const viewer, planner = access.Viewer, access.Planner
	route(h, planner, http.MethodPost, "/studies", http.StatusCreated, "create-study", "Queue a study", a.createStudy)
	route(h, viewer, http.MethodGet, "/studies", http.StatusOK, "list-studies", "List the studies", a.listStudies)
	route(h, viewer, http.MethodGet, "/studies/paper", http.StatusOK, "get-paper-design", "Read the paper's experiment, and what it lacks", a.getPaper)
	route(h, viewer, http.MethodGet, "/studies/{id}", http.StatusOK, "get-study", "Read a study and its progress", a.getStudy)
	route(h, viewer, http.MethodGet, "/studies/{id}/report", http.StatusOK, "get-report", "Read a study's report so far", a.getReport)
	route(h, viewer, http.MethodGet, reportFilePath, http.StatusOK, "get-report-file", "Download a study's report so far", a.getReportFile)
	route(h, planner, http.MethodPost, "/studies/{id}/stop", http.StatusOK, "stop-study", "Stop a study's unfinished runs", a.changeStudy(a.runner.StopStudy))
	route(h, planner, http.MethodPost, "/studies/{id}/resume", http.StatusOK, "resume-study", "Queue a study's stopped and failed runs again", a.changeStudy(a.lab.Resume))
	route(h, planner, http.MethodDelete, "/studies/{id}", http.StatusNoContent, "delete-study", "Erase a study and its runs", a.deleteStudy)
	route(h, viewer, http.MethodGet, "/workers", http.StatusOK, "list-workers", "List the workers and what each is doing", a.listWorkers)
	describeReportFiles(h.OpenAPI())
}

type storedStudy struct {
	ID          string        `json:"id"`
	Name        string        `json:"name"`
	Status      store.Status  `json:"status" enum:"running,done,stopped"`
	Author      string        `json:"author,omitempty"`
	CreatedAt   time.Time     `json:"created_at"`
	Total       int           `json:"total" doc:"All its runs."`
	Finished    int           `json:"finished" doc:"Those that are done or have failed."`
	Failed      int           `json:"failed"`
	SecondsLeft *float64      `json:"seconds_left,omitempty" doc:"An estimate, if the study had all cores. Lists leave it out."`
	Design      *study.Design `json:"design,omitempty" doc:"Lists leave it out."`
}

func showStudy(s store.Study) storedStudy {
	return storedStudy{
		ID: s.ID, Name: s.Design.Name, Status: s.Status(), Author: s.Author, CreatedAt: s.CreatedAt.UTC(),
		Total: s.Total, Finished: s.Finished, Failed: s.Failed,
	}
}

type studyRequest struct {
	studies.Settings
	Instances []string `json:"instances,omitempty" doc:"Their ids. Each is taken at its latest revision."`
}

func (a api) createStudy(ctx context.Context, request *struct{ Body studyRequest }) (*created[storedStudy], error) {
	id, err := a.lab.Start(ctx, &request.Body.Settings, request.Body.Instances)
	if err != nil {
		return nil, err
	}
	shown, err := a.getStudy(ctx, &byID{id})
	return &created[storedStudy]{Prefix + "/studies/" + id, shown.Body}, err
}

func (a api) listStudies(ctx context.Context, request *Paging) (*reply[listOf[storedStudy]], error) {
	list, err := a.store.Studies(ctx, request.page())
	return listReply(list, showStudy), err
}

func (a api) getStudy(ctx context.Context, request *byID) (*reply[storedStudy], error) {
	progress, err := a.lab.Progress(ctx, request.ID)
	shown := showStudy(progress.Study)
	shown.Design = &progress.Design
	if progress.Left != nil {
		shown.SecondsLeft = new(progress.Left.Round(time.Millisecond).Seconds())
	}
	return &reply[storedStudy]{shown}, err
}

func (a api) changeStudy(change func(ctx context.Context, id string) error) func(context.Context, *byID) (*reply[storedStudy], error) {
	return func(ctx context.Context, request *byID) (*reply[storedStudy], error) {
		if err := change(ctx, request.ID); err != nil {
			return nil, err
		}
		return a.getStudy(ctx, request)
	}
}

func (a api) deleteStudy(ctx context.Context, request *byID) (*struct{}, error) {
	return nil, a.lab.Delete(ctx, request.ID)
}

type paperDesign struct {
	Design  study.Design    `json:"design" doc:"On the stored instances that are the paper's."`
	Missing []study.Missing `json:"missing" nullable:"false"`
}

func (a api) getPaper(ctx context.Context, _ *struct{}) (*reply[paperDesign], error) {
	design, missing, err := a.lab.Paper(ctx)
	design.Instances = append([]study.Instance{}, design.Instances...)
	return &reply[paperDesign]{paperDesign{design, append([]study.Missing{}, missing...)}}, err
}
