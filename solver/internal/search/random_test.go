package search_test

import (
	"testing"

	"github.com/flexshop/flexshop/solver/internal/search"
)

func TestRandomIsSplitMix64(t *testing.T) {
	var rng search.Random
	for _, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := rng.Uint64(); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
}

func TestEachSeedGenerationAndTaskHasItsOwnStream(t *testing.T) {
	seen := make(map[uint64]bool)
	for i := range 1000 {
		rng := search.NewRandom(uint64(i/100), i/10%10, i%10-1)
		for range 5 {
			seen[rng.Uint64()] = true
		}
	}
	if len(seen) != 5000 {
		t.Errorf("%d of 5000 draws are distinct", len(seen))
	}
}

func TestDrawsAreUniform(t *testing.T) {
	const outcomes, each = 6, 2000
	rng := search.NewRandom(1, 0, 0)
	for name, draw := range map[string]func(rng *search.Random) int{
		"IntN":    func(rng *search.Random) int { return rng.IntN(outcomes) },
		"Float64": func(rng *search.Random) int { return int(rng.Float64() * outcomes) },
		"Shuffle": func(rng *search.Random) int {
			items := []int32{0, 1, 2}
			rng.Shuffle(items)
			if items[1] < items[2] {
				return 2 * int(items[0])
			}
			return 2*int(items[0]) + 1
		},
	} {
		var counts [outcomes]int
		stream := rng
		for range outcomes * each {
			counts[draw(&stream)]++
		}
		for _, count := range counts {
			if count < each*9/10 || count > each*11/10 {
				t.Errorf("%s: counts %v, want about %d each", name, counts, each)
			}
		}
	}
}
