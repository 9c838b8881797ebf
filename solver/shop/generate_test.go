package shop_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func TestGenerateFollowsItsRecipe(t *testing.T) {
	generate := func(seed int64) *shop.Instance {
		in, err := shop.Generate(shop.Recipe{Jobs: 20, Machines: 5, Operations: 10, Flexibility: 3, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		return in
	}
	in := generate(1)
	if err := in.Validate(); err != nil || in.Size() != (shop.Size{Jobs: 20, Machines: 5, Operations: 200, Options: 600}) {
		t.Errorf("size %+v, error %v", in.Size(), err)
	}
	for _, job := range in.Jobs {
		for _, op := range job.Operations {
			for _, option := range op.Options {
				if d := option.Duration; d < 1 || d > 99 || d != math.Trunc(d) {
					t.Fatalf("duration %v", d)
				}
			}
		}
	}
	if !reflect.DeepEqual(in, generate(1)) || reflect.DeepEqual(in.Jobs, generate(2).Jobs) {
		t.Error("the seed does not decide the instance")
	}
}

func TestGenerateRefusesAWrongRecipe(t *testing.T) {
	refusal := func(jobs, machines, operations, flexibility int) error {
		_, err := shop.Generate(shop.Recipe{Jobs: jobs, Machines: machines, Operations: operations, Flexibility: flexibility})
		return err
	}
	requireOneFault(t, refusal(0, 2, 2, 1), "/jobs", "at least 1")
	requireOneFault(t, refusal(2, 0, 2, 1), "/machines", "at least 1")
	requireOneFault(t, refusal(2, 2, 2, 3), "/flexibility", "cannot exceed the 2 machines")
	requireLimit(t, refusal(math.MaxInt, 2, math.MaxInt, 1), "jobs")
	requireLimit(t, refusal(1000, 2, 1000, 1), "operations")
	requireLimit(t, refusal(100, 5000, 100, 5000), "options")
}
