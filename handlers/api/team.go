package api

import (
	"context"
	"slices"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

type plan struct {
	Number      int            `json:"number" doc:"Counts the instance's plans from 1."`
	RunID       string         `json:"run_id"`
	Author      string         `json:"author" doc:"Empty where there were no accounts."`
	PublishedAt time.Time      `json:"published_at"`
	Schedule    *shop.Schedule `json:"schedule,omitempty" doc:"Lists leave it out."`
}

func showPlan(p store.Publication) plan {
	return plan{Number: p.Number, RunID: p.RunID, Author: p.Author, PublishedAt: p.CreatedAt.UTC()}
}

func (a api) publishRun(ctx context.Context, request *byID) (*reply[plan], error) {
	run, err := a.store.Run(ctx, request.ID)
	if err == nil {
		err = a.store.Publish(ctx, run.ID)
	}
	if err != nil {
		return nil, err
	}
	return a.getPlan(ctx, &byID{run.InstanceID})
}

func (a api) getPlan(ctx context.Context, request *byID) (*reply[plan], error) {
	current, err := a.store.CurrentPlan(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	result, err := a.store.Result(ctx, current.RunID)
	shown := showPlan(current)
	shown.Schedule = result.Schedule
	return &reply[plan]{shown}, err
}

func (a api) listPlans(ctx context.Context, request *pageOfInstance) (*reply[listOf[plan]], error) {
	if _, err := a.store.Instance(ctx, request.ID); err != nil {
		return nil, err
	}
	list, err := a.store.Publications(ctx, request.ID, request.page())
	return listReply(list, showPlan), err
}

// Remark is exported because huma ignores an embedded type that is not.
type Remark struct {
	Text      string `json:"text"`
	Job       string `json:"job,omitempty" doc:"With operation, what the comment is about."`
	Operation string `json:"operation,omitempty"`
}

type comment struct {
	Remark
	ID        string    `json:"id"`
	Author    string    `json:"author"`
	CreatedAt time.Time `json:"created_at"`
}

func showComment(c store.Comment) comment {
	return comment{Remark{c.Text, c.Job, c.Operation}, c.ID, c.Author, c.CreatedAt.UTC()}
}

type newComment struct {
	ID   string `path:"id"`
	Body Remark
}

func (a api) addComment(ctx context.Context, request *newComment) (*reply[comment], error) {
	run, err := a.store.Run(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	about := request.Body
	if about.Job+about.Operation != "" {
		in, err := a.store.Revision(ctx, run.InstanceID, run.Revision)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
			return job.ID == about.Job && slices.ContainsFunc(job.Operations, func(op shop.Operation) bool { return op.ID == about.Operation })
		}) {
			return nil, &shop.FaultError{Faults: []shop.Fault{{Pointer: "/operation", Message: "the run has no such job and operation"}}}
		}
	}
	added, err := a.store.AddComment(ctx, run.Target(), store.Comment{Text: about.Text, Job: about.Job, Operation: about.Operation})
	return &reply[comment]{showComment(added)}, err
}

func (a api) listComments(ctx context.Context, request *byID) (*reply[listOf[comment]], error) {
	if _, err := a.store.Run(ctx, request.ID); err != nil {
		return nil, err
	}
	comments, err := a.store.Comments(ctx, request.ID)
	return listReply(onePage(comments), showComment), err
}

type deed struct {
	Deed       store.Deed `json:"deed"`
	Author     string     `json:"author"`
	InstanceID string     `json:"instance_id"`
	RunID      string     `json:"run_id,omitempty"`
	CreatedAt  time.Time  `json:"created_at"`
}

type activitySearch struct {
	Paging
	InstanceID string `query:"instance_id"`
}

func (a api) listActivity(ctx context.Context, request *activitySearch) (*reply[listOf[deed]], error) {
	list, err := a.store.Activity(ctx, request.InstanceID, request.page())
	return listReply(list, func(e store.Event) deed { return deed{e.Deed, e.Author, e.InstanceID, e.RunID, e.CreatedAt.UTC()} }), err
}
