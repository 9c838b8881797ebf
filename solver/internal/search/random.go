package search

import "math/bits"

// Random is a SplitMix64 generator (Steele, Lea and Flood 2014). Its state is
// one word, so every chromosome or child gets a stream of its own for free, and
// a result does not depend on which thread worked on what.
type Random struct{ state uint64 }

// NewRandom returns the stream for one task of one generation.
func NewRandom(seed uint64, generation, task int) Random {
	return Random{mix(mix(mix(seed)+uint64(generation)) + uint64(task))}
}

// Uint64 returns 64 random bits.
func (r *Random) Uint64() uint64 {
	const goldenGamma = 0x9e3779b97f4a7c15
	r.state += goldenGamma
	return mix(r.state)
}

// IntN returns a number in [0, n).
func (r *Random) IntN(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Float64 returns a number in [0, 1).
func (r *Random) Float64() float64 { return float64(r.Uint64()>>11) / (1 << 53) }

// Shuffle puts the items in a uniformly random order.
func (r *Random) Shuffle(items []int32) {
	for i := len(items) - 1; i > 0; i-- {
		k := r.IntN(i + 1)
		items[i], items[k] = items[k], items[i]
	}
}

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
