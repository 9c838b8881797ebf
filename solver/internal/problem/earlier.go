package problem

import (
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// Unknown is the option of an operation that an earlier schedule does not have, or has on a machine that cannot do it.
const Unknown = -1

// Earlier is a schedule that may have been made for another state of the instance.
type Earlier struct {
	Option []int32
	// Start is negative for an operation that it does not have.
	Start []Time
	// Crew is 0 where its resources no longer meet the needs, and otherwise as in a Solution.
	Crew []int32
}

// Recall matches a schedule's rows to the operations, and passes over those that match none.
func (p *Problem) Recall(schedule *shop.Schedule) *Earlier {
	rows := make(map[[2]string]*shop.Placement, len(schedule.Operations))
	for i, row := range schedule.Operations {
		rows[[2]string{row.Job, row.Operation}] = &schedule.Operations[i]
	}
	n := p.Operations()
	e := &Earlier{slices.Repeat([]int32{Unknown}, n), slices.Repeat([]Time{-1}, n), make([]int32, n)}
	for op := range int32(n) {
		if row := rows[[2]string{p.source.Jobs[p.JobOf[op]].ID, p.operation(op).ID}]; row != nil {
			e.Option[op], e.Start[op], e.Crew[op] = p.OptionOn(op, row.Machine), p.Ticks(row.Start), p.crewOf(op, row.Resources)
		}
	}
	return e
}

// Ticks converts a time in the instance's unit. One that is no time is 0.
func (p *Problem) Ticks(units float64) Time {
	const beyondAnySchedule = 1e13
	if units > 0 && units < beyondAnySchedule {
		return p.source.Ticks(units) / p.step
	}
	return 0
}

// OptionOn returns an operation's option on a machine, or Unknown.
func (p *Problem) OptionOn(op int32, machine string) int32 {
	if i := slices.IndexFunc(p.OptionsOf(op), func(o Option) bool { return p.source.Machines[o.Machine].ID == machine }); i >= 0 {
		return p.OptionStart[op] + int32(i)
	}
	return Unknown
}

// Find returns the operation that has these ids.
func (p *Problem) Find(job, operation string) (op int32, found bool) {
	j, o := p.source.Find(job, operation)
	if o < 0 {
		return 0, false
	}
	return p.JobStart[j] + int32(o), true
}

func (p *Problem) crewOf(op int32, held []string) int32 {
	needs, crew := p.Needs[p.Tasks[op].FirstNeed:p.Tasks[op].LastNeed], 0
	if len(needs) == 0 || len(held) != len(needs) || p.Crews(op) == MostCrews {
		return 0
	}
	for need, choices := range slices.Backward(needs) {
		digit := slices.IndexFunc(choices, func(r int32) bool { return p.source.Resources[r].ID == held[need] })
		if digit < 0 {
			return 0
		}
		crew = crew*len(choices) + digit
	}
	return int32(crew + 1)
}

// strainOfAll is what moving every operation costs, as a share of the objective.
// A search from nothing moves about six in ten, so staying near costs under a tenth.
const strainOfAll = 0.15

// StayNear makes each move away from a schedule's machines and orders cost a little.
func (p *Problem) StayNear(schedule *shop.Schedule) {
	p.Near, p.Plain, p.Disjunctive = p.Recall(schedule), false, false
	p.StrainPerMove = strainOfAll / float64(max(1, p.Operations()-len(p.Fixed)))
}
