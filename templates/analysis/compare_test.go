package analysis

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func compared(t *testing.T, a, b Side) (c Comparison, makespan Figure) {
	t.Helper()
	c, err := Compare(a, b)
	if err != nil {
		t.Fatal(err)
	}
	return c, c.Figures[slices.IndexFunc(c.Figures, func(f Figure) bool { return f.Name == shop.Makespan })]
}

func TestAComparisonMindsStartsAndUnits(t *testing.T) {
	a := single(t, `"time_unit": "hour", "start": "2027-03-05T06:00",`, "A", 3)
	// B starts at 08:00 UTC and takes half the time, so it ends half an hour later.
	b := single(t, `"time_unit": "minute", "start": "2027-03-05T09:00", "time_zone": "Europe/Berlin",`, "A", 90)
	c, makespan := compared(t, a, b)
	if *c.Offset != 2 || *makespan.Difference != -1.5 || len(c.Earlier) > 0 || !slices.Equal(c.Later, []JobShift{{"A", 0.5, JobEnd{End: 3}, JobEnd{End: 90}}}) {
		t.Errorf("got %+v", c)
	}
	if c, _ = compared(t, b, a); len(c.Later) > 0 || c.Earlier[0].By != -30 {
		t.Errorf("swapped: got %+v", c)
	}
}

func TestPlainNumbersAreNotComparedWithTimes(t *testing.T) {
	c, makespan := compared(t, single(t, "", "A", 3), single(t, `"time_unit": "hour",`, "A", 2))
	if c.Offset != nil || makespan.Difference != nil || len(c.Earlier)+len(c.Later) > 0 {
		t.Errorf("got %+v", c)
	}
}

func TestJobsInOnePlanAloneAreAddedOrRemoved(t *testing.T) {
	c, _ := compared(t, single(t, "", "Old", 3), single(t, "", "New", 2))
	if !slices.Equal(c.Added, []string{"New"}) || !slices.Equal(c.Removed, []string{"Old"}) || len(c.Earlier)+len(c.Moved) > 0 {
		t.Errorf("got %+v", c)
	}
}
