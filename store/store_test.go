package store

import (
	"errors"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

var firstPage = Page{Number: 1, Size: 50}

// must fails the test, with the caller's stack, on an error.
func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func fails(t *testing.T, what string, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("%s: got error %v, want %v", what, got, want)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func open(t *testing.T, folder string) *Store {
	t.Helper()
	s := must(Open(t.Context(), folder))
	t.Cleanup(func() { check(s.Close()) })
	return s
}

func oneCut(name string, duration float64) *shop.Instance {
	cut := shop.Operation{ID: "cut", Options: []shop.Option{{Machine: "Saw", Duration: duration}}}
	return &shop.Instance{Version: 1, Name: name, Machines: []shop.Machine{{ID: "Saw"}}, Jobs: []shop.Job{{ID: "Door", Operations: []shop.Operation{cut}}}}
}

func TestDataSurvivesReopeningInAFolderWithAnOddName(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new", "50% #1 ü")
	s := open(t, folder)
	id := must(s.CreateInstance(t.Context(), oneCut("Doors", 2.5), []string{"a guess"}))
	check(s.Close())

	s = open(t, folder)
	equal(t, "content", must(s.Revision(t.Context(), id, 1)), oneCut("Doors", 2.5))
	stored := must(s.Instance(t.Context(), id))
	equal(t, "warnings", stored.Warnings, []string{"a guess"})
	equal(t, "size", stored.Size, shop.Size{Jobs: 1, Machines: 1, Operations: 1, Options: 1})
}

func TestADatabaseOfANewerVersionIsRefused(t *testing.T) {
	folder := t.TempDir()
	must(open(t, folder).writer.Exec(`INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)`))
	if _, err := Open(t.Context(), folder); err == nil || !strings.Contains(err.Error(), "a newer Flexshop") {
		t.Errorf("got %v", err)
	}
}

func TestALockKeepsOutOtherLocksButNotReaders(t *testing.T) {
	folder := t.TempDir()
	for range 2 { // the second round finds the file of the first
		lock := must(Lock(t.Context(), folder))
		fails(t, "second lock", errorOf(Lock(t.Context(), folder)), ErrLocked)
		equal(t, "instances", must(open(t, folder).Instances(t.Context(), InstanceFilter{}, firstPage)).Total, 0)
		check(lock.Close())
	}
}
