package socket

import (
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/time/rate"
)

func TestLinksLeaveRoomForTheTeam(t *testing.T) {
	var c crowd
	for _, byLink := range []bool{true, false} {
		for c.join(byLink) == nil {
			continue
		}
		if want := map[bool]int64{true: maxOpenByLink, false: maxOpen}[byLink]; c.open.Load() != want {
			t.Errorf("%d are open, want %d", c.open.Load(), want)
		}
	}
	if c.leave(); c.join(false) != nil {
		t.Error("a place that was given back is not free")
	}
}

func TestTheRestGrowsWithTheCrowdAndTheWorkUnlessTheReaderAsks(t *testing.T) {
	for _, test := range []struct {
		open       int64
		work, want time.Duration
		asks       bool
	}{
		{open: 1, work: time.Millisecond, want: frameInterval},
		{open: 500, work: time.Millisecond, want: time.Second},
		{open: 1, work: 2 * workBudget, want: 2 * time.Second},
		{open: 500, work: 2 * workBudget, want: frameInterval, asks: true},
	} {
		synctest.Test(t, func(t *testing.T) {
			c, asked, began := crowd{work: rate.NewLimiter(everyone.work.Limit(), everyone.work.Burst())}, make(chan struct{}, 1), time.Now()
			c.open.Store(test.open)
			c.work.AllowN(began, c.work.Burst())
			if test.asks {
				asked <- struct{}{}
			}
			if c.rest(t.Context(), test.work, asked); time.Since(began) != test.want {
				t.Errorf("%+v: rested %v", test, time.Since(began))
			}
		})
	}
}
