package problem_test

import (
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestCompileTable1(t *testing.T) {
	p := problem.Compile(testshop.Table1())
	if p.Jobs() != 3 || p.Machines != 4 || p.Operations() != 5 {
		t.Errorf("%d jobs, %d machines, %d operations", p.Jobs(), p.Machines, p.Operations())
	}
	if !slices.Equal(p.JobStart, []int32{0, 2, 4, 5}) || !slices.Equal(p.JobOf, []int32{0, 0, 1, 1, 2}) {
		t.Errorf("JobStart %v, JobOf %v", p.JobStart, p.JobOf)
	}
	if got, want := p.OptionsOf(4), []problem.Option{{Duration: 3, Machine: 1}, {Duration: 5, Machine: 3}}; !slices.Equal(got, want) {
		t.Errorf("O31 has %v, want %v", got, want)
	}
	for op, want := range []problem.Time{2, 2, 2, 1, 3} {
		if got := p.Shortest(int32(op)); got != want {
			t.Errorf("operation %d takes at least %d, want %d", op, got, want)
		}
	}
}

func TestATickIsTheLargestCommonStep(t *testing.T) {
	for _, test := range []struct {
		durations [2]float64
		ticks     [2]problem.Time
		step      float64
	}{
		{[2]float64{30, 45}, [2]problem.Time{2, 3}, 15},
		{[2]float64{.1, .25}, [2]problem.Time{2, 5}, .05},
		{[2]float64{0, 7.0004}, [2]problem.Time{0, 1}, 7},
		{[2]float64{0, 0}, [2]problem.Time{0, 0}, .001},
	} {
		in := testshop.Table1()
		in.Jobs = in.Jobs[2:]
		options := in.Jobs[0].Operations[0].Options
		options[0].Duration, options[1].Duration = test.durations[0], test.durations[1]
		p := problem.Compile(in)
		if got := [2]problem.Time{p.Options[0].Duration, p.Options[1].Duration}; got != test.ticks || p.Units(1) != test.step {
			t.Errorf("%v is %v ticks of %v, want %v of %v", test.durations, got, p.Units(1), test.ticks, test.step)
		}
	}
}

func TestScheduleGivesNamesAndUnitsBack(t *testing.T) {
	for seed := range uint64(100) {
		in := testshop.Random(seed, 5, 4)
		in.Jobs[0].Operations[0].Options[0].Duration += .1
		p := problem.Compile(in)
		serial := p.NewSolution()
		for op := range p.Operations() {
			serial.Option[op], serial.Start[op] = p.OptionStart[op+1]-1, serial.Makespan
			serial.Makespan += p.Options[serial.Option[op]].Duration
		}
		serial.Score = p.MakespanScore(serial.Makespan)
		copied := p.NewSolution()
		copied.CopyFrom(serial)
		clear(serial.Start)
		schedule := p.Schedule(copied)
		if metrics, err := shop.Check(in, schedule); err != nil || metrics[shop.Makespan] != schedule.Objective || schedule.Instance != in.Name {
			t.Fatalf("seed %d: %+v gives %v and %v", seed, schedule, metrics, err)
		}
	}
}
