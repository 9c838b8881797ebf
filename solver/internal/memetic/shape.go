package memetic

import (
	"math"

	"github.com/flexshop/flexshop/solver/internal/search"
)

// shape is how a run divides its budget.
type shape struct {
	// members survive each generation, out of themselves and children new ones.
	members, children int
	// moves is the length of each child's descent.
	moves int
}

// nodesPerSecond is roughly the moves that a core makes in a second, times the
// operations. It only sizes the population, so it need not be close.
const nodesPerSecond = 1.2e8

// shapeOf gives a larger budget a larger population, down to one schedule that
// is improved in short stints where the instance is too large for more.
func shapeOf(run *search.Run) shape {
	seconds, threads := plannedBudget(run)
	operations := float64(run.Problem.Operations())
	movesPerThread := seconds * nodesPerSecond / max(operations, 100)
	moves := search.Tune("MOVES", 8) * max(operations, 25)
	if !run.Problem.Plain {
		movesPerThread, moves = movesPerThread/3, search.Tune("AMOVES", 4)*max(operations, 25)
	}
	pop := 0.5
if !run.Problem.Plain {pop = 0.25}
	members := int(search.Tune("POP", pop) * math.Sqrt(movesPerThread*float64(threads)/moves))
	if members < 4 {
		const stints, fewestMoves = 20, 50
		return shape{members: 1, children: threads, moves: int(max(fewestMoves, min(moves, movesPerThread/stints)))}
	}
	const mostMembers = 64
	members = min(members, mostMembers)
	children := (members + threads - 1) / threads * threads // so that no thread idles
	return shape{members: members, children: children, moves: int(moves)}
}

// plannedBudget is the time and the threads to plan for. With a number of
// generations they are fixed, so that the result is the same on any machine.
func plannedBudget(run *search.Run) (seconds float64, threads int) {
	if run.Generations > 0 {
		return DefaultTimeLimit.Seconds(), 2
	}
	return run.TimeLimit.Seconds(), run.Threads
}
