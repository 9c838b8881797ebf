package glre

import (
	"reflect"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func TestDecoderEqualsTheOracleAndPassesTheCheck(t *testing.T) {
	for seed := range uint64(300) {
		in := testshop.Random(seed, 12, 5)
		if seed%10 == 0 { // long routes leave many gaps to split and to close
			in = generate(t, shop.Recipe{Jobs: 12, Machines: 5, Operations: 12, Flexibility: 1 + int(seed%3), Seed: int64(seed)})
		}
		p, rng := problem.Compile(in), search.NewRandom(seed, 0, 0)
		for _, appendOnly := range []bool{false, true} {
			decoder, got := NewDecoder(p, appendOnly), p.NewSolution()
			for range 8 { // one decoder, so that state left over would show
				c := randomChromosome(p, &rng)
				decoder.Decode(c, got)
				if want := oracleDecode(p, c, appendOnly); !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, append-only %v, %v:\n got %v\nwant %v", seed, appendOnly, c, got, want)
				}
				if _, err := shop.Check(in, p.Schedule(got)); err != nil {
					t.Fatalf("seed %d, append-only %v: %v", seed, appendOnly, err)
				}
			}
		}
	}
}

func TestOnlyGapInsertionUsesIdleTime(t *testing.T) {
	p := problem.Compile(testshop.Table1())
	// O22 takes M2 from 3 to 4, which leaves exactly the 3 that O31 needs before it.
	c := Chromosome{Order: jobNumbers(2, 2, 3, 1, 1), Machines: []uint16{1, 0, 0, 1, 0}}
	for appendOnly, want := range map[bool][]problem.Time{false: {0, 3, 0, 3, 0}, true: {0, 3, 0, 3, 4}} {
		got := p.NewSolution()
		NewDecoder(p, appendOnly).Decode(c, got)
		if !slices.Equal(got.Start, want) {
			t.Errorf("append-only %v: starts %v, want %v", appendOnly, got.Start, want)
		}
	}
}
