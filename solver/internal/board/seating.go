package board

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

// seat is one way to keep a pin or an actual.
type seat struct {
	problem.Choice
	machine    int32
	start, end problem.Time
	held       []int32
}

// seating chooses the machines and crews of all pins together, by the rule of
// fewest conflicts. Chosen one by one, an early pin takes what a later one needs.
// Its indexes are positions in Fixed.
type seating struct {
	*Board
	seats [][]seat
	taken []*seat
	// reach is the latest end of any seat up to a position.
	reach  []problem.Time
	rng    *rand.Rand
	effort int
}

// seatingEffort caps the seats that are compared, to a fraction of a second.
const seatingEffort = 20_000_000

// seatPins fills in Problem.Seats, unless some pin cannot be kept even alone.
func seatPins(p *problem.Problem) {
	p.Seats = nil
	g := seating{Board: New(p), taken: make([]*seat, len(p.Fixed)), rng: rand.New(rand.NewPCG(0, 0))}
	if !g.listSeats() {
		return
	}
	var restless []int
	for i := range g.seats {
		restless = append(restless, g.choose(i, false)...)
	}
	for steps := 300 * len(g.seats); steps > 0 && len(restless) > 0 && g.effort < seatingEffort; steps-- {
		at := g.rng.IntN(len(restless))
		i := restless[at]
		restless[at], restless = restless[len(restless)-1], restless[:len(restless)-1]
		if len(g.conflicts(i, g.taken[i])) > 0 {
			// A move at random gets out of a dead end.
			restless = append(restless, g.choose(i, steps > 30*len(g.seats) && g.rng.IntN(10) == 0)...)
			slices.Sort(restless)
			restless = slices.Compact(restless)
			g.effort += len(restless)
		}
	}
	p.Seats = map[int32]problem.Choice{}
	for i, op := range p.Fixed {
		if p.Tasks[op].Fixing == problem.Pinned {
			p.Seats[op] = g.taken[i].Choice
		}
	}
}

// listSeats returns false if there is nothing to choose, or a pin has no seat.
func (g *seating) listSeats() (choice bool) {
	g.solution, g.ignoreSetups = g.NewDetailedSolution(), true
	latestEnd, reach := g.latestEnds(), problem.Time(0)
	for _, op := range g.Fixed {
		seats := g.seatsOf(op)
		if len(seats) == 0 {
			return false
		}
		slices.SortStableFunc(seats, func(a, b seat) int { return cmp.Compare(a.end, b.end) })
		for len(seats) > 1 && seats[len(seats)-1].end > latestEnd[op] {
			seats = seats[:len(seats)-1]
		}
		choice, reach = choice || len(seats) > 1, max(reach, seats[len(seats)-1].end)
		g.seats, g.reach = append(g.seats, seats), append(g.reach, reach)
	}
	return choice
}

// latestEnds bounds each operation's end by the pins that wait for it.
func (g *seating) latestEnds() []problem.Time {
	latest := slices.Repeat([]problem.Time{math.MaxInt64}, g.Operations())
	for _, op := range slices.Backward(g.Topological) {
		for _, next := range g.After(op) {
			start := latest[next] - g.Shortest(next)
			if g.Tasks[next].Fixing == problem.Pinned {
				start = g.Tasks[next].Start
			}
			latest[op] = min(latest[op], start-g.Tasks[op].Lag)
		}
	}
	return latest
}

func (g *seating) seatsOf(op int32) (seats []seat) {
	task, s := &g.Tasks[op], g.solution
	if task.Fixing == problem.Actual {
		return []seat{{machine: g.OptionsOf(op)[0].Machine, start: task.Start, end: task.End, held: slices.Concat(g.Needs[task.FirstNeed:task.LastNeed]...)}}
	}
	first, last := int32(1), int32(g.Crews(op))
	if last == 1 || last > crewsToCompare {
		first, last = AnyCrew, AnyCrew
	}
	for option := g.OptionStart[op]; option < g.OptionStart[op+1]; option++ {
		for s.Crew[op] = first; s.Crew[op] <= last; s.Crew[op]++ {
			if slot := g.Try(op, option, task.Start); slot.Fits && slot.Start == task.Start {
				seats = append(seats, seat{
					problem.Choice{Option: option, Crew: s.Crew[op]}, g.Options[option].Machine,
					slot.Start, slot.End, slices.Clone(s.Held[task.FirstNeed:task.LastNeed]),
				})
			}
		}
	}
	return seats
}

// choose seats a pin, and returns those in its remaining conflicts that can move.
func (g *seating) choose(i int, blindly bool) (restless []int) {
	seats := g.seats[i]
	if blindly {
		at := g.rng.IntN(len(seats))
		seats = seats[at : at+1]
	}
	ties := 0
	for at := range seats {
		conflicts := g.conflicts(i, &seats[at])
		if at == 0 || len(conflicts) < len(restless) {
			ties = 0
		} else if len(conflicts) > len(restless) {
			continue
		}
		if ties++; g.rng.IntN(ties) == 0 {
			g.taken[i], restless = &seats[at], conflicts
		}
		if len(restless) == 0 {
			return nil
		}
	}
	return slices.DeleteFunc(append(restless, i), func(j int) bool { return len(g.seats[j]) == 1 })
}
