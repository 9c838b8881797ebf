package pending

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/flexshop/flexshop/solver/format"
)

func hold(t *testing.T, h *Holder, upload string, data []byte) *Import {
	t.Helper()
	in := &Import{Origin: Origin{Upload: upload}, Files: []format.File{{Data: data}}}
	if err := h.Hold(in); err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAnImportExpiresUnlessItIsOpened(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var h Holder
		opened, left := hold(t, &h, "a", nil), hold(t, &h, "a", nil)
		time.Sleep(Lifetime - time.Minute)
		h.Open(opened.Key)
		time.Sleep(2 * time.Minute)
		if h.Open(opened.Key) != opened || h.Open(left.Key) != nil {
			t.Error("only the import that was opened should be left")
		}
	})
}

func TestOnlyOtherUploadsMakeRoom(t *testing.T) {
	var h Holder
	half := make([]byte, maxBytes/2)
	old, first, second := hold(t, &h, "old", half), hold(t, &h, "new", half), hold(t, &h, "new", half)
	if h.Open(old.Key) != nil {
		t.Error("the old upload is still held")
	}
	if err := h.Hold(&Import{Origin: first.Origin, Files: first.Files}); !errors.Is(err, ErrFull) || len(h.Waiting("new")) != 2 {
		t.Errorf("got %v, with %d waiting", err, len(h.Waiting("new")))
	}
	h.Finish(first, "/")
	hold(t, &h, "next", half)
	if waiting := h.Waiting("new"); len(waiting) != 1 || waiting[0] != second {
		t.Errorf("a finished import should leave its room: %d are waiting", len(waiting))
	}
}
