package board

import (
	"math"
	"slices"

	"github.com/flexshop/flexshop/solver/internal/problem"
)

const (
	// crewsToCompare ends the search for a better crew, and crewsToFind that for any.
	crewsToCompare = 64
	crewsToFind    = 20_000
)

// stint is the part of a slot that depends on the crew.
type stint struct {
	start, end problem.Time
	cause      int32
	fits       bool
}

// staffing is the search for one slot's resources.
type staffing struct {
	task *problem.Task
	work problem.Time
	// from is the earliest start without any resource, and best the best with all.
	from, best stint
	picked     []int32
	tried      int
	spare      units // for trying out reservations
}

// staff delays a slot until the operation's crew is free and open.
func (b *Board) staff(op int32, opening *problem.Opening, work problem.Time, slot *Slot) {
	f := &b.staffing
	f.task, f.work, f.from, f.picked, f.tried = &b.Tasks[op], work, stint{start: slot.Start, cause: slot.cause}, f.picked[:0], 0
	f.best = stint{end: math.MaxInt64}
	b.pick(opening, int(b.solution.Crew[op]))
	slot.Start, slot.End, slot.cause, slot.Fits = f.best.start, f.best.end, f.best.cause, f.best.fits
}

// pick meets the next need. A further resource never makes a slot earlier, so a
// part of a crew that ends too late is given up.
func (b *Board) pick(opening *problem.Opening, crew int) {
	f := &b.staffing
	need := f.task.FirstNeed + int32(len(f.picked))
	choices := b.Needs[need]
	if crew != AnyCrew {
		digit := (crew - 1) % len(choices)
		choices, crew = choices[digit:digit+1], (crew-1)/len(choices)+1
	}
	for _, r := range choices {
		if f.tried++; f.tried > crewsToFind || f.best.fits && f.tried > crewsToCompare {
			return
		}
		together := opening.With(&b.Resources[r])
		f.picked = append(f.picked, r)
		if found := b.fit(together); found.fits && b.improves(found) {
			if need+1 < f.task.LastNeed {
				b.pick(together, crew)
			} else {
				f.best = found
				copy(b.solution.Held[f.task.FirstNeed:], f.picked)
			}
		}
		f.picked = f.picked[:len(f.picked)-1]
	}
}

func (b *Board) improves(found stint) bool {
	f := &b.staffing
	if f.best.fits && f.task.Fixing == problem.Pinned && found.start != f.best.start {
		return found.start < f.best.start
	}
	return found.end < f.best.end
}

// fit places the work with the resources picked so far. Reservations that start
// before its end go first, which may move that end past further ones.
func (b *Board) fit(opening *problem.Opening) stint {
	f := &b.staffing
	for reached := problem.Time(-1); ; {
		found, nextReserved := f.from, problem.Time(math.MaxInt64)
		for i, held := range f.picked {
			r := b.resources[held]
			if len(r.pending) > 0 {
				f.spare = append(f.spare[:0], r.units...)
				r.units = f.spare
				if r.reach(b.solution, reached); len(r.pending) > 0 {
					nextReserved = min(nextReserved, b.solution.Start[r.pending[0]])
				}
			}
			taken := occurrences(f.picked[:i], held)
			if taken >= len(r.units) {
				return stint{}
			}
			if u := r.units[taken]; u.free > found.start {
				found.start, found.cause = u.free, u.holder
			}
		}
		found.start, found.end, found.fits = opening.Hours.Place(found.start, f.work, f.task.MayPause)
		if !found.fits || found.end <= nextReserved {
			return found
		}
		reached = found.end - 1
	}
}

func occurrences(list []int32, item int32) (count int) {
	for _, other := range list {
		if other == item {
			count++
		}
	}
	return count
}

// heldCrew names the resources that an operation holds, so that building its
// solution again repeats the choice.
func (b *Board) heldCrew(op int32) int32 {
	if b.Crews(op) == problem.MostCrews {
		return AnyCrew
	}
	crew, task := 0, &b.Tasks[op]
	for need := task.LastNeed - 1; need >= task.FirstNeed; need-- {
		crew = crew*len(b.Needs[need]) + slices.Index(b.Needs[need], b.solution.Held[need])
	}
	return int32(crew + 1)
}
