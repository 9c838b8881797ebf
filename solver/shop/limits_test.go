package shop_test

import (
	"errors"
	"strconv"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestTwoVeryWideJobsInARowAreRefused(t *testing.T) {
	for width, refused := range map[int]bool{100: false, 5000: true} {
		wide := make([]shop.Operation, width)
		for o := range wide {
			wide[o] = shop.Operation{ID: strconv.Itoa(o), After: []string{}, Options: []shop.Option{{Machine: "M", Duration: 1}}}
		}
		in := shop.Instance{Version: 1, Machines: []shop.Machine{{ID: "M"}}, Jobs: []shop.Job{
			{ID: "A", Operations: wide}, {ID: "B", After: []string{"A"}, Operations: wide},
		}}
		err := in.Validate()
		if _, overLimit := errors.AsType[*shop.LimitError](err); overLimit != refused || !refused && err != nil {
			t.Errorf("%d operations wide: %v", width, err)
		}
	}
}
