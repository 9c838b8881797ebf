package api

import (
	"bytes"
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
	Instance  *shop.Instance `json:"instance,omitempty" doc:"Only when one instance is read, replaced or updated."`
}

func showInstance(in store.Instance) storedInstance {
	return storedInstance{
		ID: in.ID, Name: in.Name, Revision: in.Revision, Size: in.Size,
		Warnings: append([]string{}, in.Warnings...), UpdatedAt: in.UpdatedAt.UTC(),
	}
}

func (a api) createInstance(ctx context.Context, request *Upload) (*created[storedInstance], error) {
	file, choices, err := request.load()
	if err != nil {
		return nil, err
	}
	imported, err := format.Read([]format.File{file}, choices)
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

func (a api) getInstance(ctx context.Context, request *byID) (*tagged, error) {
	stored, err := a.store.Instance(ctx, request.ID)
	if err != nil {
		return nil, err
	}
	shown := showInstance(stored)
	shown.Instance, err = a.store.Revision(ctx, stored.ID, stored.Revision)
	return &tagged{etag(stored.Revision, stored.Name), shown}, err
}

type replacement struct {
	Upload
	Precondition
	ID string `path:"id"`
}

func (a api) replaceInstance(ctx context.Context, request *replacement) (*tagged, error) {
	stored, err := a.store.Instance(ctx, request.ID)
	if err == nil {
		err = request.require(etag(stored.Revision, stored.Name))
	}
	if err != nil {
		return nil, err
	}
	file, choices, err := request.load()
	if err != nil {
		return nil, err
	}
	// A file that names nothing is given this name, and keeps the instance's own.
	const unnamed = "\x00"
	sent := unwrap(file.Data)
	if request.given() {
		sent.Revision = cmp.Or(sent.Revision, stored.Revision)
	}
	imported, err := format.Read([]format.File{{Name: cmp.Or(file.Name, unnamed), Data: sent.Instance}}, choices)
	if err != nil {
		return nil, err
	}
	if imported.Instance.Name == unnamed {
		imported.Instance.Name = stored.Name
	}
	if stale := !sent.UpdatedAt.IsZero() && sent.UpdatedAt.Before(stored.UpdatedAt); stale && imported.Instance.Name != stored.Name {
		return nil, store.ErrConflict // it would undo a rename, which makes no revision
	}
	if err := a.store.ReviseInstance(ctx, stored.ID, sent.Revision, imported.Instance, imported.Warnings); err != nil {
		return nil, err
	}
	return a.getInstance(ctx, &byID{stored.ID})
}

type orderUpdate struct {
	Upload
	Precondition
	ID       string `path:"id"`
	Revision int    `query:"revision" minimum:"1" doc:"Refuse the update unless this revision is still the latest."`
}

func (a api) updateOrders(ctx context.Context, request *orderUpdate) (*tagged, error) {
	file, choices, err := request.load()
	if err != nil {
		return nil, err
	}
	current, err := a.getInstance(ctx, &byID{request.ID})
	if err != nil {
		return nil, err
	}
	if err := request.require(current.ETag); err != nil {
		return nil, err
	}
	old := current.Body
	if cmp.Or(request.Revision, old.Revision) != old.Revision {
		return nil, store.ErrConflict
	}
	imported, err := format.Update(old.Instance, []format.File{file}, choices)
	if err != nil {
		return nil, err
	}
	if err := a.store.ReviseInstance(ctx, old.ID, old.Revision, imported.Instance, imported.Warnings); err != nil {
		return nil, err
	}
	return a.getInstance(ctx, &byID{old.ID})
}

type download struct {
	ContentType string `header:"Content-Type"`
	ETag        string `header:"ETag"`
	Body        []byte
}

func (a api) downloadInstance(ctx context.Context, request *byID) (*download, error) {
	current, err := a.getInstance(ctx, request)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = format.WriteInstanceJSON(&file, current.Body.Instance)
	return &download{"application/json", current.ETag, file.Bytes()}, err
}

func (a api) deleteInstance(ctx context.Context, request *byID) (*struct{}, error) {
	return nil, a.runner.DeleteInstance(ctx, request.ID)
}

func (a api) restoreInstance(ctx context.Context, request *byID) (*tagged, error) {
	if err := a.store.RestoreInstance(ctx, request.ID); err != nil {
		return nil, err
	}
	return a.getInstance(ctx, request)
}
