package studies

import (
	"strconv"
	"testing"
	"time"

	"github.com/flexshop/flexshop/store"
)

func TestASnapshotRestsInProportionToItsWork(t *testing.T) {
	running, done := store.Study{Total: 9, Finished: 5, Unfinished: 4}, store.Study{Total: 9, Finished: 9}
	for _, test := range []struct {
		stored    store.Study
		work, age time.Duration
		want      bool
	}{
		{running, time.Millisecond, time.Second, false},
		{running, time.Millisecond, 2 * time.Second, true},
		{running, time.Second, 19 * time.Second, false},
		{running, time.Second, 20 * time.Second, true},
		{done, time.Second, 0, true},
		{store.Study{Total: 9, Finished: 3, Unfinished: 6}, 0, time.Hour, false},
	} {
		s := snapshot{finished: 3, work: test.work}
		if got := s.outdated(test.stored, s.taken.Add(test.age)); got != test.want {
			t.Errorf("%d finished, %v of work, %v old: outdated is %v", test.stored.Finished, test.work, test.age, got)
		}
	}
}

func TestOnlyTheSnapshotsLookedAtLastAreKept(t *testing.T) {
	var kept snapshots
	watched, left := kept.slotOf("watched"), kept.slotOf("left")
	for i := range mostSnapshots {
		kept.slotOf(strconv.Itoa(i))
		if kept.slotOf("watched") != watched {
			t.Fatal("the watched study was dropped")
		}
	}
	if kept.slotOf("left") == left || len(kept.slots) != mostSnapshots {
		t.Errorf("%d are kept", len(kept.slots))
	}
}
