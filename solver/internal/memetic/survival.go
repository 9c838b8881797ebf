package memetic

import (
	"math"
	"slices"
)

// survive moves the members that live on to the front, the best first. Each is
// the best that keeps its distance from those before it, or failing that the
// most distant (Segura and others 2016). It returns their mean distance from
// their nearest better member.
func survive(all []*member, survivors int, spacing float64) (meanDistance float64) {
	slices.SortStableFunc(all, compareMembers)
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(all))
	for next := 1; next < survivors; next++ {
		for i := next; i < len(all); i++ {
			nearest[i] = min(nearest[i], distance(all[i], all[next-1]))
		}
		pick := next
		for i := next; i < len(all) && nearest[pick] <= spacing; i++ {
			if nearest[i] > nearest[pick] {
				pick = i
			}
		}
		meanDistance += nearest[pick] / float64(survivors-1)
		moveDown(all, pick, next)
		moveDown(nearest, pick, next)
	}
	return meanDistance
}

// moveDown moves an item to a lower index, and keeps the order of the others.
func moveDown[T any](items []T, from, to int) {
	item := items[from]
	copy(items[to+1:], items[to:from])
	items[to] = item
}
