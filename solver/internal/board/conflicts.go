package board

import (
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// conflicts lists the reservations that are in the way of a seat.
func (g *seating) conflicts(i int, mine *seat) (found []int) {
	if mine.end == mine.start || g.effort > 2*seatingEffort {
		return nil
	}
	first := i
	for first > 0 && g.reach[first-1] > mine.start {
		first--
	}
	var beside []int
	for j := first; j < len(g.seats) && g.seats[j][0].start < mine.end; j++ {
		g.effort++
		if other := g.taken[j]; j != i && other != nil && other.end > max(other.start, mine.start) {
			if beside = append(beside, j); other.machine == mine.machine {
				found = append(found, j)
			}
		}
	}
	for _, r := range mine.held {
		found = append(found, g.crowding(mine, r, beside)...)
	}
	if g.HasSetups() {
		found = append(found, g.unprepared(i, mine)...)
	}
	return found
}

// crowding returns those who hold a resource when a seat first takes it past its capacity.
func (g *seating) crowding(mine *seat, r int32, beside []int) (holders []int) {
	for _, j := range beside {
		if g.effort += 1 + len(holders); !slices.Contains(g.taken[j].held, r) {
			continue
		}
		holders = slices.DeleteFunc(append(holders, j), func(k int) bool { return g.taken[k].end <= g.taken[j].start })
		load := occurrences(mine.held, r)
		for _, k := range holders {
			load += occurrences(g.taken[k].held, r)
		}
		if load > g.Resources[r].Units {
			return holders
		}
	}
	return nil
}

// unprepared returns the neighbours on a seat's machine that leave no room for a changeover.
func (g *seating) unprepared(i int, mine *seat) (found []int) {
	tooClose := func(before, after int, free, start problem.Time) bool {
		next := g.Fixed[after]
		return free <= start && g.shortfall(mine.machine, free, g.Tasks[g.Fixed[before]].Family, next) > 0
	}
	if j := g.neighbour(i, -1, mine.machine); j >= 0 && tooClose(j, i, g.taken[j].end, mine.start) {
		found = append(found, j)
	}
	if j := g.neighbour(i, 1, mine.machine); j >= 0 && tooClose(i, j, mine.end, g.taken[j].start) {
		found = append(found, j)
	}
	return found
}

// neighbour is the nearest reservation of a machine in one direction, or -1 if none is near.
func (g *seating) neighbour(i, direction int, machine int32) int {
	for j, left := i+direction, 8*g.Machines; j >= 0 && j < len(g.taken) && left > 0; j, left = j+direction, left-1 {
		g.effort++
		if other := g.taken[j]; other != nil && other.machine == machine && other.end > other.start {
			return j
		}
	}
	return -1
}
