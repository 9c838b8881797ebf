package api

import (
	"cmp"
	"context"
	"time"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

type storedInstance struct {
	ID        string         `json:"id"`
	Name      string         `json:"name"`
	Revision  int            `json:"revision"`
	Size      shop.Size      `json:"size"`
	Warnings  []string       `json:"warnings" nullable:"false" doc:"What was assumed or left out when the file was read."`
	UpdatedAt time.Time      `json:"updated_at"`
	Instance  *shop.Instance `json:"instance,omitempty" doc:"Only when one instance is read or replaced."`
}

func showInstance(in store.Instance) storedInstance {
	return storedInstance{
		ID: in.ID, Name: in.Name, Revision: in.Revision, Size: in.Size,
		Warnings: append([]string{}, in.Warnings...), UpdatedAt: in.UpdatedAt.UTC(),
	}
}

func (a api) createInstance(ctx context.Context, request *Upload) (*created[storedInstance], error) {
	imported, err := format.ReadInstance(request.file, request.Name)
	if err != nil {
		return nil, err
	}
	id, err := a.store.CreateInstance(ctx, imported.Instance, imported.Warnings)
	if err != nil {
		return nil, err
	}
	stored, err := a.store.Instance(ctx, id)
	return &created[storedInstance]{Prefix + "/instances/" + id, showInstance(stored)}, err
}

type instanceSearch struct {
	Paging
	Search string `query:"q" doc:"Part of the name."`
}

func (a api) listInstances(ctx context.Context, request *instanceSearch) (*reply[listOf[storedInstance]], error) {
	list, err := a.store.Instances(ctx, store.InstanceFilter{Search: request.Search}, request.page())
	return listReply(list, showInstance), err
}

func (a api) getInstance(ctx context.Context, request *byID) (*reply[storedInstance], error) {
	stored, err := a.store.Instance(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	shown := showInstance(stored)
	shown.Instance, err = a.store.Revision(ctx, stored.ID, stored.Revision)
	return &reply[storedInstance]{shown}, err
}

type replacement struct {
	Upload
	ID string `path:"id"`
}

func (a api) replaceInstance(ctx context.Context, request *replacement) (*reply[storedInstance], error) {
	stored, err := a.store.Instance(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	file, base, err := unwrap(request.file)
	if err != nil {
		return nil, err
	}
	// A file that names nothing is given this name, and keeps the instance's own.
	const unnamed = "\x00"
	imported, err := format.ReadInstance(file, cmp.Or(request.Name, unnamed))
	if err != nil {
		return nil, err
	}
	if imported.Instance.Name == unnamed {
		imported.Instance.Name = stored.Name
	}
	if err := a.store.ReviseInstance(ctx, stored.ID, base, imported.Instance, imported.Warnings); err != nil {
		return nil, err
	}
	return a.getInstance(ctx, &byID{stored.ID})
}

func (a api) deleteInstance(ctx context.Context, request *byID) (*struct{}, error) {
	return nil, a.runner.DeleteInstance(ctx, request.ID)
}

func (a api) restoreInstance(ctx context.Context, request *byID) (*reply[storedInstance], error) {
	if err := a.store.RestoreInstance(ctx, request.ID); err != nil {
		return nil, err
	}
	return a.getInstance(ctx, request)
}
