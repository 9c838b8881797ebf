package main

import "testing"

func TestEveryFrameOfAHugeRealShopIsUnder500KB(t *testing.T) {
	var f frames
	in, err := hugeShop(100, true)
	if err == nil {
		err = withApp(func(a app) (err error) {
			f, err = a.largestFrames(in)
			return err
		})
	}
	if err != nil {
		t.Fatal(err)
	}
	if min(f.live, f.board) < 100_000 || max(f.live, f.board) >= 500_000 {
		t.Errorf("the largest frames have %d bytes on the run's page and %d on the board", f.live, f.board)
	}
}
