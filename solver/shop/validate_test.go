package shop_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestValidateNamesPlaceAndCause(t *testing.T) {
	const operation, option = "/jobs/1/operations/1", "/jobs/1/operations/1/options/1"
	type instance = shop.Instance
	op := func(in *instance) *shop.Operation { return &in.Jobs[1].Operations[1] }
	for _, test := range []struct {
		pointer, cause string
		edit           func(in *instance)
	}{
		{"/version", "must be 1", func(in *instance) { in.Version = 0 }},
		{"/name", "longer than 1000 bytes", func(in *instance) { in.Name = strings.Repeat("n", 1001) }},
		{"/machines/4", `"M1" is used twice`, func(in *instance) { in.Machines = append(in.Machines, in.Machines[0]) }},
		{"/machines/4", "the id is missing", func(in *instance) { in.Machines = append(in.Machines, shop.Machine{ID: " "}) }},
		{"/jobs", "there are no jobs", func(in *instance) { in.Jobs = nil }},
		{"/jobs/1", `"J1" is used twice`, func(in *instance) { in.Jobs[1].ID = "J1" }},
		{"/jobs/1", "not valid UTF-8", func(in *instance) { in.Jobs[1].ID = "\xff" }},
		{"/jobs/1", "has no operations", func(in *instance) { in.Jobs[1].Operations = nil }},
		{operation, `"1" is used twice`, func(in *instance) { op(in).ID = "1" }},
		{operation + "/name", "not valid UTF-8", func(in *instance) { op(in).Name = "\xff" }},
		{operation, "no machine can do it", func(in *instance) { op(in).Options = nil }},
		{option, "not among the machines", func(in *instance) { op(in).Options[1].Machine = "M9" }},
		{option, "is listed twice", func(in *instance) { op(in).Options[1].Machine = "M1" }},
		{option, "is negative", func(in *instance) { op(in).Options[1].Duration = -1 }},
		{option, "must be a number", func(in *instance) { op(in).Options[1].Duration = math.NaN() }},
		{option, "must be a number", func(in *instance) { op(in).Options[1].Duration = math.Inf(1) }},
		{"/jobs", "use a larger unit", func(in *instance) { op(in).Options[1].Duration = 1e11 }},
	} {
		in := testshop.Table1()
		test.edit(in)
		requireOneFault(t, in.Validate(), test.pointer, test.cause)
	}
}

func TestRandomInstancesAreValid(t *testing.T) {
	for seed := range uint64(100) {
		if err := testshop.Random(seed, 6, 4).Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func requireLimit(t *testing.T, err error, what string) {
	t.Helper()
	if limit, ok := errors.AsType[*shop.LimitError](err); !ok || limit.What != what {
		t.Errorf("got %v, want too many %s", err, what)
	}
}

func TestLimits(t *testing.T) {
	if err := (shop.Size{Jobs: 200_000, Machines: 5000, Operations: 200_000, Options: 2_000_000}).CheckLimits(); err != nil {
		t.Errorf("the largest size is refused: %v", err)
	}
	requireLimit(t, shop.Size{Jobs: 200_001}.CheckLimits(), "jobs")
	requireLimit(t, shop.Size{Operations: 200_001}.CheckLimits(), "operations")
	requireLimit(t, shop.Size{Options: 2_000_001}.CheckLimits(), "options")
	requireLimit(t, (&shop.Instance{Machines: make([]shop.Machine, 5001)}).Validate(), "machines")
}

func TestFaultErrorListsFiftyAndCountsTheRest(t *testing.T) {
	var faults shop.FaultError
	if err := faults.Err(); err != nil {
		t.Errorf("no faults give %v", err)
	}
	for line := range 53 {
		faults.Add(shop.Fault{Line: line, Message: "wrong"})
	}
	text := faults.Error()
	if !strings.HasPrefix(text, "wrong\nline 1: wrong\n") || !strings.HasSuffix(text, "line 49: wrong\nand 3 more") {
		t.Errorf("got %q", text)
	}
}
