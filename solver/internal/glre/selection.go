package glre

import (
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

// tournament draws members with replacement and returns the best (section 4.5).
func tournament(scores []problem.Score, size int, rng *search.Random) int {
	winner := rng.IntN(len(scores))
	for range size - 1 {
		if rival := rng.IntN(len(scores)); scores[rival].Beats(scores[winner]) {
			winner = rival
		}
	}
	return winner
}
