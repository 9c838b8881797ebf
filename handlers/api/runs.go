package api

import (
	"cmp"
	"context"
	"time"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

type run struct {
	ID         string         `json:"id"`
	InstanceID string         `json:"instance_id"`
	Revision   int            `json:"revision"`
	ParentID   string         `json:"parent_id,omitempty" doc:"The run that it was made from."`
	StudyID    string         `json:"study_id,omitempty" doc:"The study that it is part of."`
	Status     store.Status   `json:"status" enum:"queued,running,done,stopped,failed"`
	Place      int            `json:"place,omitempty" doc:"In the queue, from 1, while the run waits."`
	Algorithm  string         `json:"algorithm"`
	Seed       int64          `json:"seed"`
	CreatedAt  time.Time      `json:"created_at"`
	Error      string         `json:"error,omitempty" doc:"Why a failed run failed."`
	Objective  *float64       `json:"objective,omitempty"`
	Schedule   *shop.Schedule `json:"schedule,omitempty" doc:"The best so far. Lists leave it out."`
}

func (a api) showRun(stored store.Run) run {
	place, objective := a.runner.Glance(stored.ID)
	return run{
		ID: stored.ID, InstanceID: stored.InstanceID, Revision: stored.Revision, ParentID: stored.ParentID, Status: stored.Status, Place: place,
		Algorithm: stored.Options.Algorithm, Seed: stored.Options.Seed, CreatedAt: stored.CreatedAt.UTC(),
		StudyID: stored.StudyID, Error: stored.Failure, Objective: cmp.Or(stored.Objective, objective),
	}
}

type newRun struct {
	ID   string `path:"id"`
	Body *runner.Request
}

func (r *newRun) orDefault() *runner.Request { return cmp.Or(r.Body, &runner.Request{}) }

func (a api) createRun(ctx context.Context, request *newRun) (*created[run], error) {
	instance, err := a.store.Instance(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	options, err := request.orDefault().Options()
	if err != nil {
		return nil, err
	}
	return a.createdRun(a.runner.Submit(ctx, instance.ID, instance.Revision, options))
}

type pageOfInstance struct {
	Paging
	ID string `path:"id"`
}

func (a api) listRuns(ctx context.Context, request *pageOfInstance) (*reply[listOf[run]], error) {
	if _, err := a.store.Instance(ctx, request.ID); err != nil {
		return nil, err
	}
	list, err := a.store.Runs(ctx, request.ID, request.page())
	return listReply(list, a.showRun), err
}

func (a api) getRun(ctx context.Context, request *byID) (*reply[run], error) {
	state, err := a.runner.State(ctx, request.ID)
	shown := a.showRun(state.Run)
	shown.Schedule = state.Schedule
	return &reply[run]{shown}, err
}

func (a api) stopRun(ctx context.Context, request *byID) (*reply[run], error) {
	if err := a.runner.Stop(ctx, request.ID); err != nil {
		return nil, err
	}
	return a.getRun(ctx, request)
}
