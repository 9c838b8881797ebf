package edit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func changeover(rules []shop.Setup, machine string, at cell) int64 {
	applied := (&shop.Instance{TimeUnit: shop.Second, Setups: rules}).Changeovers()
	if at.first {
		return applied.First(machine, at.to)
	}
	return applied.Between(machine, at.from, at.to)
}

func randomPattern(rng *rand.Rand) pattern {
	names := []string{"a", "b", "", shop.AnyFamily}
	p := pattern{[][]string{nil, {"M1"}, {"M1", "M2"}}[rng.IntN(3)], cell{to: names[rng.IntN(4)], first: rng.IntN(4) == 0}}
	if !p.first {
		p.from = names[rng.IntN(4)]
	}
	return p
}

func TestSettingACellChangesOnlyWhatItMatches(t *testing.T) {
	const typed = 99
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		var before []shop.Setup
		for i := range 8 {
			before = append(before, randomPattern(rng).rule(float64(i+1)))
		}
		p := randomPattern(rng)
		after := setRule(slices.Clone(before), p, new(float64(typed)))
		for range 40 {
			probe, machine := randomPattern(rng), []string{"M1", "M2", "M3"}[rng.IntN(3)]
			if probe.wild() {
				continue
			}
			matches := changeover([]shop.Setup{p.rule(typed)}, machine, probe.cell) == typed
			if was, is := changeover(before, machine, probe.cell), changeover(after, machine, probe.cell); !matches && was != is {
				t.Fatalf("setting %v changed %v on %s from %d to %d", p, probe.cell, machine, was, is)
			}
		}
	}
}

func TestANewRuleBeatsGeneralOnesAndYieldsToSpecificOnes(t *testing.T) {
	between := func(from, to string) pattern { return pattern{cell: cell{from: from, to: to}} }
	rules := []shop.Setup{between("*", "alu").rule(1), between("steel", "brass").rule(2)}
	rules = setRule(rules, between("steel", "*"), new(3.0))
	for at, want := range map[cell]int64{{from: "steel", to: "alu"}: 3, {from: "steel", to: "brass"}: 2, {from: "brass", to: "alu"}: 1} {
		if got := changeover(rules, "M1", at); got != want {
			t.Errorf("%v: got %d, want %d", at, got, want)
		}
	}
}
