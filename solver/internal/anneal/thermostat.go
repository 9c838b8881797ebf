package anneal

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/search"
)

// highestStep caps the usual step, as a share of the objective. A move that pushes work
// past the end of a shift can double the lateness, which says nothing of a useful step.
const highestStep = 0.05

// thermostat needs no temperature in the objective's unit: it measures each
// step uphill against the geometric mean of the recent ones.
type thermostat struct {
	Style
	moves   int
	logRise energy
	rises   [len(energy{})]int
}

func (t *thermostat) cool() { t.moves++ }

func (t *thermostat) accepts(from, to energy, rng *search.Random) bool {
	const memory = 200
	for level := range from {
		rise := to[level] - from[level]
		if rise < 0 {
			return true
		} else if rise == 0 {
			continue
		}
		t.rises[level] = min(t.rises[level]+1, memory)
		t.logRise[level] += (math.Log(rise) - t.logRise[level]) / float64(t.rises[level])
		usual := math.Exp(t.logRise[level])
		if level == objectiveLevel {
			usual = min(usual, highestStep*from[level])
		}
		temperature := t.Heat * usual * (1 - float64(t.moves)/float64(t.Moves))
		return rise < -temperature*math.Log(1-rng.Float64())
	}
	return true
}
