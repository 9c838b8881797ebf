package studies

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

// largestInPaper is the number of operations of mk09 and mk10. No larger instance is loaded to look for them.
const largestInPaper = 240

var everything = store.Page{Number: 1, Size: math.MaxInt32}

// Keep stores an instance unless one with its name and content is there already, and returns where it is.
func Keep(ctx context.Context, db *store.Store, in *shop.Instance, warnings []string) (id string, revision int, err error) {
	namesakes, err := db.Instances(ctx, store.InstanceFilter{Search: in.Name}, everything)
	if err != nil {
		return "", 0, err
	}
	for _, stored := range slices.Backward(namesakes.Items) {
		if stored.Name != in.Name || stored.Size != in.Size() {
			continue
		}
		content, err := db.Revision(ctx, stored.ID, stored.Revision)
		if err != nil {
			return "", 0, err
		}
		// A fingerprint would not do: it leaves out the order of jobs, and all that a real shop adds.
		var old, fresh bytes.Buffer
		err = errors.Join(format.WriteInstanceJSON(&old, content), format.WriteInstanceJSON(&fresh, in))
		if err != nil || bytes.Equal(old.Bytes(), fresh.Bytes()) {
			return stored.ID, stored.Revision, err
		}
	}
	id, err = db.CreateInstance(ctx, in, warnings)
	return id, 1, err
}

func (l *Lab) describe(ctx context.Context, stored store.Instance) (study.Instance, error) {
	in, err := l.store.Revision(ctx, stored.ID, stored.Revision)
	if err != nil {
		return study.Instance{}, err
	}
	described, err := study.NewInstance(in)
	described.ID, described.Revision = stored.ID, stored.Revision
	return described, err
}

// shelf remembers the small instances by their ids, so that each revision is loaded once.
type shelf struct {
	mu        sync.Mutex
	described map[string]study.Instance
}

// Paper is the paper's experiment on the stored instances, and those that it lacks.
func (l *Lab) Paper(ctx context.Context) (study.Design, []study.Missing, error) {
	all, err := l.store.Instances(ctx, store.InstanceFilter{}, everything)
	if err != nil {
		return study.Design{}, nil, err
	}
	l.shelf.mu.Lock()
	defer l.shelf.mu.Unlock()
	var atHand []study.Instance
	kept := map[string]study.Instance{}
	for _, stored := range slices.Backward(all.Items) {
		if stored.Size.Operations > largestInPaper {
			continue
		}
		in := l.shelf.described[stored.ID]
		if in.Revision != stored.Revision {
			in, err = l.describe(ctx, stored)
			if _, infeasible := errors.AsType[*shop.InfeasibleError](err); err != nil && !infeasible && !errors.Is(err, store.ErrNotFound) {
				return study.Design{}, nil, err
			}
		}
		in.Name = stored.Name
		kept[stored.ID], atHand = in, append(atHand, in)
	}
	l.shelf.described = kept
	design, missing := study.PaperDesign(atHand)
	return design, missing, nil
}
