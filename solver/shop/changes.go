package shop

import (
	"cmp"
	"slices"
)

// Change is an operation that went to another machine, or to another place in its machine's order.
type Change struct {
	Before Placement `json:"before"`
	After  Placement `json:"after"`
}

// Moved lists the fewest operations whose moves turn one schedule's machines and
// orders into the other's, by their new starts. Work that only shifts in time has
// not moved, and neither has work that is in one schedule alone or has no length.
func Moved(before, after *Schedule) []Change {
	type key struct{ job, operation string }
	earlier := make(map[key]Placement, len(before.Operations))
	for _, row := range before.Operations {
		earlier[key{row.Job, row.Operation}] = row
	}
	var moved []Change
	stayed := map[string][]Change{}
	for _, row := range after.Operations {
		switch was, known := earlier[key{row.Job, row.Operation}]; {
		case !known || was.End == was.Start && row.End == row.Start:
		case was.Machine != row.Machine:
			moved = append(moved, Change{was, row})
		default:
			stayed[row.Machine] = append(stayed[row.Machine], Change{was, row})
		}
	}
	for _, changes := range stayed {
		slices.SortFunc(changes, byNewStart)
		moved = append(moved, outOfOrder(changes)...)
	}
	slices.SortFunc(moved, byNewStart)
	return moved
}

func byNewStart(a, b Change) int {
	return cmp.Or(cmp.Compare(a.After.Start, b.After.Start), cmp.Compare(a.Before.Start, b.Before.Start),
		cmp.Compare(a.After.Job, b.After.Job), cmp.Compare(a.After.Operation, b.After.Operation))
}

// outOfOrder returns all but a longest run whose old starts rise too.
func outOfOrder(changes []Change) (others []Change) {
	var ends []int // the last of the best run of each length
	previous := make([]int, len(changes))
	for i, change := range changes {
		length, _ := slices.BinarySearchFunc(ends, change.Before.Start, func(end int, start float64) int {
			return cmp.Or(cmp.Compare(changes[end].Before.Start, start), -1)
		})
		if previous[i] = -1; length > 0 {
			previous[i] = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, i)
		}
		ends[length] = i
	}
	for i, kept := len(changes)-1, ends[len(ends)-1]; i >= 0; i-- {
		if i == kept {
			kept = previous[i]
		} else {
			others = append(others, changes[i])
		}
	}
	return others
}
