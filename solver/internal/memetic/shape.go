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
	// spacing is the distance that members keep at first, as a share of what they start with.
	spacing float64
}

// pace is what is known of a local search beforehand.
type pace struct {
	// nodesPerSecond is roughly the moves that a core makes in a second, times the
	// operations. It only sizes the population, so it need not be close.
	nodesPerSecond    float64
	movesPerOperation float64
	// breadth is the members for each square root of the descents that the budget buys.
	breadth float64
	spacing float64
}

var (
	tabuPace   = pace{nodesPerSecond: 1.2e8, movesPerOperation: 5, breadth: 0.6, spacing: 0.7}
	annealPace = pace{nodesPerSecond: 4e7, movesPerOperation: 4, breadth: 0.25, spacing: 0.35}
	// Under calendars a crossed child is far worse than its parents, so few members and long descents do better.
	shiftPace = pace{nodesPerSecond: 4e7, movesPerOperation: 180, breadth: 0.15, spacing: 0.35}
)

// shapeOf gives a larger budget a larger population, down to one schedule that
// is improved in short stints where the instance is too large for more.
func shapeOf(run *search.Run, pace pace) shape {
	seconds, threads := plannedBudget(run)
	operations := float64(run.Problem.Operations())
	movesPerThread := seconds * pace.nodesPerSecond / max(operations, 100)
	moves := pace.movesPerOperation * max(operations, 25)
	members := int(pace.breadth * math.Sqrt(movesPerThread*float64(threads)/moves))
	if members < 4 {
		const stints, fewestMoves = 20, 50
		return shape{members: 1, children: threads, moves: int(max(fewestMoves, min(moves, movesPerThread/stints)))}
	}
	const mostMembers = 100
	members = min(members, mostMembers)
	children := (members + threads - 1) / threads * threads // so that no thread idles
	return shape{members: members, children: children, moves: int(moves), spacing: pace.spacing}
}

// plannedBudget is the time and the threads to plan for. With a number of
// generations they are fixed, so that the result is the same on any machine.
func plannedBudget(run *search.Run) (seconds float64, threads int) {
	if run.Generations > 0 {
		return DefaultTimeLimit.Seconds(), 2
	}
	return run.TimeLimit.Seconds(), run.Threads
}
