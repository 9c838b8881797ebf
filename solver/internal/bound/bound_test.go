package bound

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

func compile(t *testing.T, fjs string) *problem.Problem {
	t.Helper()
	imported, err := format.ReadInstance(strings.NewReader(fjs), "test.fjs")
	if err != nil {
		t.Fatal(err)
	}
	return problem.Compile(imported.Instance)
}

func TestPreemptionLetsTheLongTailGoFirst(t *testing.T) {
	// The second interrupts the first at 1, ends at 3 and has 10 to go.
	if got := preemptive([]span{{head: 0, duration: 5, tail: 1}, {head: 1, duration: 2, tail: 10}}); got != 13 {
		t.Errorf("got %d, want 13", got)
	}
}

func TestConfinedWorkIsSpreadOverItsMachines(t *testing.T) {
	// Three jobs wait 1 on their own machine, then need 5 on machine 1 or 2: (15 + 1 + 1) / 2.
	p := compile(t, "3 5\n2 1 3 1 2 1 5 2 5\n2 1 4 1 2 1 5 2 5\n2 1 5 1 2 1 5 2 5\n")
	alone, err := board.Earliest(p)
	if err != nil {
		t.Fatal(err)
	}
	if got := machineSets(p, spansOf(p, alone)); got != 9 {
		t.Errorf("got %d, want 9", got)
	}
}

func TestWeightsSeeThatOneMachineIsSlow(t *testing.T) {
	// Eight operations of 1 on one machine or 3 on the other. Even weights prove only 4.
	p := compile(t, "8 2\n"+strings.Repeat("1 2 1 1 2 3\n", 8))
	if proof := Prove(p); proof.Makespan != 6 || proof.Scarcity[0] < 2.5*proof.Scarcity[1] {
		t.Errorf("got %+v, want 6 with weights near 3 to 1", proof)
	}
}

func TestNoBoundExceedsTheOptimumOfATinyInstance(t *testing.T) {
	tight := 0
	for seed := range uint64(600) {
		in := testshop.Random(seed, 3, 3)
		p := problem.Compile(in)
		bound, optimum := p.Units(Prove(p).Makespan), testshop.Optimum(in)
		if bound > optimum {
			t.Fatalf("seed %d: the bound is %g, above the optimum %g", seed, bound, optimum)
		}
		if bound == optimum {
			tight++
		}
	}
	if tight < 400 {
		t.Errorf("only %d of 600 bounds are tight", tight)
	}
}

func TestNoBoundExceedsABestKnownValue(t *testing.T) {
	for file, best := range testshop.BestKnown(t) {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			p := problem.Compile(testshop.Benchmark(t, file))
			if bound := p.Units(Prove(p).Makespan); bound > best {
				t.Errorf("the bound is %g, above the best known %g", bound, best)
			}
		})
	}
}
