package shop

import (
	"fmt"
	"slices"
	"strings"
)

// describeCycle lists one cycle of things that each wait for the next, or
// returns nothing if there is none.
func describeCycle(waitsFor [][]int, name func(int) string) string {
	const unseen, onPath, cleared = 0, 1, 2
	state := make([]int8, len(waitsFor))
	var path []int
	var visit func(i int) bool
	visit = func(i int) (found bool) {
		if state[i] == cleared {
			return false
		}
		path = append(path, i)
		if state[i] == onPath {
			return true
		}
		state[i] = onPath
		if slices.ContainsFunc(waitsFor[i], visit) {
			return true
		}
		state[i], path = cleared, path[:len(path)-1]
		return false
	}
	for i := range waitsFor {
		if state[i] != unseen || !visit(i) {
			continue
		}
		const longestListed = 30
		var names []string
		for _, member := range path[slices.Index(path, path[len(path)-1]):] {
			if names = append(names, fmt.Sprintf("%.80q", name(member))); len(names) == longestListed {
				names = append(names, "…")
				break
			}
		}
		return strings.Join(names, " after ")
	}
	return ""
}
