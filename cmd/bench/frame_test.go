package main

import (
	"testing"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

func TestEveryFrameOfAHugeRealShopIsUnder500KB(t *testing.T) {
	var f frames
	in, err := hugeShop(100, true)
	if err == nil {
		err = withServer(nil, func(server *rig.Server) (err error) {
			f, err = largestFrames(server.Client, in)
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
