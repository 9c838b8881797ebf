package store

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/flexshop/flexshop/solver"
)

func TestInstancesAreSearchedAndPagedNewestFirst(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	for _, name := range []string{"Ölwanne", "100%", "Doors"} {
		must(s.CreateInstance(ctx, oneCut(name, 1), nil))
	}
	for _, test := range []struct {
		search string
		page   Page
		total  int
		want   []string
	}{
		{"", Page{1, 2}, 3, []string{"Doors", "100%"}},
		{"", Page{2, 2}, 3, []string{"Ölwanne"}},
		{"", Page{3, 2}, 3, nil},
		{" öLW ", firstPage, 1, []string{"Ölwanne"}},
		{"%", firstPage, 1, []string{"100%"}},
		{"_", firstPage, 0, nil},
	} {
		list := must(s.Instances(ctx, InstanceFilter{Search: test.search}, test.page))
		var names []string
		for _, in := range list.Items {
			names = append(names, in.Name)
		}
		equal(t, "names with "+test.search, names, test.want)
		equal(t, "total with "+test.search, list.Total, test.total)
	}
}

func TestOnlyAChangeOfContentMakesARevision(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	id := must(s.CreateInstance(ctx, oneCut("Doors", 1), nil))
	check(s.ReviseInstance(ctx, id, 1, oneCut("Gates", 1), nil))
	equal(t, "revision after a new name", must(s.Instance(ctx, id)).Revision, 1)

	check(s.ReviseInstance(ctx, id, 1, oneCut("Gates", 2), nil))
	fails(t, "a stale edit", s.ReviseInstance(ctx, id, 1, oneCut("Stale", 3), nil), ErrConflict)
	check(s.ReviseInstance(ctx, id, AnyRevision, oneCut("Gates", 4), nil))
	check(s.RenameInstance(ctx, id, "Hatches"))
	for i, duration := range []float64{1, 2, 4} {
		equal(t, "content", must(s.Revision(ctx, id, i+1)), oneCut("Hatches", duration))
	}
	fails(t, "revision 4", errorOf(s.Revision(ctx, id, 4)), ErrNotFound)
}

func TestOneOfManySimultaneousEditsWins(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	id := must(s.CreateInstance(ctx, oneCut("Doors", 100), nil))
	var conflicts atomic.Int32
	var editors sync.WaitGroup
	for i := range 8 {
		editors.Go(func() {
			if errors.Is(s.ReviseInstance(ctx, id, 1, oneCut("Doors", float64(i)), nil), ErrConflict) {
				conflicts.Add(1)
			}
		})
	}
	editors.Wait()
	equal(t, "conflicts", conflicts.Load(), 7)
	equal(t, "revision", must(s.Instance(ctx, id)).Revision, 2)
}

func TestTheTrashHidesRestoresAndErases(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	id := must(s.CreateInstance(ctx, oneCut("Doors", 1), nil))
	run := finished(t, s, id, 1, 5)
	fails(t, "erasing a live instance", s.PurgeInstance(ctx, id), ErrNotFound)

	check(s.DeleteInstance(ctx, id))
	for what, err := range map[string]error{
		"read":     errorOf(s.Instance(ctx, id)),
		"read run": errorOf(s.Run(ctx, run)),
		"solve":    errorOf(s.CreateRun(ctx, id, 1, solver.Options{})),
		"rename":   s.RenameInstance(ctx, id, "Gates"),
		"edit":     s.ReviseInstance(ctx, id, 1, oneCut("Doors", 2), nil),
	} {
		fails(t, what, err, ErrNotFound)
	}
	equal(t, "in the trash", must(s.Instances(ctx, InstanceFilter{Deleted: true}, firstPage)).Total, 1)
	equal(t, "runs kept", must(s.DeletedInstance(ctx, id)).Runs, 1)

	check(s.RestoreInstance(ctx, id))
	equal(t, "restored run", must(s.Run(ctx, run)).Status, Done)

	check(s.DeleteInstance(ctx, id))
	check(s.PurgeInstance(ctx, id))
	for _, table := range []string{"instances", "revisions", "runs", "results"} {
		var rows int
		check(s.readers.QueryRow(`SELECT count(*) FROM ` + table).Scan(&rows))
		equal(t, "rows of "+table, rows, 0)
	}
}
