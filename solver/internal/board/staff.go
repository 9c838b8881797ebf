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

// staffing is the search for one slot's resources.
type staffing struct {
	task *problem.Task
	work problem.Time
	// from is the slot before any resource is asked for, and best the best with all.
	from, best Slot
	picked     []int32
	tried      int
	spare      units // for trying out reservations
}

// staff delays a slot until the operation's crew is free and open.
func (b *Board) staff(op int32, opening *problem.Opening, work problem.Time, slot *Slot) {
	f := &b.staffing
	f.task, f.work, f.from, f.picked, f.tried = &b.Tasks[op], work, *slot, f.picked[:0], 0
	f.best = Slot{Option: slot.Option, End: math.MaxInt64}
	b.pick(opening, int(b.solution.Crew[op]))
	*slot = f.best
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
		if f.tried++; f.tried > crewsToFind || f.best.Fits && f.tried > crewsToCompare {
			return
		}
		together := opening.With(&b.Resources[r])
		f.picked = append(f.picked, r)
		if slot := b.fit(together); slot.Fits && b.improves(slot) {
			if need+1 < f.task.LastNeed {
				b.pick(together, crew)
			} else {
				f.best = slot
				copy(b.solution.Held[f.task.FirstNeed:], f.picked)
			}
		}
		f.picked = f.picked[:len(f.picked)-1]
	}
}

func (b *Board) improves(slot Slot) bool {
	f := &b.staffing
	if f.best.Fits && f.task.Fixing == problem.Pinned && slot.Start != f.best.Start {
		return slot.Start < f.best.Start
	}
	return slot.End < f.best.End
}

// fit places the work with the resources picked so far. Reservations that start
// before its end go first, which may move that end past further ones.
func (b *Board) fit(opening *problem.Opening) Slot {
	f := &b.staffing
	for reached := problem.Time(-1); ; {
		slot, nextReserved := f.from, problem.Time(math.MaxInt64)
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
				return Slot{}
			}
			if u := r.units[taken]; u.free > slot.Start {
				slot.Start, slot.cause = u.free, u.holder
			}
		}
		slot.Start, slot.End, slot.Fits = opening.Hours.Place(slot.Start, f.work, f.task.MayPause)
		if !slot.Fits || slot.End <= nextReserved {
			return slot
		}
		reached = slot.End - 1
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
