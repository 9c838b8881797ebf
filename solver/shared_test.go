package solver_test

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestTheIndependentCheckerAgrees(t *testing.T) {
	script := testshop.Shared(t, "check_schedule.py")
	python, err := exec.LookPath("python3")
	if err != nil {
		testshop.Missing(t, "python3")
	}
	check := func(in *shop.Instance, schedule *shop.Schedule) ([]byte, error) {
		var instanceText, scheduleText bytes.Buffer
		instanceFile, scheduleFile := filepath.Join(t.TempDir(), "instance.json"), filepath.Join(t.TempDir(), "schedule.json")
		if err := errors.Join(
			format.WriteInstanceJSON(&instanceText, in), os.WriteFile(instanceFile, instanceText.Bytes(), 0o600),
			format.WriteScheduleJSON(&scheduleText, schedule), os.WriteFile(scheduleFile, scheduleText.Bytes(), 0o600),
		); err != nil {
			t.Fatal(err)
		}
		return exec.CommandContext(t.Context(), python, script, instanceFile, scheduleFile).CombinedOutput()
	}
	decimal := testshop.Random(2, 10, 4)
	for _, job := range decimal.Jobs {
		for o := range job.Operations[0].Options {
			job.Operations[0].Options[o].Duration /= 7
		}
	}
	for _, in := range []*shop.Instance{hardShop(t), testshop.Random(1, 10, 4), decimal} {
		schedule := solve(t.Context(), t, in, solver.Options{Algorithm: "glre", Generations: 5, Genetic: solver.Genetic{Population: 20}})
		if output, err := check(in, schedule); err != nil {
			t.Errorf("%v: %s", err, output)
		}
		schedule.Operations[0].End++
		if output, err := check(in, schedule); err == nil {
			t.Errorf("a broken schedule passed too: %s", output)
		}
	}
}
