package api

import (
	"cmp"
	"context"
	"time"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

type link struct {
	ID        string    `json:"id"`
	Path      string    `json:"path" doc:"After the server's address, this opens the page without an account."`
	ExpiresAt time.Time `json:"expires_at,omitzero" required:"false"`
}

func showLink(l store.Link) link { return link{l.ID, templates.LinkPath(l), l.ExpiresAt.UTC()} }

type lifetime struct {
	Seconds int64 `json:"expires_in_seconds,omitempty" minimum:"1" maximum:"315360000" doc:"Without it, the link lasts until it is revoked."`
}

type newLink struct {
	ID   string `path:"id"`
	Body *lifetime
}

// linksTo serves the links to one kind of target, which find looks up by the id in the path.
type linksTo struct {
	store *store.Store
	find  func(ctx context.Context, id string) (store.Target, error)
}

func (a api) runLinks() linksTo {
	return linksTo{a.store, func(ctx context.Context, id string) (store.Target, error) {
		run, err := a.store.Run(ctx, id)
		return run.Target(), err
	}}
}

func (a api) planLinks() linksTo {
	return linksTo{a.store, func(ctx context.Context, id string) (store.Target, error) {
		instance, err := a.store.Instance(ctx, id)
		return store.Target{InstanceID: instance.ID}, err
	}}
}

func (l linksTo) create(ctx context.Context, request *newLink) (*reply[link], error) {
	target, err := l.find(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	made, err := l.store.Share(ctx, target, time.Duration(cmp.Or(request.Body, &lifetime{}).Seconds)*time.Second)
	return &reply[link]{showLink(made)}, err
}

func (l linksTo) list(ctx context.Context, request *byID) (*reply[listOf[link]], error) {
	target, err := l.find(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	links, err := l.store.Links(ctx, target)
	return listReply(onePage(links), showLink), err
}

func (a api) revokeLink(ctx context.Context, request *byID) (*struct{}, error) {
	_, err := a.store.RevokeLink(ctx, request.ID)
	return nil, err
}
